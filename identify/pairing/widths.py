"""Peaks that are wider than their neighbours' line of width against time."""

import numpy as np
import polars as pl

from ...core.arrays import Floats, Mask
from ...core.peak_frame import holds
from ...fit.robust import MAD_TO_SD
from ..estimates.columns import given

_NEIGHBOURS = 6
_FEWEST = 3
_DEVIATIONS = 3.0


def with_widths(peaks: pl.DataFrame, wide_ratio: float) -> pl.DataFrame:
    """Adds ``_width_ratio``, the width over the line's, and ``_wide``.

    Two substances that coincide at one temperature begin to part at another, so a second run's
    ``width_rerun`` is judged in the same way, and the worse of the two runs counts.
    """
    clock = next((name for name in ("rt", "adjusted_rt", "ri") if holds(peaks, name)), "ri")
    rerun_clock = "rt_rerun" if holds(peaks, "rt_rerun") else clock
    runs = ((clock, _widths(peaks)), (rerun_clock, given(peaks, "width_rerun")))
    first, rerun = (_ratios(given(peaks, c), width, by_index=c == "ri") for c, width in runs)
    return peaks.with_columns(
        _width_ratio=pl.Series(np.fmax(first, rerun), nan_to_null=True),
        _wide=pl.Series(_too_wide(first, wide_ratio) | _too_wide(rerun, wide_ratio)),
    )


def _ratios(time: Floats, width: Floats, *, by_index: bool) -> Floats:
    ratio = np.full(len(time), np.nan)
    usable = np.flatnonzero((width > 0) & np.isfinite(width) & ~np.isnan(time))
    for peak in usable if len(usable) > _FEWEST else ():
        others = usable[usable != peak]
        near = others[np.argsort(np.abs(time[others] - time[peak]), kind="stable")[:_NEIGHBOURS]]
        # At one temperature, width grows evenly with time and so exponentially with the index.
        if by_index:
            expected = np.exp(_line_at(time[near] - time[peak], np.log(width[near])))
        else:
            expected = _line_at(time[near] - time[peak], width[near])
        ratio[peak] = width[peak] / expected if expected > 0 else np.nan
    return ratio


def _too_wide(ratio: Floats, wide_ratio: float) -> Mask:
    misses = np.abs(ratio[~np.isnan(ratio)] - 1)
    scatter = MAD_TO_SD * np.median(misses) if len(misses) > _NEIGHBOURS else 0
    return np.asarray(ratio > max(wide_ratio, 1 + _DEVIATIONS * scatter))


def _widths(peaks: pl.DataFrame) -> Floats:
    """Any one measure of width will do, since only ratios are wanted."""
    for name in ("width", "width_base"):
        if holds(peaks, name):
            return given(peaks, name)
    with np.errstate(all="ignore"):
        return given(peaks, "area") / given(peaks, "height")


def _line_at(x: Floats, y: Floats) -> float:
    """The value at 0 of the line of median slope (Theil and Sen), which one wide peak leaves be."""
    run, rise = x[:, None] - x, y[:, None] - y
    slope = np.median(rise[run > 0] / run[run > 0]) if (run > 0).any() else 0
    return float(np.median(y - slope * x))
