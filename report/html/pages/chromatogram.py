"""A run's trace, or else its peaks as sticks, with the peaks' names."""

import numpy as np
import polars as pl

from ....core.arrays import Floats
from ...numbers import shown
from ..blocks import Block, Section
from ..plot.axis import floats
from ..plot.chart import Chart
from ..plot.labels import ROOM
from ..plot.marks import Label, Line, Mark
from ..plot.thin import extremes
from .runs import Run

_AXES = {"rt": "Time, min", "ri": "Retention index"}
_SIZES = {"height": "Height", "area": "Area", "share": "Share", "mass_fraction": "Mass fraction"}
_MOST_LABELS = 600
_LONGEST_NAME = 24
_TOWERING = 10
_STICKS_HEIGHT = 170
_HEIGHTS = {"Signal": 260, "": 60}


def chromatogram(run: Run, peaks: pl.DataFrame, legend: str = "") -> list[Block]:
    """``peaks`` has a row a peak, and may have ``_text``, ``_style``, ``_link`` and ``_rank``.

    Where labels crowd, those of a lower ``_rank`` stay, and then those of the taller peaks.
    """
    absent = {"_text": "", "_style": "", "_link": "", "_rank": 0}
    peaks = peaks.with_columns(pl.lit(v).alias(k) for k, v in absent.items() if k not in peaks)
    along = next((name for name in _AXES if run.holds(name)), None)
    if along is None:
        return []
    placed = peaks.filter(pl.col(along).is_finite())
    trace = run.own("trace")
    if along == "rt" and trace is not None and trace["signal"].n_unique() == 1:
        marks, tops, title, remark = _trace(run, trace, placed)
    else:
        marks, tops, title, remark = _sticks(run, placed, along)
    ceiling = _ceiling(marks[0], tops) if placed.height else None
    remarks = [
        legend,
        remark,
        "The tallest peaks are cut off." * (ceiling is not None),
        "Where labels crowd, some show only on zooming in." * (placed.height > ROOM),
        f"Only {_MOST_LABELS} peaks are labelled." * (placed.height > _MOST_LABELS),
    ]
    chart = Chart(
        [*marks, *_labels(placed.with_columns(_x=pl.col(along), _y=pl.Series(tops)))],
        _AXES[along],
        title,
        " ".join(filter(None, remarks)),
        height=_HEIGHTS.get(title, _STICKS_HEIGHT),
        zoom=True,
        ceiling=ceiling,
    )
    return [Section("Chromatogram", [chart])]


def short(name: pl.Expr) -> pl.Expr:
    """A name that fits above a chart. Its tooltip and the tables have all of it."""
    cut = name.str.head(_LONGEST_NAME - 1) + "…"
    return pl.when(name.str.len_chars() > _LONGEST_NAME).then(cut).otherwise(name)


def _trace(
    run: Run, trace: pl.DataFrame, peaks: pl.DataFrame
) -> tuple[list[Line], Floats, str, str]:
    time, values = floats(trace["time_min"]), floats(trace["value"])
    kept = extremes(values, run.trace_points)
    lines = [Line(time[kept], values[kept], "trace")]
    remarks = []
    if (under := run.own("peak_baselines")) is not None:
        gaps = np.flatnonzero(under["peak"].ne(under["peak"].shift()).fill_null(False))
        x, y = (np.insert(floats(under[name]), gaps, np.nan) for name in ("time_min", "baseline"))
        lines.append(Line(x, y, "baseline"))
        remarks.append("The red lines are the baselines of integration.")
    if len(kept) < len(time):
        remarks.append(
            f"{len(kept):,} of the {len(time):,} points are drawn:"
            " the highest and the lowest of each short stretch."
        )
    return lines, np.interp(floats(peaks["rt"]), time, values), "Signal", " ".join(remarks)


def _sticks(run: Run, peaks: pl.DataFrame, along: str) -> tuple[list[Line], Floats, str, str]:
    size = next((name for name in _SIZES if run.holds(name) and peaks[name].dtype.is_numeric()), "")
    peaks = peaks.with_columns(_y=pl.col(size).fill_nan(0).fill_null(0) if size else 1.0)
    lines = []
    for (style,), part in peaks.group_by("_style", maintain_order=True):
        y = np.outer(floats(part["_y"]), [0, 1, np.nan]).ravel()
        lines.append(Line(np.repeat(floats(part[along]), 3), y, f"stick {style}"))
    remark = "There is no trace, so each peak is a stick" + ("." if size else " of one height.")
    return lines, floats(peaks["_y"]), _SIZES.get(size, ""), remark


def _ceiling(line: Line, tops: Floats) -> float | None:
    """Leaves out one or two peaks that tower over the rest, as a solvent does."""
    floor, highest = np.nanmin(floats(line.y)), np.nanmax(floats(line.y))
    heights = np.sort(tops - floor)[::-1]
    if highest - floor > _TOWERING * heights[0]:  # it is in the trace but not among the peaks
        heights = np.insert(heights, 0, highest - floor)
    for place in (2, 1):
        if len(heights) > place + 1 and 0 < _TOWERING * heights[place] < heights[place - 1]:
            return float(floor + 1.2 * heights[place])
    return None


def _labels(peaks: pl.DataFrame) -> list[Mark]:
    size = pl.coalesce(name for name in ("height", "_y") if name in peaks.columns)
    first = peaks.sort("_rank", -size.cast(pl.Float64), maintain_order=True).head(_MOST_LABELS)
    labels: list[Mark] = []
    for row in first.iter_rows(named=True):
        facts = [
            f"Peak {row['peak']}",
            row.get("name"),
            row["_style"],
            row.get("rt") and f"{shown(row['rt'], 'rt')} min",
            row.get("ri") and f"index {shown(row['ri'], 'ri')}",
        ]
        text = " · ".join(filter(None, [str(row["peak"])[:_LONGEST_NAME], row["_text"]]))
        tooltip = " · ".join(filter(None, facts))
        labels.append(Label(row["_x"], row["_y"], text, row["_style"], tooltip, row["_link"]))
    return labels
