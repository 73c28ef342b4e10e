"""A row for each peak: its averages, how firm they are, and how it was measured."""

from collections.abc import Mapping, Sequence
from math import isnan, nan

import numpy as np
import polars as pl

from ...core.errors import UsageError
from ...core.journal import note, warn
from .calibration import MassCalibration
from .distribution import CurvePeak, Peak
from .equations import MarkHouwink
from .request import AVERAGES

_PLACEMENT = ("limit_from", "limit_to", "baseline_from", "baseline_to", "level_from", "level_to")
_FAR_OUTSIDE = 0.05
_SHAKY = 0.05
_OPEN_END = 0.05
_POLYMER_MW = (100, 1e8)


def summarize_peaks(
    peaks: Sequence[Peak],
    calibration: MassCalibration | None,
    pair: MarkHouwink | None,
    marker: float,
    unit: str,
) -> pl.DataFrame:
    areas = np.array([peak.portions()[1].sum() for peak in peaks])
    rows, flags = [], []
    for number, peak in enumerate(peaks, 1):
        averages = peak.averages(pair)
        row = {name: averages[name] for name in AVERAGES} | _movements(peak, averages, pair)
        row["mass_share"] = areas[number - 1] / areas.sum()
        row["outside_range"] = _outside(peak, calibration)
        rows.append(row | _placement(peak, marker))
        doubts = _doubts(peak, row)
        for doubt in doubts.values():
            warn(f"Peak {number}: {doubt}" if len(peaks) > 1 else doubt[0].upper() + doubt[1:])
        flags.append("; ".join(doubts) or None)
    if calibration and not calibration.span:
        note("Without --calibrated-range the polynomial is trusted everywhere.")
    return numbered([pl.DataFrame([row]).fill_nan(None) for row in rows]).with_columns(
        axis_unit=pl.lit(unit or None, pl.String), flag=pl.Series(flags, dtype=pl.String)
    )


def numbered(tables: Sequence[pl.DataFrame]) -> pl.DataFrame:
    """The peaks' tables as one, which says whose each row is."""
    return pl.concat(
        table.select(pl.lit(str(number)).alias("peak"), pl.all())
        for number, table in enumerate(tables, 1)
    )


def with_differences(rows: pl.DataFrame, given: Mapping[str, float]) -> pl.DataFrame:
    """Ours against the user's averages, which are taken to be of the largest peak."""
    largest = pl.int_range(pl.len()) == pl.col("mass_share").arg_max()
    for name, value in given.items():
        if name in ("mv", "intrinsic_viscosity") and not rows[name].count():
            raise UsageError(f"--compare {name} needs --mark-houwink K ALPHA")
        rows = rows.with_columns(
            pl.when(largest).then(value).alias(f"{name}_given"),
            pl.when(largest)
            .then(100 * (pl.col(name) / value - 1))
            .alias(f"{name}_difference_percent"),
        )
    return rows


def _movements(
    peak: Peak, averages: Mapping[str, float], pair: MarkHouwink | None
) -> dict[str, float]:
    """The furthest that each average moves; NaN if one of the moves leaves it undefined."""
    if not isinstance(peak, CurvePeak) or isnan(peak.noise):
        return {f"{name}_noise": nan for name in AVERAGES}
    moved = [shaken.averages(pair) for shaken in peak.shaken()]
    return {
        f"{name}_noise": float(np.max([abs(other[name] - averages[name]) for other in moved]))
        for name in AVERAGES
    }


def _outside(peak: Peak, calibration: MassCalibration | None) -> float:
    if not (calibration and calibration.span):
        return nan
    if isinstance(peak, CurvePeak):
        within = np.clip(calibration.span, *peak.limits)
    else:
        within = np.clip(calibration.span, *np.sort(peak.rows["volume"].to_numpy())[[0, -1]])
    if within[0] == within[1]:
        return 1.0
    heaviest, lightest = ends = 10 ** calibration.lg_mass(within)
    mass, weight = peak.portions(ends)
    outside = (mass < lightest * (1 - 1e-12)) | (mass > heaviest * (1 + 1e-12))
    return float(np.clip(weight[outside].sum() / weight.sum(), 0, 1))


def _placement(peak: Peak, marker: float) -> dict[str, float]:
    """As the options take them: the baseline before the flow marker, the limits after it."""
    if not isinstance(peak, CurvePeak):
        return dict.fromkeys((*_PLACEMENT, "noise"), nan)
    ends, levels = peak.baseline
    values = (*peak.limits, *(end / marker for end in ends), *levels)
    return dict(zip(_PLACEMENT, map(float, values), strict=True)) | {"noise": peak.noise}


def _doubts(peak: Peak, row: Mapping[str, float]) -> dict[str, str]:
    """Sentences, by the flag that each gives."""
    doubts = {}
    if row["outside_range"] > _FAR_OUTSIDE:
        doubts["extrapolated"] = (
            f"{row['outside_range']:.1%} of the mass lies outside the calibrated range, "
            "where the curve is continued along its tangent."
        )
    if not row["mn"] <= row["mw"] * 1.000001 <= row["mz"] * 1.000002 <= row["mz1"] * 1.000003:
        doubts["negative signal"] = (
            "signal under the baseline leaves averages undefined or out of order. "
            "Narrow --limits, or move --baseline."
        )
    if row["mw"] < _POLYMER_MW[0] or row["mw"] > _POLYMER_MW[1]:
        doubts["implausible"] = (
            f"an Mw of {row['mw']:.3g} g/mol is hardly a polymer's. Check the calibration, --flow "
            "and the units."
        )
    return doubts | _curve_doubts(peak, row) if isinstance(peak, CurvePeak) else doubts


def _curve_doubts(peak: CurvePeak, row: Mapping[str, float]) -> dict[str, str]:
    doubts = {}
    shaky = [
        name.capitalize() + (" without bound" if isnan(share) else f" by {share:.0%}")
        for name in ("mn", "mw", "mz")
        if not isnan(row[name]) and not (share := row[f"{name}_noise"] / row[name]) <= _SHAKY
    ]
    if shaky and not isnan(peak.noise):
        doubts["noisy"] = f"the baseline's noise moves {', '.join(shaky)}."
    if (height := peak.open_ends()) > _OPEN_END:
        doubts["cut"] = f"a limit cuts the peak at {height:.0%} of its height."
    elif peak.runs_off():
        doubts["cut"] = "the curve begins or ends on the peak's flank, so part of it is missing."
    elif peak.stands_on_flank():
        doubts["cut"] = "the baseline ends on the peak's flank. Widen --baseline."
    return doubts
