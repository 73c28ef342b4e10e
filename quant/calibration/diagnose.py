"""Whether a curve describes its standards."""

from collections.abc import Iterator

import numpy as np

from ...core.arrays import Floats
from .curve import Curve
from .inverse import student_t
from .weights import NONE

_SIGNIFICANT = 0.05
_STRIKING = 0.01


def lack_of_fit(curve: Curve) -> float | None:
    """The chance of so poor a fit if the curve's form were right; None if it cannot be tested.

    With replicates, the F test of the level means against the scatter within levels. Without,
    Mandel's test: whether one more power of the amount fits better.
    """
    if curve.is_exact:
        return None
    levels, group = np.unique(curve.amounts, return_inverse=True)
    spare = len(levels) - len(curve.powers)
    if spare < 1:
        return None
    total = float(curve.weights @ curve.residuals**2)
    means = np.bincount(group, curve.weights * curve.responses) / np.bincount(group, curve.weights)
    pure = float(curve.weights @ (curve.responses - means[group]) ** 2)
    if pure > 1e-12 * total:
        return _f_test(total - pure, spare, pure, curve.dof - spare)
    if curve.dof < 2:
        return None
    basis = _basis(curve, (*curve.powers, curve.powers[-1] + 1))
    gain = float(basis[:, -1] @ (curve.residuals * np.sqrt(curve.weights))) ** 2
    return _f_test(gain, 1, total - gain, curve.dof - 1)


def studentized_residuals(curve: Curve) -> Floats:
    """Each residual over the deviation that the other standards give it; NaN if they give none."""
    leverage = (_basis(curve, curve.powers) ** 2).sum(axis=1)
    scaled = curve.residuals * np.sqrt(curve.weights)
    if curve.dof < 2 or curve.is_exact:
        return np.full(len(scaled), np.nan)
    free = np.where(leverage < 1 - 1e-9, 1 - leverage, np.nan)
    total = float(scaled @ scaled)
    others = np.maximum(total - scaled**2 / free, 1e-12 * total) / (curve.dof - 1)
    return np.asarray(scaled / np.sqrt(others * free))


def doubts(curve: Curve) -> Iterator[str]:
    """What a chemist should know before trusting the curve, each as the end of a sentence."""
    if curve.is_exact:
        yield "the standards lie exactly on the curve, so its intervals and limits are zero."
        return
    if (p := lack_of_fit(curve)) is not None and p < _SIGNIFICANT:
        other = "--degree 2" if curve.powers == (0, 1) else "another form"
        yield f"lack of fit (p = {p:.2g}). Look at the residuals; try {other} or a narrower range."
    if len(np.unique(curve.amounts)) == 1:
        yield "one level cannot show that the response is proportional to the amount."
    if (stray := _outlier(curve)) is not None:
        yield f"the standard at {stray:g} lies far off the curve of the others."
    if curve.weighting == NONE and _scatter_grows(curve):
        yield "the scatter grows with the amount. Try --weights 1/x or 1/x2."


def _outlier(curve: Curve) -> float | None:
    sizes = np.nan_to_num(np.abs(studentized_residuals(curve)))
    if curve.dof < 3 or sizes.max() < student_t(curve.dof - 1, 1 - _STRIKING / 2 / len(sizes)):
        return None
    return float(curve.amounts[sizes.argmax()])


def _scatter_grows(curve: Curve) -> bool:
    """The F test of the replicates at the highest level against those at the lowest."""
    low, high = (curve.responses[curve.amounts == level] for level in curve.span)
    if min(len(low), len(high)) < 2 or not np.ptp(low):
        return False
    (top, n_top), (bottom, n_bottom) = ((float(y.var()) * len(y), len(y) - 1) for y in (high, low))
    return _f_test(top, n_top, bottom, n_bottom) < _STRIKING


def _basis(curve: Curve, powers: tuple[int, ...]) -> Floats:
    """Orthonormal columns that span the weighted powers, in their order."""
    design = (curve.amounts / curve.span[1])[:, None] ** np.array(powers)
    return np.asarray(np.linalg.qr(design * np.sqrt(curve.weights)[:, None])[0], dtype=np.float64)


def _f_test(squares: float, dof: int, error_squares: float, error_dof: int) -> float:
    from scipy.special import fdtrc

    if error_squares <= 0:
        return 0.0
    return float(fdtrc(dof, error_dof, max(squares, 0) / dof / (error_squares / error_dof)))
