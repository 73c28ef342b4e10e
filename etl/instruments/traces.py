"""Making a trace of the numbers that a file holds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ...core.errors import DataError
from ...core.limits import MAX_POINTS, check_count
from ..tables.grid import grid_from_text
from .lines import separator_of
from .source import Source

if TYPE_CHECKING:
    from ...core.arrays import Floats
    from ...core.trace import Trace


def checked_trace(time_min: Floats, values: Floats, file: Path, unit: str = "") -> Trace:
    """A trace of finite values at rising times."""
    import numpy as np

    from ...core.trace import Trace

    check_count(len(values), MAX_POINTS, "points", file)
    if len(time_min) != len(values) or len(values) < 2:
        raise DataError(f"its trace has {len(time_min)} times and {len(values)} values", file=file)
    if not (np.isfinite(time_min).all() and np.isfinite(values).all()):
        raise DataError("its trace holds values that are not numbers", file=file)
    steps = np.diff(time_min)
    if steps.min() == 0 < steps.max():  # times rounded more coarsely than they were sampled
        even = np.linspace(time_min[0], time_min[-1], len(time_min))
        if np.abs(even - time_min).max() <= steps[steps > 0].min():
            return Trace(even, values, unit=unit)
    if steps.min() <= 0:
        at = int(np.argmax(steps <= 0))
        raise DataError(
            f"its time does not rise after {time_min[at]:g} (point {at + 1})",
            file=file,
            remedy="A trace is one run of one detector: export each to a file of its own.",
        )
    return Trace(time_min, values, unit=unit)


def trace_from_lines(
    source: Source, texts: Sequence[str], first: int, *, x: int = 1, y: int = 2
) -> Trace:
    """The trace in columns ``x`` and ``y`` of a report's lines. The first is the header."""
    from ..tables.curve import read_curve

    options = replace(
        source.options, separator=separator_of(source), columns={"x": str(x), "y": str(y)}
    )
    grid = grid_from_text("\n".join(texts), source.path, options, first_row=first)
    times = grid.cells[grid.columns[min(x, len(grid.columns)) - 1]].slice(1)
    decimal = options.decimal or ("," if times.str.contains(",").any() else ".")
    curve = read_curve(grid, replace(options, decimal=decimal))
    return checked_trace(curve.minutes(options.time_unit), curve.y, source.path, curve.y_unit)
