"""How well a column did, peak by peak."""

import numpy as np
import polars as pl

from ...core.errors import DataError
from ...core.journal import note, warn
from ...core.origin import FILE, ROW, file_of
from ...core.peak_frame import as_peaks, require
from ...core.units import SECONDS_PER_MINUTE
from . import equations
from .dimensions import check_positive, with_positive

FRONTING = 0.7
"""An A* below this, on a peak well above the noise, is taken as a sign of overload."""
_CLEAR_SNR = 50
_INJECTION = ("run", "signal", "velocity", "dose_ug")
_READ = "width width_base height asymmetry tailing snr noise amount dose_ug velocity overload_ug"
_COLUMNS = (
    "run signal peak name rt width width_base width_basis plates plate_height_mm resolution "
    "length_factor length_needed_m asymmetry tailing overload overload_ug height snr noise "
    "detection_height detection_amount detection_ug retention_factor relative_retention "
    "effective_plates velocity dose_ug area separation"
)


def column_performance(
    peaks: pl.DataFrame,
    *,
    length_m: float | None = None,
    dead_time: float | None = None,
    noise: float | None = None,
    overload_ug: float | None = None,
) -> pl.DataFrame:
    """Plates, resolution from the peak before, shape and detection limit: one row a peak.

    ``dead_time`` is in minutes and ``noise`` in the unit of the heights. ``overload`` says
    whether a row's ``dose_ug`` exceeds its own ``overload_ug``, else the one given here; without
    a dose and a limit, whether the peak fronts.

    >>> peaks = pl.DataFrame({"rt": [100.0, 101.5], "width_base": [1, 1]})
    >>> column_performance(peaks).select("plates", "resolution").rows()
    [(160000.0, None), (164836.0, 1.5)]
    """
    check_positive(length=length_m, dead_time=dead_time, noise=noise, overload_limit=overload_ug)
    peaks = as_peaks(peaks)
    require(peaks, "rt")
    peaks = _with_widths(with_positive(peaks, "rt", *_READ.split()))
    injection = [name for name in _INJECTION if name in peaks.columns]
    rt, base = pl.col("rt"), pl.col("_base")

    def before(value: pl.Expr) -> pl.Expr:
        return value.shift().over(injection, order_by="rt")

    length = pl.lit(length_m, pl.Float64)
    adjusted = pl.when(rt > pl.lit(dead_time, pl.Float64)).then(rt - (dead_time or 0))
    apart = pl.when(pl.col("resolution") > 0).then(pl.col("resolution"))
    rated = peaks.with_columns(
        plates=equations.plate_count(rt, base),
        effective_plates=equations.plate_count(adjusted, base),
        resolution=equations.resolution(rt - before(rt), before(base), base),
        retention_factor=adjusted / (dead_time or 1),
        relative_retention=adjusted / before(adjusted),
    ).with_columns(
        plate_height_mm=1000 * length / pl.col("plates"),
        length_factor=equations.length_factor(apart),
        length_needed_m=equations.length_factor(apart) * length,
    )
    rated = _with_overload(_with_detection_limits(rated, noise), overload_ug)
    if dead_time and (early := rated.filter(rt < dead_time).height):
        warn(f"{early} peak(s) come before the dead time of {dead_time:g} min.")
    _warn_if_programmed(rated.filter(pl.col("run") == pl.col("run").first()))
    return rated.select(name for name in (*_COLUMNS.split(), FILE, ROW) if name in rated.columns)


def usual_plates(rated: pl.DataFrame) -> float:
    """The median plate count of `column_performance`'s rows: of the clear peaks, if any is."""
    require(rated, "plates", remedy="Choose a peak whose width could be measured.")
    rated = rated.drop_nulls("plates")
    clear = rated.filter(pl.col("snr") >= _CLEAR_SNR)
    return float(np.median((clear if clear.height else rated)["plates"].to_numpy()))


def has_widths(peaks: pl.DataFrame) -> bool:
    """Whether a table gives a width at half height or at the base for any peak."""
    return any(
        name in peaks.columns and peaks[name].replace(0, None).count()
        for name in ("width", "width_base")
    )


def _with_widths(peaks: pl.DataFrame) -> pl.DataFrame:
    """Adds ``_base``, the width at the base that plates rest on; ``width_basis`` says whence."""
    half, base = pl.col("width"), pl.col("width_base")
    source = "half height"
    if not has_widths(peaks):
        peaks = peaks.with_columns(width=_width_from_area(peaks))
        if not has_widths(peaks):
            raise DataError(
                "has no peak widths",
                file=file_of(peaks),
                remedy="Give the trace, or a column width (at half height) or width_base.",
            )
        note("The table has no widths: they are estimated from area/height, as for a Gaussian.")
        source = "area/height"
    basis = pl.when(half.is_not_null()).then(pl.lit(source))
    return peaks.with_columns(
        width_basis=basis.when(base.is_not_null()).then(pl.lit("base")),
        _base=pl.coalesce(half * equations.BASE_PER_HALF_WIDTH, base),
    )


def _width_from_area(peaks: pl.DataFrame) -> pl.Expr:
    """Only an area whose unit names seconds or minutes gives a width."""
    if not {"area", "area_unit"} <= set(peaks.columns):
        return pl.lit(None, pl.Float64)
    unit = pl.col("area_unit").str.extract(r"[*·×. ]\s*(s|sec|min)$")
    minutes = unit.replace_strict({"min": 1.0}, default=1 / SECONDS_PER_MINUTE)
    area = pl.when(unit.is_not_null() & (pl.col("area") > 0)).then(pl.col("area") * minutes)
    return equations.gaussian_width(area, pl.col("height"))


def _with_detection_limits(peaks: pl.DataFrame, noise: float | None) -> pl.DataFrame:
    """The height, amount and dose at which a peak would be three times the noise."""
    height = pl.col("height")
    level = pl.coalesce(pl.lit(noise, pl.Float64), "noise", height / pl.col("snr"))
    snr = pl.coalesce(height / level, "snr")
    return peaks.with_columns(
        noise=level,
        snr=snr,
        detection_height=equations.DETECTION_SNR * level,
        detection_amount=equations.DETECTION_SNR * pl.col("amount") / snr,
        detection_ug=equations.DETECTION_SNR * pl.col("dose_ug") / snr,
    )


def _with_overload(peaks: pl.DataFrame, limit_ug: float | None) -> pl.DataFrame:
    clear = pl.col("snr").fill_null(_CLEAR_SNR) >= _CLEAR_SNR
    if "separation" in peaks.columns:  # a neighbour's cut skews a peak too
        clear &= pl.col("separation").eq_missing("baseline")
    fronts = pl.when(clear).then(pl.col("asymmetry") < FRONTING)
    limit = pl.coalesce("overload_ug", pl.lit(limit_ug, pl.Float64))
    above = pl.col("dose_ug") > limit
    return peaks.with_columns(overload_ug=limit, overload=pl.coalesce(above, fronts))


def _warn_if_programmed(run: pl.DataFrame) -> None:
    """At one temperature widths grow with time; under a ramp they hardly do."""
    run = run.filter(pl.col("snr").fill_null(_CLEAR_SNR) >= _CLEAR_SNR).drop_nulls("plates")
    if run.height < 3 or run["velocity"].n_unique() > 1 or run["dose_ug"].n_unique() > 1:
        return
    rt, width = np.log(run.sort("rt").select("rt", "_base").to_numpy().T)
    third = max(len(rt) // 3, 1)
    later, wider = (np.median(v[-third:]) - np.median(v[:third]) for v in (rt, width))
    if later > 0.4 and wider < 0.5 * later:
        warn(
            "Widths hardly grow with time, as in a programmed run. Plates and plate heights "
            "hold only at one temperature; resolution and peak shape hold anyway."
        )
