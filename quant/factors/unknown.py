"""The response factor and molar mass of a peak of which only the index is known."""

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...fit.versions import load_correlation
from ...schema.bank_file import BankFile
from ...schema.queries import sql_file
from .formula import with_formula_factors

INDEX = "index"

_REACH = 50.0
"""Index units within which a compound counts as a neighbour."""
_GRID_STEP = 25.0
_ESTIMATE_WEIGHT = 0.02
_ALKANE_WEIGHT = 0.01
_LEAST_RSD = 0.15
"""Neighbours that happen to agree do not make an unknown known."""


def index_factors(bank: BankFile, family: str, ri: Floats) -> pl.DataFrame:
    """factor, factor_rsd, mw and mw_rsd for each index.

    They are the geometric mean and the spread of the bank's compounds of C, H and O that elute
    nearby. Where the bank has none, the n-alkane of that index stands in.
    """
    known = bank.frame(
        sql_file(__file__, "neighbours"), family=family, estimate_weight=_ESTIMATE_WEIGHT
    )
    neighbours = with_formula_factors(
        pl.concat([known, _alkanes(bank)], how="diagonal_relaxed"),
        load_correlation(bank, "fid_formula"),
    ).drop_nulls("factor")
    at = neighbours["ri"].to_numpy()
    grid = np.arange(max(ri.min(), 0) // _GRID_STEP, min(ri.max(), 1e4) // _GRID_STEP + 2)
    grid = grid * _GRID_STEP if len(grid) else np.array([at.max()])
    sums = {name: np.log(neighbours[name].to_numpy()) for name in ("factor", "mw")}
    weights = neighbours["weight"].to_numpy()
    columns = {}
    for name, logs in sums.items():
        mean, sd = np.array([_local(logs, weights, at - place) for place in grid]).T
        columns[name] = np.exp(np.interp(ri, grid, mean))
        columns[f"{name}_rsd"] = np.maximum(np.interp(ri, grid, sd), _LEAST_RSD)
    return pl.DataFrame(columns)


def _local(values: Floats, weights: Floats, distances: Floats) -> tuple[float, float]:
    squares = (distances / _REACH) ** 2
    near = weights * np.exp((squares.min() - squares) / 2)
    mean = np.average(values, weights=near)
    return float(mean), float(np.average((values - mean) ** 2, weights=near) ** 0.5)


def _alkanes(bank: BankFile) -> pl.DataFrame:
    line, carbons = load_correlation(bank, "mass"), pl.int_range(1, 101)
    return pl.select(
        ri=100.0 * carbons,
        formula=pl.format("C{}H{}", carbons, 2 * carbons + 2),
        mw=line["slope"] * carbons + line["intercept"],
        weight=_ALKANE_WEIGHT,
    )
