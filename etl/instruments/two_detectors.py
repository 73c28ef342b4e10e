"""Matching the peaks that an FID and a TCD in series saw of the same compounds."""

import numpy as np
import polars as pl

from ...core.arrays import Floats, Integers
from ...core.journal import note
from ...core.units import SECONDS_PER_MINUTE

_LONGEST_DELAY_MIN = 0.15
_LEAST_TOLERANCE_MIN = 0.015
_ANCHORS = 10


def with_both_areas(fid: pl.DataFrame, tcd: pl.DataFrame) -> pl.DataFrame:
    """The FID's peaks with ``area_fid`` and ``area_tcd``, if the two saw the same separation.

    Detectors on different columns, as in a gas analyser, agree in a few times by chance. So most
    of the shorter list must match, and the matched peaks must hold most of the FID's area.
    """
    if not all("area" in t.columns and t.height and not t["rt"].has_nulls() for t in (fid, tcd)):
        return fid
    times, others = fid["rt"].to_numpy(), tcd["rt"].to_numpy()
    areas = fid["area"].fill_null(0).to_numpy()
    widths = fid["width"].fill_null(0).to_numpy() if "width" in fid.columns else 0 * times
    tolerance = np.maximum(widths / 2, _LEAST_TOLERANCE_MIN)
    partners = _best_match(times, others, areas, tolerance)
    matched = partners >= 0
    place = f"{fid['run'][0]}: {fid['signal'][0]} and {tcd['signal'][0]}"
    if matched.sum() * 2 < min(len(times), len(others)) or areas[matched].sum() * 2 <= areas.sum():
        note(f"{place} do not show the same peaks, so their areas were not paired.")
        return fid
    delay = np.median(others[partners[matched]] - times[matched]) * SECONDS_PER_MINUTE
    note(
        f"{place} share {matched.sum()} of {len(times)} peaks, {abs(delay):.1f} s apart; "
        "their areas are area_fid and area_tcd."
    )
    area_tcd = tcd["area"].gather(pl.Series(partners).replace(-1, None))
    return fid.with_columns(area_fid=pl.col("area"), area_tcd=area_tcd)


def _best_match(times: Floats, others: Floats, areas: Floats, tolerance: Floats) -> Integers:
    """Try each delay that one of the largest peaks suggests. Of equals, the shortest wins."""
    delays = (others[None, :] - times[np.argsort(-areas)[:_ANCHORS], None]).ravel()
    likely = sorted(delays[np.abs(delays) <= _LONGEST_DELAY_MIN], key=abs)
    tries = (match_times(times + delay, others, tolerance) for delay in likely)
    return max(tries, key=lambda found: int((found >= 0).sum()), default=np.full(len(times), -1))


def match_times(times: Floats, others: Floats, tolerance: Floats) -> Integers:
    """For each time, the place of the other whose nearest it is and that is its nearest, or -1.

    >>> match_times(np.array([1.0, 2.0, 2.1]), np.array([2.09]), np.full(3, 0.1)).tolist()
    [-1, -1, 0]
    """
    forth, back = _nearest(times, others), _nearest(others, times)
    mutual = back[forth] == np.arange(len(times))
    return np.where(mutual & (np.abs(others[forth] - times) <= tolerance), forth, -1)


def _nearest(times: Floats, others: Floats) -> Integers:
    order = np.argsort(others)
    midpoints = (others[order][1:] + others[order][:-1]) / 2
    return order[np.searchsorted(midpoints, times)]
