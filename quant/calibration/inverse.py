"""From a response back to an amount, and the least amounts that a curve can tell."""

from typing import NamedTuple

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ..flags import ABOVE_RANGE, BELOW_RANGE, with_flag, with_limit_flags
from .curve import Curve
from .model import CurveModel

_LOQ_SEARCH = np.concatenate([[0.0], np.geomspace(1e-15, 10, 321)])
"""Amounts to try, as shares of the highest standard."""
_EDGE = 1e-9


class Limits(NamedTuple):
    critical_value: float
    lod: float
    loq: float | None
    """None where no amount is measured precisely enough."""


def student_t(dof: int, probability: float) -> float:
    """
    >>> round(student_t(8, 0.995), 3)
    3.355
    """
    from scipy.special import stdtrit

    return float(stdtrit(dof, probability))


def invert(curve: Curve, response: Floats) -> Floats:
    """The amount on the curve's rising branch; NaN for a response that it never reaches."""
    intercept, slope, curvature = map(float, curve.coefficients)
    net = response - intercept
    with np.errstate(invalid="ignore"):
        root = np.sqrt(slope**2 + 4 * curvature * net)
    return 2 * net / (slope + root) if slope > 0 else (root - slope) / (2 * curvature)


def amount_sd(
    curve: Curve, amount: Floats, readings: int = 1, weight: float | None = None
) -> Floats:
    """The standard uncertainty of an amount read from the mean of ``m`` readings of weight ``w``.

    ``s_x = √(s²/(w·m) + var ŷ(x)) / (dy/dx)``. For an unweighted line this is
    ``s/b·√(1/m + 1/n + (x − x̄)²/Q_x)`` (DIN 32645; Massart et al. 1997).
    """
    weights = curve.weight(amount) if weight is None else weight
    variance = curve.residual_sd**2 / (weights * readings) + curve.variance(amount)
    gradient = curve.gradient(amount)
    lowest = curve.gradient(np.array(curve.span[:1]))  # where a parabola falls toward zero
    gradient = np.where((gradient <= 0) & (amount < curve.span[0]), lowest, gradient)
    return np.sqrt(variance) / np.where(gradient > 0, gradient, np.nan)


def limits(curve: Curve, model: CurveModel, readings: int = 1) -> Limits:
    """The calibration-line method of DIN 32645, with equal risks of both errors.

    ``critical value = t(1 − α)·s_x(0)``, ``LOD = 2·critical value``, and the LOQ is the least
    ``x = k·t(1 − α/2)·s_x(x)``.
    """
    at_zero = float(amount_sd(curve, np.zeros(1), readings)[0])
    critical = student_t(curve.dof, 1 - model.alpha) * at_zero
    factor = model.k * student_t(curve.dof, 1 - model.alpha / 2)
    amounts = _LOQ_SEARCH * curve.span[1]
    for _ in range(6):  # each round narrows the bracket a hundredfold
        precise = amounts >= factor * amount_sd(curve, amounts, readings)
        if not precise.any():
            return Limits(critical, 2 * critical, None)
        first = int(precise.argmax())
        amounts = np.linspace(amounts[max(first - 1, 0)], amounts[first], 101)
    return Limits(critical, 2 * critical, float(amounts[-1]))


def read_amounts(
    curve: Curve,
    responses: Floats,
    model: CurveModel,
    readings: int = 1,
    weight: float | None = None,
) -> pl.DataFrame:
    """A row a response: amount, amount_sd, amount_ci (the half-width), lod, loq and flag."""
    amounts, least = invert(curve, responses), limits(curve, model, readings)
    sd = amount_sd(curve, amounts, readings, weight)
    rows = pl.DataFrame(
        {
            "amount": amounts,
            "amount_sd": sd,
            "amount_ci": sd * student_t(curve.dof, 1 - model.alpha / 2),
            "_response": responses,
        },
        nan_to_null=True,
    ).with_columns(lod=pl.lit(least.lod), loq=pl.lit(least.loq, pl.Float64))
    low, high = curve.response(np.array(curve.span))
    margin, response = _EDGE * abs(high), pl.col("_response")
    rows = with_flag(with_limit_flags(rows), response < low - margin, BELOW_RANGE)
    return with_flag(rows, response > high + margin, ABOVE_RANGE).drop("_response")
