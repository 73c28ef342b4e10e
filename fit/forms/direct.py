"""Mass and boiling point straight from the index and K_r, without sensitivity indices."""

from dataclasses import replace

import polars as pl

from ...core.correlation import Correlation
from ...schema.bank_file import BankFile
from ..coefficients import DIRECT_TERMS, direct_value
from ..equations.detectors import direct_terms
from ..ranges import span
from ..robust import robust_fit
from .base import Form, TooLittleDataError
from .gather import IS_ALKANE, J, measured_compounds, numbers, points_of


def _points(bank: BankFile, quantity: str) -> pl.DataFrame:
    compounds = measured_compounds(bank).with_columns(alkane=IS_ALKANE)
    return points_of(compounds, ("ri", "k_ratio", quantity), J, pl.col(quantity), "alkane")


def _fit(points: pl.DataFrame, active: Correlation) -> Correlation:
    j, k_ratio, limit = numbers(points, "x"), numbers(points, "k_ratio"), active["k_ratio_limit"]
    if (k_ratio < limit).all() or (k_ratio >= limit).all():
        raise TooLittleDataError(f"every k_ratio is on the same side of {limit:g}")
    # A scatter of 10 g/mol or 10 K is within the method's reach and makes no outlier.
    design = direct_terms(j, k_ratio, limit)
    fitted = robust_fit(design, numbers(points, "y"), DIRECT_TERMS, min_scale=10.0)
    return replace(
        fitted,
        coefficients={**fitted.coefficients, "k_ratio_limit": limit},
        ranges={"j": span(j), "k_ratio": span(k_ratio)},
    )


def _direct(name: str, symbol: str, quantity: str, label: str, unit: str) -> Form:
    return Form(
        name=name,
        equation=f"{symbol} = constant + index·J + k_ratio·K_r + low_k_ratio·[K_r < k_ratio_limit]",
        x_label="J",
        y_label=label,
        unit=unit,
        needs=f"compounds with k_ratio, a non-polar index and a {label}",
        feeds_derived=False,
        gather=lambda bank: _points(bank, quantity),
        fit=_fit,
        predict=lambda c, p: direct_value(c, numbers(p, "x"), numbers(p, "k_ratio")),
        min_groups=8,
    )


FORMS = (
    _direct("direct_mass", "M", "mw", "molar mass", "g/mol"),
    _direct("direct_boiling_point", "Tb", "tb_k", "boiling point", "K"),
)
