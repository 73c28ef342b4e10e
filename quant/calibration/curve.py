"""A calibration curve: response against amount, by weighted least squares."""

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Floats
from .weights import NONE, weight_at

TERMS = ("intercept", "slope", "curvature")


@dataclass(frozen=True, eq=False)
class Curve:
    """``response = intercept + slope·x + curvature·x²``; a term not in ``powers`` is zero."""

    coefficients: Floats
    covariance: Floats
    residual_sd: float
    """Of a reading of weight 1."""
    powers: tuple[int, ...]
    weighting: str
    amounts: Floats
    responses: Floats
    weights: Floats

    @property
    def dof(self) -> int:
        return len(self.amounts) - len(self.powers)

    @property
    def span(self) -> tuple[float, float]:
        """The calibrated range. One level through the origin covers the amounts below it."""
        low, high = float(self.amounts.min()), float(self.amounts.max())
        return (0.0 if low == high else low), high

    @property
    def residuals(self) -> Floats:
        return self.responses - self.response(self.amounts)

    @property
    def is_exact(self) -> bool:
        """Whether the residuals are no more than the rounding of the arithmetic."""
        return bool(np.abs(self.residuals).max() <= 1e-12 * np.abs(self.responses).max())

    @property
    def r_squared(self) -> float:
        """About the weighted mean, or about zero for a curve through the origin."""
        centre = np.average(self.responses, weights=self.weights) if 0 in self.powers else 0.0
        total = self.weights @ (self.responses - centre) ** 2
        return float(1 - self.weights @ self.residuals**2 / total)

    def response(self, amount: Floats) -> Floats:
        return _design(amount) @ self.coefficients

    def gradient(self, amount: Floats) -> Floats:
        return float(self.coefficients[1]) + 2 * float(self.coefficients[2]) * amount

    def variance(self, amount: Floats) -> Floats:
        """The variance of the fitted response."""
        design = _design(amount)
        variance: Floats = ((design @ self.covariance) * design).sum(axis=1)
        return np.maximum(variance, 0.0)

    def weight(self, amount: Floats) -> Floats:
        return weight_at(amount, self.weighting, self.amounts, self.weights)


def fit_curve(
    amounts: Floats,
    responses: Floats,
    powers: tuple[int, ...] = (0, 1),
    weights: Floats | None = None,
    weighting: str = NONE,
) -> Curve:
    """Minimise ``Σ w·(y − Σ b_k·x^k)²``; the covariance is ``s²·(XᵀWX)⁻¹``.

    Needs more points than powers. A QR decomposition of scaled columns keeps full precision
    where the normal equations would lose half of the digits.

    >>> curve = fit_curve(np.array([0.0, 1, 2]), np.array([1.0, 2, 6]))
    >>> curve.coefficients.round(9).tolist(), round(curve.residual_sd**2, 9)
    ([0.5, 2.5, 0.0], 1.5)
    """
    weights = np.ones_like(amounts) if weights is None else weights
    used, root = list(powers), np.sqrt(weights)
    design = _design(amounts)[:, used] * root[:, None]
    scale = np.linalg.norm(design, axis=0)
    q, r = np.linalg.qr(design / scale)
    inverse = np.linalg.inv(r) / scale[:, None]
    coefficients, covariance = np.zeros(len(TERMS)), np.zeros((len(TERMS), len(TERMS)))
    coefficients[used] = inverse @ (q.T @ (responses * root))
    residuals = responses - _design(amounts) @ coefficients
    variance = float(weights @ residuals**2) / (len(amounts) - len(used))
    covariance[np.ix_(used, used)] = variance * inverse @ inverse.T
    return Curve(
        coefficients, covariance, variance**0.5, powers, weighting, amounts, responses, weights
    )


def _design(amount: Floats) -> Floats:
    return np.vander(amount, len(TERMS), increasing=True).astype(np.float64)
