"""Marks laid out on two axes, for ``templates/plot.html``.

Text and dots are placed in percent and lines are stretched, so a chart takes any width while its
letters keep their size.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from ....core.arrays import Floats
from ...numbers import shown
from . import labels
from .axis import Axis, axis_over, floats
from .marks import Band, Dots, Label, Line, Mark, Numbers, Rule

_GRID = 1_000_000
"""Lines are whole numbers of these steps across the data, which single precision holds exactly."""
_MOST_DOTS = 1_000


class Spot(NamedTuple):
    """In percent from the left and from the top."""

    x: float
    y: float
    style: str
    text: str


class PlacedLabel(NamedTuple):
    label: Label
    x: float
    y: float
    place: float | None
    """None: there is no room for it until the reader zooms in."""


@dataclass(frozen=True)
class Chart:
    macro: ClassVar[str] = "chart"
    grid: ClassVar[int] = _GRID
    pitch: ClassVar[int] = labels.PITCH
    paper_width: ClassVar[int] = labels.WIDTH

    marks: Sequence[Mark]
    x_title: str
    y_title: str
    caption: str = ""
    height: int = 230
    log_x: bool = False
    zoom: bool = False
    ceiling: float | None = None
    """Where the picture ends at first, if the data go higher."""

    def drawn(self) -> "Drawing":
        xs = [[m.x] if isinstance(m, Rule | Label) else m.x for m in self.marks]
        whole = axis_over([y for mark in self.marks for y in _heights(mark)])
        y = whole
        if self.ceiling is not None:
            lowest = min(np.nanmin(floats(m.y)) for m in self.marks if isinstance(m, Line))
            y = axis_over([[lowest, self.ceiling]])
        return Drawing(self.marks, axis_over(list(xs), log=self.log_x), y, whole)


@dataclass(frozen=True)
class Drawing:
    marks: Sequence[Mark]
    x: Axis
    y: Axis
    whole_y: Axis

    @property
    def view_box(self) -> str:
        low, high = self.whole_y.share([self.y.low, self.y.high]) * _GRID
        return f"0 {_GRID - high:.1f} {_GRID} {high - low:.1f}"

    @property
    def legend(self) -> dict[str, str]:
        return {
            m.legend: m.style for m in self.marks if not isinstance(m, Rule | Label) and m.legend
        }

    @property
    def headroom(self) -> int:
        return labels.headroom([mark.text for mark in self.marks if isinstance(mark, Label)])

    @property
    def left_out(self) -> str:
        most = max((len(mark.x) for mark in self.marks if isinstance(mark, Dots)), default=0)
        return f"An even sample of {_MOST_DOTS:,} of the {most:,} points." * (most > _MOST_DOTS)

    def paths(self) -> Iterator[tuple[str, str]]:
        """The style and the path data of each line and band."""
        for mark in self.marks:
            if isinstance(mark, Line):
                yield mark.style, _path(self.x.share(mark.x), self.whole_y.share(mark.y))
            elif isinstance(mark, Band):
                x, low, high = self.x.share(mark.x), *map(self.whole_y.share, _heights(mark))
                known = ~np.isnan(x + low + high)
                x, low, high = x[known], low[known], high[known]
                yield mark.style, _path(np.append(x, x[::-1]), np.append(low, high[::-1]))

    def dots(self) -> Iterator[Spot]:
        for mark in (mark for mark in self.marks if isinstance(mark, Dots)):
            x, y = self._percent(mark.x, mark.y)
            values = floats(mark.x).tolist(), floats(mark.y).tolist()
            known = np.flatnonzero(~np.isnan(x + y))
            sample = np.linspace(0, len(known) - 1, min(len(known), _MOST_DOTS)).astype(int)
            for i in known[sample].tolist():
                name = "" if mark.names is None or not mark.names[i] else f"{mark.names[i]}: "
                tooltip = f"{name}{shown(values[0][i])}, {shown(values[1][i])}"
                yield Spot(x[i], y[i], mark.style, tooltip)

    def rules(self) -> Iterator[Spot]:
        for rule in (mark for mark in self.marks if isinstance(mark, Rule)):
            (x,), (y,) = self._percent([rule.x], [rule.y])
            if not (np.isnan(x) and np.isnan(y)):
                yield Spot(x, y, "across" if np.isnan(x) else "upright", rule.text)

    def labels(self) -> list[PlacedLabel]:
        asked = [mark for mark in self.marks if isinstance(mark, Label)]
        x, y = self._percent([label.x for label in asked], [label.y for label in asked])
        places = (100 * labels.spread(x[: labels.ROOM] / 100)).round(2).tolist()
        return [
            PlacedLabel(label, x[i], max(y[i], 0), places[i] if i < len(places) else None)
            for i, label in enumerate(asked)
        ]

    def _percent(self, x: Numbers, y: Numbers) -> tuple[Floats, Floats]:
        return (100 * self.x.share(x)).round(2), (100 - 100 * self.y.share(y)).round(2)


def _heights(mark: Mark) -> list[Numbers]:
    if isinstance(mark, Band):
        return [mark.low, mark.high]
    return [[mark.y]] if isinstance(mark, Rule | Label) else [mark.y]


def _path(x: Floats, y: Floats) -> str:
    """Each unbroken piece as its start and then its steps.

    >>> _path(np.array([0, 0.1, np.nan, 1]), np.array([1, 0.5, np.nan, 1]))
    'm0 0 100000 500000m900000 -500000'
    """
    known = ~np.isnan(x + y)
    starts = (known & ~np.append(False, known[:-1]))[known].tolist()
    points = (np.column_stack([x, 1 - y])[known] * _GRID).round().astype(np.int64)
    steps = np.diff(points, axis=0, prepend=0).tolist()
    return "".join(
        f"{'m' if start else ' '}{dx} {dy}" for start, (dx, dy) in zip(starts, steps, strict=True)
    )
