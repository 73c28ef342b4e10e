"""A robust mean and a scatter for each chemical class."""

from collections.abc import Mapping

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.correlation import Correlation
from ..class_terms import class_term
from ..robust import MAD_TO_SD, t_quantile
from .base import TooLittleDataError

_HUBER = 1.345
_FARTHEST = 4.0
_ROUNDS = 30


def members_of(classes: pl.Series, values: Floats) -> dict[str, Floats]:
    """The finite values of each class."""
    names, known = classes.to_numpy()[np.isfinite(values)], values[np.isfinite(values)]
    return {name: known[names == name] for name in sorted(set(names))}


def fit_class_means(members: Mapping[str, Floats], term: str, min_scale: float) -> Correlation:
    """``term[class]``, Huber's mean, and ``sd[class]``, the scatter of a new member about it."""
    if all(len(values) < 2 for values in members.values()):
        raise TooLittleDataError("no class has two compounds, so their scatter is unknown")
    spreads = [np.abs(v - np.median(v)) for v in members.values() if len(v) > 1]
    pooled = max(MAD_TO_SD * float(np.median(np.concatenate(spreads))), min_scale)
    centres = {name: _huber_mean(values, pooled) for name, values in members.items()}
    scatter = scatter_about(members, centres, min_scale)
    freedom = sum(len(values) - 1 for values in members.values())
    coefficients: dict[str, float] = {}
    intervals, covariance = {}, {}
    for name, centre in centres.items():
        key, n = class_term(term, name), len(members[name])
        error = scatter[name] / float(np.sqrt(n + 1))  # the scatter holds a factor sqrt(1 + 1/n)
        reach = t_quantile(n if n > 1 else freedom) * error
        coefficients |= {key: centre, class_term("sd", name): scatter[name]}
        intervals[key], covariance[key, key] = (centre - reach, centre + reach), error**2
    return Correlation("", "", coefficients, intervals=intervals, covariance=covariance)


def scatter_about(
    members: Mapping[str, Floats], centres: Mapping[str, float], min_scale: float
) -> dict[str, float]:
    """Each class's own scatter, steadied by that of all classes as if by one more member."""
    misses = {name: np.abs(values - centres[name]) for name, values in members.items()}
    usual = MAD_TO_SD * np.median(np.concatenate([m for m in misses.values() if len(m) > 1]))
    squares = {
        name: float(np.sum(np.minimum(m, _FARTHEST * max(usual, np.median(m), min_scale)) ** 2))
        for name, m in misses.items()
    }
    pooled = max(sum(squares.values()) / sum(len(m) - 1 for m in misses.values()), min_scale**2)
    return {
        name: float(np.sqrt((squares[name] + pooled) / len(m) * (1 + 1 / len(m))))
        for name, m in misses.items()
    }


def _huber_mean(values: Floats, pooled: float) -> float:
    centre = float(np.median(values))
    reach = _HUBER * max(pooled, MAD_TO_SD * float(np.median(np.abs(values - centre))))
    for _ in range(_ROUNDS):
        centre += float(np.clip(values - centre, -reach, reach).mean())
    return centre
