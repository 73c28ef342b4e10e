"""Mass and boiling point from the index and Δ, through the class's a_M and a_T."""

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.correlation import Correlation
from ...core.journal import attach
from ...core.units import ZERO_CELSIUS_K
from ...fit.class_terms import ALKANES, by_class, class_scatter, class_values
from ...fit.coefficients import curve_of, prediction_error
from ...fit.equations.alkanes import boiling_point, boiling_slope
from ...fit.equations.partition import corrected_index
from ...fit.ranges import outside
from ...fit.versions import load_correlation
from ...schema.bank_file import BankFile
from .classify import Classes, classify
from .columns import first_known, given, series
from .remarks import flag_range, remark
from .scale import Carbons, with_mass


def by_partition(peaks: pl.DataFrame, bank: BankFile) -> pl.DataFrame:
    classes = classify(peaks, bank)
    _attach_classes(load_correlation(bank, "class_delta"))
    from_class = np.isnan(given(peaks, "a_m")) | np.isnan(given(peaks, "a_t"))
    peaks = peaks.with_columns(
        classes.labels().alias("class"), other_classes=classes.others(), method=pl.lit("partition")
    )
    if classes.helped.any():
        ri = np.where(classes.helped, given(peaks, "ri"), np.nan)
        peaks = flag_range(peaks, load_correlation(bank, "class_delta_ri"), "ri", ri)
    unlike = from_class & ~classes.fits.any(axis=1)
    peaks = remark(peaks, unlike, "fits no class that the bank knows", "The errors are widened.")
    return _with_boiling_point(_with_mass(peaks, bank, classes), bank, classes)


def _with_mass(peaks: pl.DataFrame, bank: BankFile, classes: Classes) -> pl.DataFrame:
    constants = load_correlation(bank, "class_mass")
    used = np.isnan(given(peaks, "a_m")) & (classes.labels() != ALKANES).to_numpy()
    peaks = flag_range(peaks, constants, "ri", np.where(used, given(peaks, "ri"), np.nan))
    peaks, j_m, scatter, doubt = _corrected(peaks, constants, "a_m", classes)
    error = np.hypot(np.maximum(scatter, prediction_error(constants)), doubt)
    return with_mass(peaks, bank, Carbons(j_m, error))


def _with_boiling_point(peaks: pl.DataFrame, bank: BankFile, classes: Classes) -> pl.DataFrame:
    pair = load_correlation(bank, "boiling_point_a14")
    if pair.version > 1:
        peaks = remark(
            peaks,
            ~np.isnan(given(peaks, "a_t")),
            f"the table's a_t is used with version {pair.version} of {pair.name}",
            f"If it belongs to the published curve, add --pin {pair.name}=1.",
        )
    peaks, j_t, scatter, doubt = _corrected(peaks, pair, "a_t", classes)
    tb_c = boiling_point(j_t, *curve_of(pair)) + pair["zero_c"]
    slope = boiling_slope(j_t, *curve_of(pair))
    error = np.hypot(np.maximum(slope * scatter, pair["scatter_k"]), slope * doubt)
    if (beyond := outside(pair, "j_t", j_t)).any():
        wide = curve_of(load_correlation(bank, "boiling_point_a05"))
        gap = boiling_point(j_t, *wide) - ZERO_CELSIUS_K - tb_c
        error = np.where(beyond, np.hypot(error, gap), error)
    peaks = remark(peaks, np.isnan(tb_c), f"no boiling point, for J_T is off {pair.name}")
    return flag_range(peaks, pair, "j_t", np.where(np.isnan(tb_c), np.nan, j_t)).with_columns(
        j_t=series(j_t), tb_estimate_c=series(tb_c), tb_error=series(error)
    )


def _corrected(
    peaks: pl.DataFrame, constants: Correlation, term: str, classes: Classes
) -> tuple[pl.DataFrame, Floats, Floats, Floats]:
    """The peaks with their ``a``; the corrected index; its errors within and between classes."""
    own, delta = given(peaks, term), given(peaks, "delta_partition")
    values = class_values(constants, term, classes.names)
    a = first_known(own, values[classes.chosen])
    lever = np.where(np.isnan(own), np.abs(delta), 0)
    borrowed = ~classes.labels().is_in(list(by_class(constants, term))).to_numpy() & (lever >= 1)
    peaks = remark(peaks, borrowed, f"{constants.name} lacks this class, so {term} is the mean")
    return (
        peaks.with_columns(series(a).alias(term)),
        corrected_index(given(peaks, "ri"), delta, a),
        lever * class_scatter(constants, term, classes.names)[classes.chosen],
        lever * classes.doubt(values),
    )


def _attach_classes(deltas: Correlation) -> None:
    means = by_class(deltas, "mean")
    scatter = class_scatter(deltas, "mean", list(means))
    attach(
        "classes", pl.DataFrame({"class": list(means), "mean": list(means.values()), "sd": scatter})
    )
