"""Refitting the ranking: its last two constants, which turn odds into probabilities.

The others describe how laboratories scatter and drift, and are lent by the active version.
"""

from dataclasses import replace

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.correlation import Correlation
from ...schema.bank_file import BankFile
from ...schema.queries import sql_file
from ..forms.base import Form
from ..versions import read_version
from .holdout import held_out_leaders
from .library import NAME

_TERMS = ("sharpness", "trust")
_PRIOR_SD = np.array([0.2, 0.7])  # of their logarithms, about the active version's
_FEWEST_ARTICLES, _MOST_ARTICLES, _SHORTEST_RUN = 8, 100, 10
_RESULTS = ("x", "y", "rivals", "n_rivals")


def _gather(bank: BankFile) -> pl.DataFrame:
    with bank.read():
        query = sql_file(__file__, "trial_peaks")
        peaks = bank.frame(query, shortest=_SHORTEST_RUN, most=_MOST_ARTICLES)
        if peaks["article"].n_unique() < _FEWEST_ARTICLES:
            return peaks.with_columns(pl.lit(None, pl.Float64).alias(n) for n in _RESULTS)
        return held_out_leaders(bank, peaks, read_version(bank, NAME)).drop("source_id")


def _leader_probability(sharpness: float, trust: float, points: pl.DataFrame) -> Floats:
    x, rivals, count = points["x", "rivals", "n_rivals"].to_numpy().T
    leader = trust * np.exp(sharpness * x)
    probability: Floats = leader / (1 + leader + trust * count * (rivals / count) ** sharpness)
    return probability


def _predict(correlation: Correlation, points: pl.DataFrame) -> Floats:
    return _leader_probability(correlation["sharpness"], correlation["trust"], points)


def _surprise(points: pl.DataFrame, predicted: Floats) -> Floats:
    """Bounded, because some published names are wrong."""
    return -np.log(np.where(points["y"].to_numpy() > 0.5, predicted, 1 - predicted) + 1e-3)


def _fit(points: pl.DataFrame, active: Correlation) -> Correlation:
    from scipy.optimize import approx_fprime, minimize

    start = np.log([active[term] for term in _TERMS])

    def losses(logs: Floats) -> Floats:
        return _surprise(points, _leader_probability(np.exp(logs[0]), np.exp(logs[1]), points))

    def total(logs: Floats) -> float:
        return float(losses(logs).sum() + (((logs - start) / _PRIOR_SD) ** 2).sum() / 2)

    logs = minimize(total, start).x
    slopes = approx_fprime(logs, losses, 1e-5)
    covariance = np.linalg.inv(slopes.T @ slopes + np.diag(_PRIOR_SD**-2))
    values, reach = np.exp(logs), np.exp(1.96 * np.sqrt(np.diag(covariance)))
    covariance *= np.outer(values, values)
    return replace(
        active,
        coefficients={**active.coefficients, **dict(zip(_TERMS, values.tolist(), strict=True))},
        intervals={t: (values[i] / reach[i], values[i] * reach[i]) for i, t in enumerate(_TERMS)},
        covariance={
            (a, b): covariance[i, j] for i, a in enumerate(_TERMS) for j, b in enumerate(_TERMS)
        },
        ranges={},
    )


FORMS = (
    Form(
        name=NAME,
        equation="p = trust·odds^sharpness / (1 + Σ trust·odds^sharpness)",
        x_label="log odds of the first candidate",
        y_label="whether it is right",
        unit="log loss",
        needs=f"identified runs of {_SHORTEST_RUN} or more peaks from {_FEWEST_ARTICLES} sources",
        gather=_gather,
        fit=_fit,
        predict=_predict,
        min_groups=_FEWEST_ARTICLES,
        inputs=("x",),
        derived=_RESULTS,
        group="article",
        max_folds=10,
        loss=_surprise,
        feeds_derived=False,
    ),
)
