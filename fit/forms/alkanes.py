"""The n-alkanes' mass, boiling point and partition constant against their carbon number."""

from dataclasses import replace

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.correlation import Correlation
from ...schema.bank_file import BankFile
from ..coefficients import Curve, curve_of
from ..equations.alkanes import boiling_point, turning_point
from ..ranges import span
from ..robust import robust_fit
from .base import Form, TooLittleDataError
from .gather import CARBONS, IS_ALKANE, LIQUID_ALKANE, measured_compounds, numbers, points_of
from .lines import fit_line, predict_line

_CREDIBLE_MISS_K = 2.0


def fit_boiling_curve(carbons: Floats, tb: Floats) -> Correlation:
    """The curve of either paper, weighted so that each kelvin counts alike."""
    design = np.column_stack([np.log10(carbons), carbons, np.ones(len(tb))])
    weights = (tb * np.log(10)) ** 2
    curve = robust_fit(design, np.log10(tb), Curve._fields, weights, min_scale=_CREDIBLE_MISS_K)
    if curve["log"] <= 0 or turning_point(curve["log"], curve["linear"]) < carbons.max():
        raise TooLittleDataError("the boiling points do not rise with the carbon number")
    return replace(curve, ranges={"j_t": span(carbons)})


def fit_partition_line(ri: Floats, lg_kc: Floats) -> Correlation:
    """The line must rise, since it is used backwards."""
    line = fit_line(ri, lg_kc, "ri", min_scale=0.01)
    if line["slope"] <= 0:
        raise TooLittleDataError("the alkanes' Kc does not rise with their index")
    return line


def _masses(bank: BankFile) -> pl.DataFrame:
    return points_of(measured_compounds(bank).filter(IS_ALKANE), ("mw",), CARBONS, pl.col("mw"))


def _boiling_points(bank: BankFile) -> pl.DataFrame:
    alkanes = measured_compounds(bank).filter(LIQUID_ALKANE)
    return points_of(alkanes, ("tb_k",), CARBONS, pl.col("tb_k"))


def _partition_constants(bank: BankFile) -> pl.DataFrame:
    alkanes = measured_compounds(bank).filter(IS_ALKANE)
    return points_of(alkanes, ("kc",), pl.col("ri"), pl.col("kc").log10())


FORMS = (
    Form(
        name="mass",
        equation="M = intercept + slope·J_M",
        x_label="carbon number",
        y_label="molar mass",
        unit="g/mol",
        needs="n-alkanes",
        feeds_derived=False,
        gather=_masses,
        fit=lambda p, active: fit_line(numbers(p, "x"), numbers(p, "y"), "j_m", min_scale=0.01),
        predict=predict_line,
        min_groups=4,
        smooth=True,
    ),
    Form(
        name="boiling_point_a05",
        equation="lg Tb[K] = log·lg J_T + linear·J_T + constant",
        x_label="carbon number",
        y_label="boiling point",
        unit="K",
        needs="boiling points of n-alkanes from C5 to C26",
        feeds_derived=False,
        gather=_boiling_points,
        fit=lambda p, active: fit_boiling_curve(numbers(p, "x"), numbers(p, "y")),
        predict=lambda curve, p: boiling_point(numbers(p, "x"), *curve_of(curve)),
        smooth=True,
    ),
    Form(
        name="alkane_partition",
        equation="lg Kc = intercept + slope·I",
        x_label="retention index",
        y_label="lg Kc",
        unit="lg Kc",
        needs="kc of n-alkanes",
        feeds_derived=False,
        gather=_partition_constants,
        fit=lambda p, active: fit_partition_line(numbers(p, "x"), numbers(p, "y")),
        predict=predict_line,
        min_groups=4,
        smooth=True,
    ),
)
