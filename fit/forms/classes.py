"""What each chemical class has in common: its Δ, its ΔI and its a_M.

Classes come from structure, so data for a new kind of compound make a new class. A class with
no data in the bank keeps the active version's values.
"""

from dataclasses import replace

import polars as pl

from ...core.arrays import Floats
from ...core.correlation import Correlation
from ...schema.bank_file import BankFile
from ..class_terms import ALKANES, class_values
from ..equations.partition import corrected_index
from ..ranges import span
from .base import Form
from .class_means import fit_class_means, members_of
from .gather import J, measured_compounds, numbers, points_of, with_equivalents
from .lines import overlaid

DELTA = pl.col("delta_partition")
CLASSIFIED = pl.col("class") != ALKANES  # the alkanes' values are zero by definition
CORRECTABLE = CLASSIFIED & (DELTA.abs() >= 1)
"""Nearer to zero, Δ is mostly noise, and a coefficient that divides by it is meaningless."""
CREDIBLE_A_SCATTER = 0.005


def corrections(points: pl.DataFrame, carbons: Floats) -> dict[str, Floats]:
    """By class, the ``a`` that would turn each compound's index into ``carbons``."""
    a = (numbers(points, "ri") / 100 - carbons) / numbers(points, "delta_partition")
    return members_of(points["class"], a)


def corrected(correlation: Correlation, term: str, points: pl.DataFrame) -> Floats:
    """``J_M`` or ``J_T`` of compounds whose class is known."""
    a = class_values(correlation, term, points["class"].to_list())
    return corrected_index(numbers(points, "ri"), numbers(points, "delta_partition"), a)


def _deltas(bank: BankFile) -> pl.DataFrame:
    compounds = measured_compounds(bank).filter(CLASSIFIED)
    return points_of(compounds, ("delta_partition",), pl.col("mw"), DELTA, "class")


def _index_differences(bank: BankFile) -> pl.DataFrame:
    compounds, ri = measured_compounds(bank).filter(CLASSIFIED), pl.col("ri")
    return points_of(compounds, ("ri", "ri_polar"), ri, pl.col("ri_polar") - ri, "class")


def _masses(bank: BankFile) -> pl.DataFrame:
    compounds = with_equivalents(measured_compounds(bank).filter(CORRECTABLE), bank)
    return points_of(compounds, ("ri", "delta_partition", "mw"), J, pl.col("j_m"), "class")


def _fit_means(points: pl.DataFrame, active: Correlation, min_scale: float) -> Correlation:
    members = members_of(points["class"], numbers(points, "y"))
    means = overlaid(active, fit_class_means(members, "mean", min_scale))
    return replace(means, ranges={})


def _fit_a_m(points: pl.DataFrame, active: Correlation) -> Correlation:
    fitted = fit_class_means(corrections(points, numbers(points, "y")), "a_m", CREDIBLE_A_SCATTER)
    return replace(overlaid(active, fitted), ranges={"ri": span(numbers(points, "ri"))})


def _class_mean(correlation: Correlation, points: pl.DataFrame) -> Floats:
    return class_values(correlation, "mean", points["class"].to_list())


FORMS = (
    Form(
        name="class_delta",
        equation="Δ = mean[class] ± sd[class]",
        x_label="molar mass",
        y_label="Δ",
        unit="Δ",
        needs="delta_partition of compounds with a known structure",
        feeds_derived=False,
        gather=_deltas,
        fit=lambda points, active: _fit_means(points, active, min_scale=0.1),
        predict=_class_mean,
        min_groups=3,
        inputs=("delta_partition",),
    ),
    Form(
        name="class_delta_ri",
        equation="I(wax) − I(non-polar) = mean[class] ± sd[class]",
        x_label="non-polar index",
        y_label="ΔI",
        unit="index units",
        needs="compounds with an index on both a non-polar phase and wax",
        feeds_derived=False,
        gather=_index_differences,
        fit=lambda points, active: _fit_means(points, active, min_scale=2.0),
        predict=_class_mean,
        min_groups=3,
        inputs=("ri",),
    ),
    Form(
        name="class_mass",
        equation="J_M = J − a_m[class]·Δ",
        x_label="J",
        y_label="J_M",
        unit="carbons",
        needs="compounds with delta_partition and a non-polar index",
        feeds_derived=False,
        gather=_masses,
        fit=_fit_a_m,
        predict=lambda correlation, points: corrected(correlation, "a_m", points),
        min_groups=3,
        derived=("y",),
    ),
)
