"""The FID's response factor from a molecular formula."""

from collections.abc import Mapping

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.correlation import Correlation
from ..fractions import GUESS_RSD

FORMULA = "formula"
EXTRAPOLATED = "formula, extrapolated"

_NOT_ELEMENTS = ("intercept", "benzene_rings", "reference_mw", "reference_response")


def fid_factor(mw: Floats, counts: Mapping[str, Floats], terms: Mapping[str, float]) -> Floats:
    """Mass per area, relative to methyl octanoate; NaN where no response is predicted.

    ``RRF = 1000·(M/158.24)/(a0 + Σ a_k·n_k)``, with M in g/mol and ``n_k`` the number of each
    element's atoms and of benzene rings (de Saint Laumer et al. 2015; ±6%).

    >>> terms = {"intercept": -61.3, "C": 88.8, "H": 18.7}
    >>> terms |= {"reference_mw": 158.24, "reference_response": 1000}
    >>> decane = {"C": np.array([10.0]), "H": np.array([22.0])}
    >>> fid_factor(np.array([142.28]), decane, terms).round(3).tolist()
    [0.726]
    """
    response = np.asarray(terms["intercept"] + sum(terms[k] * n for k, n in counts.items()))
    relative = np.where(response > 0, response, np.nan) / terms["reference_response"]
    return mw / terms["reference_mw"] / relative


def with_formula_factors(compounds: pl.DataFrame, correlation: Correlation) -> pl.DataFrame:
    """Add factor, factor_rsd and factor_source to rows of formula, mw and benzene_rings.

    They are null for other elements than the formula's, and without both carbon and hydrogen.
    """
    elements = [term for term in correlation.coefficients if term not in _NOT_ELEMENTS]
    symbols = "|".join(sorted(elements, key=len, reverse=True))
    counts = compounds.select(
        *(_atoms(element) for element in elements),
        pl.col("benzene_rings").fill_null(0).cast(pl.Float64),
    )
    factors = fid_factor(
        compounds["mw"].to_numpy(),
        {column.name: column.to_numpy() for column in counts},
        correlation.coefficients,
    )
    covered = pl.col("formula").str.contains(rf"^(({symbols})\d*)+$")
    burns = (_atoms("C") > 0) & (_atoms("H") > 0)
    usual = _atoms("C").is_between(*correlation.ranges["carbons"])
    found = pl.col("factor").is_not_null()
    return compounds.with_columns(
        factor=pl.when(covered & burns).then(pl.Series(factors, nan_to_null=True))
    ).with_columns(
        factor_rsd=pl.when(found & usual).then(correlation.rmse).when(found).then(GUESS_RSD),
        factor_source=pl.when(found & usual)
        .then(pl.lit(FORMULA))
        .when(found)
        .then(pl.lit(EXTRAPOLATED)),
    )


def _atoms(element: str) -> pl.Expr:
    digits = pl.col("formula").str.extract(rf"{element}(\d*)(?:[A-Z]|$)")
    return digits.replace("", "1").cast(pl.Float64).fill_null(0).alias(element)
