"""The van Deemter curve, from runs at several carrier velocities."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.errors import DataError, UsageError
from ...core.journal import attach, warn
from ...core.origin import file_of
from ...core.peak_frame import as_peaks, require
from .compounds import by_compound
from .dimensions import check_positive, with_positive
from .equations import best_velocity, mean_velocity, van_deemter
from .performance import column_performance

_TERMS = 3
_CURVE_POINTS = 100
_FIGURES = "best_velocity best_velocity_sd least_plate_height_mm most_plates a b c rmse_mm"
_SCHEMA = {"name": pl.String, "n": pl.Int64} | dict.fromkeys(_FIGURES.split(), pl.Float64)


def fit_van_deemter(peaks: pl.DataFrame, *, length_m: float | None = None) -> pl.DataFrame:
    """``H = a + b/u + c·u`` and the best velocity, one row a compound; H in mm, u in cm/s.

    ``peaks`` has ``velocity``, and ``plate_height_mm``, ``plates`` or times and widths. The side
    tables are ``van_deemter_points`` and ``van_deemter_curve``.

    >>> runs = pl.DataFrame({"velocity": [10, 20, 40], "plate_height_mm": [0.6, 0.5, 0.6]})
    >>> round(fit_van_deemter(runs)["best_velocity"].item(), 6)
    20.0
    """
    check_positive(length=length_m)
    peaks = as_peaks(peaks)
    require(
        peaks, "velocity", remedy="Give --velocity or --dead-time for each run, or that column."
    )
    heights = _with_plate_heights(with_positive(peaks, "velocity"), length_m)
    compounds = by_compound(heights, "velocity")
    rows, points, curves = [], [], []
    for name, found in compounds.items():
        found = found.select("name", "run", "velocity", "plate_height_mm").drop_nulls()
        if found["velocity"].n_unique() < _TERMS:
            continue
        u, h = found["velocity"].to_numpy(), found["plate_height_mm"].to_numpy()
        terms, covariance = _fit(u, h)
        fitted = van_deemter(u, *terms)
        rows.append(_row(name, u, h - fitted, terms, covariance, length_m))
        points.append(found.with_columns(fitted=fitted, residual=h - fitted))
        grid = np.linspace(u.min(), u.max(), _CURVE_POINTS)
        curve = {"name": name, "velocity": grid, "plate_height_mm": van_deemter(grid, *terms)}
        curves.append(pl.DataFrame(curve))
    if not rows:
        raise DataError("the curve needs one peak at three velocities or more", file=file_of(peaks))
    if len(rows) < len(compounds):
        warn(f"Left out {len(compounds) - len(rows)} peak(s) seen at fewer than three velocities.")
    attach("van_deemter_points", pl.concat(points))
    attach("van_deemter_curve", pl.concat(curves))
    return pl.DataFrame(rows, _SCHEMA)


def velocities_from(length_m: float, dead_times: Sequence[float]) -> tuple[float, ...]:
    """Each run's mean velocity in cm/s, from its dead time in minutes."""
    for dead_time in dead_times:
        check_positive(length=length_m, dead_time=dead_time)
    return tuple(mean_velocity(length_m, dead_time) for dead_time in dead_times)


def _with_plate_heights(peaks: pl.DataFrame, length_m: float | None) -> pl.DataFrame:
    peaks = with_positive(peaks, "plate_height_mm", "plates")
    if peaks["plate_height_mm"].count():
        return peaks
    if length_m is None:
        raise UsageError("plate heights need the column's length", remedy="Add --length METRES.")
    if peaks["plates"].count():
        return peaks.with_columns(plate_height_mm=1000 * length_m / pl.col("plates"))
    return column_performance(peaks, length_m=length_m)


def _fit(u: Floats, h: Floats) -> tuple[list[float], Floats | None]:
    """Least squares in relative error. A negative A gives way to an open tube's, which is 0."""
    design = np.column_stack([np.ones(len(u)), 1 / u, u]) / h[:, None]
    terms = np.linalg.lstsq(design, np.ones(len(u)))[0]
    if terms[0] < 0:
        design = design[:, 1:]
        terms = np.linalg.lstsq(design, np.ones(len(u)))[0]
    freedom = len(u) - len(terms)
    covariance = None
    if len(u) > _TERMS:
        variance = ((design @ terms - 1) ** 2).sum() / freedom
        covariance = variance * np.linalg.pinv(design.T @ design)[-2:, -2:]
    return [0.0] * (_TERMS - len(terms)) + terms.tolist(), covariance


def _row(
    name: str,
    u: Floats,
    residuals: Floats,
    terms: list[float],
    covariance: Floats | None,
    length_m: float | None,
) -> dict[str, Any]:
    a, b, c = terms
    row = {"name": name, "n": len(u), "a": a, "b": b, "c": c}
    row["rmse_mm"] = float(np.sqrt(np.mean(residuals**2)))
    if min(b / u.min(), c * u.max()) <= 1e-9 * abs(a):
        warn(f"The curve of {name} has no minimum; add runs at lower and higher velocities.")
        return row
    best = best_velocity(b, c)
    least = float(van_deemter(np.array([best]), a, b, c)[0])
    if not u.min() <= best <= u.max():
        warn(
            f"The best velocity of {name}, {best:.3g} cm/s, lies outside the runs "
            f"({u.min():g} to {u.max():g})."
        )
    if covariance is None:
        warn("Three runs fix the curve but cannot test it; add more for an error.")
    else:
        slopes = best / 2 * np.array([1 / b, -1 / c])
        row["best_velocity_sd"] = float(np.sqrt(max(slopes @ covariance @ slopes, 0)))
    most = length_m and 1000 * length_m / least
    return row | {"best_velocity": best, "least_plate_height_mm": least, "most_plates": most}
