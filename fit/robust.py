"""Least squares that a few wrong values cannot pull away."""

from collections.abc import Sequence
from itertools import combinations_with_replacement

import numpy as np

from ..core.arrays import Floats
from ..core.correlation import Correlation
from .forms.base import TooLittleDataError

MAD_TO_SD = 1.4826
_BISQUARE = 4.685
_EFFICIENCY = 0.95  # of the bisquare at that width, for normal errors
_ROUNDS = 60


def robust_fit(
    design: Floats,
    y: Floats,
    terms: Sequence[str],
    weights: Floats | None = None,
    *,
    min_scale: float = 0.0,
) -> Correlation:
    """Tukey's bisquare from a start of least absolute deviations, with intervals and covariance.

    ``weights`` are inverse variances. ``min_scale`` is a (weighted) scatter that is always
    credible, so that very regular data do not make outliers of their own ends.

    >>> x = np.arange(8.0)
    >>> fit = robust_fit(np.column_stack([x**0, x]), np.where(x == 5, 99, 2 + 3 * x), ["a", "b"])
    >>> round(fit["a"], 6), round(fit["b"], 6)
    (2.0, 3.0)
    """
    root = np.ones(len(y)) if weights is None else np.sqrt(weights)
    design, y = design * root[:, None], y * root
    _require_determined(design)
    tiny = 1e-9 * max(float(np.abs(y).max()), 1e-9)
    residuals = _least_absolute_residuals(design, y, tiny)
    # That start passes through as many points as it has terms: they say nothing of the scatter.
    free = np.sort(np.abs(residuals))[len(terms) :]
    scale = max(MAD_TO_SD * float(np.median(free)), min_scale, 100 * tiny)
    for _ in range(_ROUNDS):
        trust = np.clip(1 - (residuals / (_BISQUARE * scale)) ** 2, 0, None) ** 2
        values = _solve(design, y, trust)
        before, residuals = residuals, y - design @ values
        if np.abs(before - residuals).max() < tiny:
            break
    return _described(terms, values, design[trust > 0], residuals[trust > 0])


def t_quantile(freedom: float) -> float:
    """Student's t for a two-sided 95% interval.

    >>> round(t_quantile(4), 3)
    2.776
    """
    from scipy.special import stdtrit

    return float(stdtrit(freedom, 0.975))


def _require_determined(design: Floats) -> None:
    n, p = design.shape
    if n <= p:
        raise TooLittleDataError(f"{n} points cannot fix {p} coefficients and their error")
    lengths = np.linalg.norm(design, axis=0)
    if not lengths.all() or np.linalg.matrix_rank(design / lengths) < p:
        raise TooLittleDataError("the points are too much alike to fix every coefficient")


def _solve(design: Floats, y: Floats, weights: Floats) -> Floats:
    root = np.sqrt(weights)
    return np.asarray(np.linalg.lstsq(design * root[:, None], y * root)[0], dtype=np.float64)


def _least_absolute_residuals(design: Floats, y: Floats, tiny: float) -> Floats:
    residuals = np.ones(len(y))
    for _ in range(_ROUNDS):
        residuals = y - design @ _solve(design, y, 1 / np.maximum(np.abs(residuals), tiny))
    return residuals


def _described(terms: Sequence[str], values: Floats, kept: Floats, misses: Floats) -> Correlation:
    _require_determined(kept)
    freedom = len(kept) - len(terms)
    inverse = np.linalg.pinv(kept)
    covariance = inverse @ inverse.T * float(misses @ misses) / freedom / _EFFICIENCY
    reach = t_quantile(freedom) * np.sqrt(np.diag(covariance))
    pairs = combinations_with_replacement(range(len(terms)), 2)
    return Correlation(
        "",
        "",
        dict(zip(terms, values.tolist(), strict=True)),
        intervals={
            term: (float(value - half), float(value + half))
            for term, value, half in zip(terms, values, reach, strict=True)
        },
        covariance={(terms[i], terms[k]): float(covariance[i, k]) for i, k in pairs},
    )
