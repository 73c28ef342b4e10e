"""Mass and boiling point from a TCD and an FID: by sensitivity indices, or by regression."""

import numpy as np
import polars as pl

from ...core.arrays import Floats, Mask
from ...core.journal import note
from ...core.units import ZERO_CELSIUS_K
from ...fit.coefficients import direct_error, direct_value, prediction_error
from ...fit.ranges import outside
from ...fit.versions import load_correlation
from ...schema.bank_file import BankFile
from .columns import DETECTOR_INPUTS, given, series
from .detector_routes import Record, route_records
from .options import DetectorRoute
from .remarks import flag_range, remark
from .scale import Carbons, with_boiling_point, with_mass
from .sensitivity import Sensitivity

_EDGE = 0.05


def with_sensitivity(peaks: pl.DataFrame, bank: BankFile, j: Floats) -> pl.DataFrame:
    """Fills the blanks of ``j_tcd`` and ``j_fid``. ``j`` is NaN off a non-polar phase."""
    j_tcd, j_fid = Sensitivity.load(bank).indices(j, *(given(peaks, n) for n in DETECTOR_INPUTS))
    return peaks.with_columns(j_tcd=series(j_tcd), j_fid=series(j_fid))


def by_sensitivity(peaks: pl.DataFrame, bank: BankFile) -> pl.DataFrame:
    """From sensitivity indices that the table gives, which are trusted as measured."""
    method = Sensitivity.load(bank)
    peaks, hydrocarbon = _with_kind(peaks, method)
    return _through_indices(peaks, bank, method, hydrocarbon).with_columns(
        method=pl.lit("sensitivity")
    )


def by_k_ratio(peaks: pl.DataFrame, bank: BankFile, route: DetectorRoute) -> pl.DataFrame:
    """From K_r, by the route asked for, with that route's error on held-out compounds."""
    method = Sensitivity.load(bank)
    records = route_records(bank, method)
    record, other = records if route in ("best", records[0].route) else reversed(records)
    note(
        f"From K_r by {record.route}: on {record.compounds} held-out compounds it misses the mass "
        f"by a mean {record.mw_mean_percent:.0f}% ({other.route}: {other.mw_mean_percent:.0f}%)."
    )
    peaks, hydrocarbon = _with_kind(peaks, method)
    if record.route == "regression":
        peaks = _by_regression(peaks, bank)
    else:
        for name in ("j_tcd", "j_fid"):
            peaks = flag_range(peaks, method.lines, name, given(peaks, name))
        peaks = _through_indices(peaks, bank, method, hydrocarbon)
    return _with_record(peaks, record, added=record.route == "regression")


def _with_kind(peaks: pl.DataFrame, method: Sensitivity) -> tuple[pl.DataFrame, Mask]:
    hydrocarbon = method.is_hydrocarbon(*(given(peaks, name) for name in DETECTOR_INPUTS))
    limit = method.rule["hydrocarbon_carbons"]
    unsure = ~hydrocarbon & (given(peaks, "ri") > 100 * limit)
    peaks = remark(peaks, unsure, f"past C{limit:g} a hydrocarbon's K_r is as low as this")
    kind = pl.when(pl.Series(hydrocarbon)).then(pl.lit("hydrocarbon"))
    rival = pl.when(pl.Series(unsure)).then(pl.lit("hydrocarbon"))
    labels = (
        kind.otherwise(pl.lit("non-hydrocarbon")).alias("class"),
        rival.alias("other_classes"),
    )
    return peaks.with_columns(labels), hydrocarbon


def _through_indices(
    peaks: pl.DataFrame, bank: BankFile, method: Sensitivity, hydrocarbon: Mask
) -> pl.DataFrame:
    j, j_tcd, j_fid = given(peaks, "ri") / 100, given(peaks, "j_tcd"), given(peaks, "j_fid")
    j_m, step = method.mass_index(j_tcd, j_fid), method.rule["difference_limit"]
    on_edge = np.abs(np.abs(j_fid - j_tcd) - step) < _EDGE
    peaks = remark(peaks, on_edge, "J_fid − J_tcd is where the mass rule jumps by a carbon")
    j_m_sd = np.hypot(method.rule["j_m_sd"], step * on_edge)
    j_t = method.boiling_index(j, j_m, hydrocarbon)
    shifted = [method.boiling_index(j, j_m + sign * j_m_sd, hydrocarbon) for sign in (-1, 1)]
    carried = np.nanmax(np.abs(np.array([*shifted, j_t]) - j_t), axis=0, initial=0)
    own = np.where(hydrocarbon, *map(prediction_error, (method.hydrocarbons, method.others)))
    for form, used in ((method.hydrocarbons, hydrocarbon), (method.others, ~hydrocarbon)):
        peaks = flag_range(peaks, form, "j", np.where(used, j, np.nan))
        peaks = flag_range(peaks, form, "j_m", np.where(used, j_m, np.nan))
    peaks = with_mass(peaks, bank, Carbons(j_m, j_m_sd))
    return with_boiling_point(peaks, bank, Carbons(j_t, np.hypot(own, carried)))


def _by_regression(peaks: pl.DataFrame, bank: BankFile) -> pl.DataFrame:
    """Here the errors are only what use beyond the fitted range adds."""
    j, k_ratio = given(peaks, "ri") / 100, given(peaks, "k_ratio")
    for name, estimate, error, zero in (
        ("direct_mass", "mw_estimate", "mw_error", 0.0),
        ("direct_boiling_point", "tb_estimate_c", "tb_error", ZERO_CELSIUS_K),
    ):
        regression = load_correlation(bank, name)
        peaks = flag_range(flag_range(peaks, regression, "j", j), regression, "k_ratio", k_ratio)
        value = direct_value(regression, j, k_ratio)
        beyond = outside(regression, "j", j) | outside(regression, "k_ratio", k_ratio)
        added = np.where(beyond, direct_error(regression, j, k_ratio), 0)
        peaks = remark(peaks, value <= 0, f"no answer from {name}, which falls below 0 here")
        peaks = peaks.with_columns(
            series(np.where(value > 0, value - zero, np.nan)).alias(estimate),
            series(np.where(value > 0, added, np.nan)).alias(error),
        )
    return peaks


def _with_record(peaks: pl.DataFrame, record: Record, added: bool) -> pl.DataFrame:
    """The route's held-out errors, in place of the peaks' own or ``added`` to them."""
    mw_error = pl.col("mw_estimate") * record.mw_rms_percent / 100
    return peaks.with_columns(
        method=pl.lit(record.route),
        mw_error=(mw_error**2 + int(added) * pl.col("mw_error") ** 2).sqrt(),
        tb_error=(record.tb_rms_k**2 + int(added) * pl.col("tb_error") ** 2).sqrt(),
        cv_error_percent=pl.lit(record.mw_mean_percent),
    )
