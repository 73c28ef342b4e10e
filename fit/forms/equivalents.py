"""J_T from J and J_M, and both from the index alone, for compounds other than n-alkanes."""

from dataclasses import replace

import numpy as np
import polars as pl

from ...core.correlation import Correlation
from ...schema.bank_file import BankFile
from ..equations.alkanes import hydrocarbon_boiling_index, other_boiling_index
from ..ranges import span
from ..robust import robust_fit
from .base import Form
from .gather import IS_ALKANE, J, measured_compounds, numbers, points_of, with_equivalents
from .lines import fit_line, predict_line

_CREDIBLE_CARBONS = 0.05
_HYDROCARBON = pl.col("hydrocarbon")


def _compounds(bank: BankFile) -> pl.DataFrame:
    return with_equivalents(measured_compounds(bank).filter(~IS_ALKANE), bank)


def _boiling_indices(bank: BankFile, kind: pl.Expr) -> pl.DataFrame:
    compounds = _compounds(bank).filter(kind, pl.col("j_m") > 0)
    return points_of(compounds, ("ri", "mw", "tb_k"), J, pl.col("j_t"), "j_m")


def _fit_hydrocarbons(points: pl.DataFrame, active: Correlation) -> Correlation:
    j, j_t = numbers(points, "x"), numbers(points, "y")
    lowering = j - hydrocarbon_boiling_index(j, numbers(points, "j_m"), 1.0)
    fitted = robust_fit(lowering[:, None], j - j_t, ["factor"], min_scale=_CREDIBLE_CARBONS)
    return replace(fitted, ranges={"j": span(j)})


def _fit_others(points: pl.DataFrame, active: Correlation) -> Correlation:
    j, j_m, j_t = (numbers(points, name) for name in ("x", "j_m", "y"))
    fitted = robust_fit(
        np.column_stack([j, np.log10(j_m), np.ones(len(j))]),
        np.log10(j_t),
        ["index", "mass", "constant"],
        (j_t * np.log(10)) ** 2,
        min_scale=_CREDIBLE_CARBONS,
    )
    return replace(fitted, ranges={"j": span(j), "j_m": span(j_m)})


def _index_alone(name: str, carbons: str, quantity: str, needs: str) -> Form:
    return Form(
        name=name,
        equation=f"{carbons.upper()} = intercept + slope·J",
        x_label="J",
        y_label=carbons.upper(),
        unit="carbons",
        needs=f"compounds with a non-polar index and {needs}",
        feeds_derived=False,
        gather=lambda bank: points_of(_compounds(bank), ("ri", quantity), J, pl.col(carbons)),
        fit=lambda p, active: fit_line(
            numbers(p, "x"), numbers(p, "y"), "j", min_scale=_CREDIBLE_CARBONS
        ),
        predict=predict_line,
        min_groups=10,
        derived=("y",),
        smooth=True,
    )


FORMS = (
    Form(
        name="jt_hydrocarbon",
        equation="J_T = J − factor·|lg(J/J_M)|·J_M",
        x_label="J",
        y_label="J_T",
        unit="carbons",
        needs="hydrocarbons, other than n-alkanes, with a non-polar index and a boiling point",
        feeds_derived=False,
        gather=lambda bank: _boiling_indices(bank, _HYDROCARBON),
        fit=_fit_hydrocarbons,
        predict=lambda c, p: hydrocarbon_boiling_index(
            numbers(p, "x"), numbers(p, "j_m"), c["factor"]
        ),
        derived=("y", "j_m"),
    ),
    Form(
        name="jt_other",
        equation="lg J_T = index·J + mass·lg J_M + constant",
        x_label="J",
        y_label="J_T",
        unit="carbons",
        needs="compounds, other than hydrocarbons, with a non-polar index and a boiling point",
        feeds_derived=False,
        gather=lambda bank: _boiling_indices(bank, ~_HYDROCARBON),
        fit=_fit_others,
        predict=lambda c, p: other_boiling_index(
            numbers(p, "x"), numbers(p, "j_m"), c["index"], c["mass"], c["constant"]
        ),
        min_groups=6,
        derived=("y", "j_m"),
    ),
    _index_alone("index_mass", "j_m", "mw", "a molar mass"),
    _index_alone("index_boiling_point", "j_t", "tb_k", "a boiling point"),
)
