"""Turning the bank's observations into the points of a fit, one for each compound."""

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...schema.bank_file import BankFile
from ...schema.queries import sql_file
from ..coefficients import curve_of, line_of
from ..equations.alkanes import boiling_carbons, mass_carbons
from ..versions import read_version

CARBONS = pl.col("carbons")
J = pl.col("ri") / 100
IS_ALKANE = CARBONS.is_not_null()
LIQUID_ALKANE = CARBONS.is_between(5, 26)
"""Lighter alkanes leave the series' curve; heavier ones crack before they boil at 1 atm."""


def measured_compounds(bank: BankFile) -> pl.DataFrame:
    """Each compound's consensus values, with the observations behind them."""
    return bank.frame(sql_file(__file__, "compounds"))


def with_equivalents(compounds: pl.DataFrame, bank: BankFile) -> pl.DataFrame:
    """Adds ``j_m`` and ``j_t``: the true mass and boiling point on the active alkane scale."""
    mass = line_of(read_version(bank, "mass"))
    curve = curve_of(read_version(bank, "boiling_point_a05"))
    return compounds.with_columns(
        j_m=pl.Series(mass_carbons(numbers(compounds, "mw"), mass.slope, mass.intercept)),
        j_t=pl.Series(boiling_carbons(numbers(compounds, "tb_k"), *curve), nan_to_null=True),
    )


def points_of(
    compounds: pl.DataFrame, used: tuple[str, ...], x: pl.Expr, y: pl.Expr, *kept: str
) -> pl.DataFrame:
    """The compounds that have every ``used`` quantity, with those and the ``kept`` columns."""
    none = pl.lit([], pl.List(pl.Int64))
    ids = pl.concat_list(pl.col(f"{name}_ids").fill_null(none) for name in used).list.sort()
    points = compounds.drop_nulls(used).select(
        "compound_id",
        ids.alias("observation_ids"),
        "label",
        x.alias("x"),
        y.alias("y"),
        *used,
        *kept,
    )
    return points.filter(pl.col("x").is_finite() & pl.col("y").is_finite())


def numbers(points: pl.DataFrame, column: str) -> Floats:
    """A column as an array, with NaN where it is empty."""
    return np.asarray(points[column].cast(pl.Float64).to_numpy(), dtype=np.float64)
