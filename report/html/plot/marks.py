"""What a page puts on a chart, in the units of its data. ``style`` is a class in plot.css."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import polars as pl

from ....core.arrays import Floats

Numbers: TypeAlias = pl.Series | Floats | Sequence[float | None]


class Line(NamedTuple):
    """A null or NaN leaves a gap."""

    x: Numbers
    y: Numbers
    style: str = "curve"
    legend: str = ""


class Band(NamedTuple):
    x: Numbers
    low: Numbers
    high: Numbers
    style: str = "band"
    legend: str = ""


class Dots(NamedTuple):
    x: Numbers
    y: Numbers
    style: str = "dot"
    legend: str = ""
    names: pl.Series | None = None
    """For the tooltips."""


class Rule(NamedTuple):
    """A line across the chart at ``x`` or at ``y``."""

    x: float | None = None
    y: float | None = None
    text: str = ""


class Label(NamedTuple):
    """A name above the chart, led to a point. Where they crowd, the first ones are shown."""

    x: float
    y: float
    text: str
    style: str = ""
    tooltip: str = ""
    link: str = ""


Mark: TypeAlias = Line | Band | Dots | Rule | Label
