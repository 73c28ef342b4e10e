"""Fitting group increments: a robust Bayesian regression that starts from an earlier version.

A laboratory's bank holds far fewer kinds of compound than the shipped fit has seen. Starting from
that fit, new data move the increments that they bear on and leave the others.
"""

from dataclasses import replace
from itertools import combinations_with_replacement

import numpy as np

from ...core.arrays import Floats
from ...core.correlation import Correlation
from ..groups import TERMS
from .group_model import INCREMENTS, SPREADS, Z90, Structures, increments, spread

_DEGREES = 3.0  # of the Student distribution of errors: misnamed peaks are common
_LOG_ERROR_MEAN, _LOG_ERROR_VARIANCE = -0.5, 1.4  # of ln|error / scale| under that distribution
_ROUNDS, _STEPS = 3, 15
_Z95 = 1.96


def blank_model(
    name: str, scatter: float, skeleton: float, variant: float, group: float
) -> Correlation:
    """What is assumed before any data: increments of zero, with these deviations."""
    spreads = dict.fromkeys(SPREADS, 0.0) | {"spread_level": float(np.log(scatter))}
    priors = {"prior_skeleton": skeleton, "prior_variant": variant, "prior_group": group}
    return Correlation(name, name, spreads | priors | {"tail": 1.0})


def fit_increments(start: Correlation, structures: Structures, y: Floats) -> Correlation:
    """``start``, updated with the observed sums ``y``."""
    model, design = start, structures.design
    for _ in range(_ROUNDS):
        scale = spread(model, structures)
        mean, covariance, precision = _regress(start, design, y, scale)
        doubt = ((design @ covariance) * design).sum(axis=1)
        kept = np.maximum(1 - precision * doubt, 1e-6)
        left_out, doubt = (y - design @ mean) / kept, doubt / kept
        own_share = scale / np.sqrt(scale**2 + doubt)
        model = _with(model, _fit_spreads(start, structures, left_out * own_share))
    model = _with(model, {"tail": _fit_tail(start, left_out, doubt, spread(model, structures))})
    return _with_increments(model, _widened_ranges(start, structures), mean, covariance)


def _regress(
    start: Correlation, design: Floats, y: Floats, scale: Floats
) -> tuple[Floats, Floats, Floats]:
    """The posterior's mean and covariance, and the precision that each point was given."""
    prior_mean, prior_covariance = increments(start)
    prior_precision = np.linalg.inv(prior_covariance)
    mean = prior_mean
    for step in range(_STEPS):
        # The scale shrinks to its size over the first steps, lest a new group pass for an outlier.
        loose = scale * max(1, 2 ** (4 - step))
        precision = (_DEGREES + 1) / (_DEGREES * loose**2 + (y - design @ mean) ** 2)
        covariance = np.linalg.inv((design.T * precision) @ design + prior_precision)
        mean = covariance @ (design.T @ (precision * y) + prior_precision @ prior_mean)
    return mean, covariance, precision


def _fit_spreads(start: Correlation, structures: Structures, errors: Floats) -> dict[str, float]:
    design = structures.spread_design
    before = np.array([start[term] for term in SPREADS])
    observed = np.log(np.maximum(np.abs(errors), 0.5)) - _LOG_ERROR_MEAN
    weight = 10 * _LOG_ERROR_VARIANCE + (start.n or 0) / 2
    gram = design.T @ design + weight * np.eye(len(SPREADS))
    change = np.linalg.solve(gram, design.T @ (observed - design @ before))
    return dict(zip(SPREADS, (before + change).tolist(), strict=True))


def _fit_tail(start: Correlation, errors: Floats, doubt: Floats, scale: Floats) -> float:
    """The factor on the scatter with which 90% of the left-out errors lie within `Z90`."""
    needed = np.sqrt(np.maximum((errors / Z90) ** 2 - doubt, 0)) / scale
    found = max(1.0, float(np.quantile(needed, 0.9)))
    return float(np.average([start["tail"], found], weights=[start.n or 0, len(errors)]))


def _widened_ranges(start: Correlation, structures: Structures) -> dict[str, tuple[float, float]]:
    most = {t: max(float(structures[t].max()), start.ranges.get(t, (0, 0))[1]) for t in TERMS}
    return {**start.ranges, **{term: (0.0, high) for term, high in most.items() if high}}


def _with(model: Correlation, coefficients: dict[str, float]) -> Correlation:
    return replace(model, coefficients={**model.coefficients, **coefficients})


def _with_increments(
    model: Correlation, ranges: dict[str, tuple[float, float]], mean: Floats, covariance: Floats
) -> Correlation:
    seen = {term: i for i, term in enumerate(INCREMENTS) if term in ranges or term not in TERMS}
    margin = _Z95 * np.sqrt(np.diag(covariance))
    pairs = combinations_with_replacement(seen, 2)
    others = {term: value for term, value in model.coefficients.items() if term not in seen}
    return Correlation(
        model.name,
        model.form,
        {term: float(mean[i]) for term, i in seen.items()} | others,
        intervals={
            t: (float(mean[i] - margin[i]), float(mean[i] + margin[i])) for t, i in seen.items()
        },
        covariance={(t, u): float(covariance[seen[t], seen[u]]) for t, u in pairs},
        ranges=ranges,
    )
