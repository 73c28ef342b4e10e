"""A calibration as rows: its coefficients and limits, its standards, and curves to draw."""

import numpy as np
import polars as pl

from ...core.journal import attach
from .calibration import Calibration
from .curve import TERMS, Curve
from .diagnose import lack_of_fit, studentized_residuals
from .inverse import invert, limits, student_t
from .model import CurveModel

_DRAWN_POINTS = 41
_TEXTS = ("name", "weights", "amount_unit", "internal_standard")


def summary_table(
    calibration: Calibration, model: CurveModel, readings: dict[str, int] | None = None
) -> pl.DataFrame:
    """A row a compound. The limits hold for the mean of that compound's number of ``readings``."""
    conditions = calibration.conditions
    rows = [
        {
            "name": name or None,
            **_coefficients(curve, ""),
            "residual_sd": curve.residual_sd,
            **limits(curve, model, (readings or {}).get(name, 1))._asdict(),
            **_coefficients(curve, "_sd"),
            "r_squared": curve.r_squared,
            "p_lack_of_fit": lack_of_fit(curve),
            "n": len(curve.amounts),
            "range_low": curve.span[0],
            "range_high": curve.span[1],
            "weights": curve.weighting,
            "alpha": model.alpha,
            "amount_unit": conditions.unit,
            "internal_standard": conditions.internal_standard,
        }
        for name, curve in calibration.curves.items()
    ]
    types = {c: pl.String if c in _TEXTS else pl.Int64 if c == "n" else pl.Float64 for c in rows[0]}
    return pl.DataFrame(rows, types)


def residual_table(calibration: Calibration) -> pl.DataFrame:
    """A row a standard, with the amount that the curve finds for it."""
    return pl.concat(_residuals(name, curve) for name, curve in calibration.curves.items())


def attach_curves(calibration: Calibration, model: CurveModel) -> None:
    """Keep the side tables ``standards`` and ``calibration_curve``."""
    attach("standards", residual_table(calibration))
    bands = (_band(name, curve, model.alpha) for name, curve in calibration.curves.items())
    attach("calibration_curve", pl.concat(bands))


def _coefficients(curve: Curve, suffix: str) -> dict[str, float | None]:
    values = np.sqrt(np.diag(curve.covariance)) if suffix else curve.coefficients
    return {
        term + suffix: float(values[power]) if power <= curve.powers[-1] else None
        for power, term in enumerate(TERMS)
    }


def _residuals(name: str, curve: Curve) -> pl.DataFrame:
    columns = {
        "amount": curve.amounts,
        "response": curve.responses,
        "weight": curve.weights,
        "fitted": curve.response(curve.amounts),
        "residual": curve.residuals,
        "studentized": studentized_residuals(curve),
        "found": invert(curve, curve.responses),
    }
    recovery = pl.when(pl.col("amount") > 0).then(100 * pl.col("found") / pl.col("amount"))
    return pl.DataFrame(columns, nan_to_null=True).select(
        pl.lit(name or None, pl.String).alias("name"), pl.all(), recovery_percent=recovery
    )


def _band(name: str, curve: Curve, alpha: float) -> pl.DataFrame:
    amounts = np.linspace(0, curve.span[1], _DRAWN_POINTS)
    fitted = curve.response(amounts)
    half = student_t(curve.dof, 1 - alpha / 2) * np.sqrt(curve.variance(amounts))
    columns = {"amount": amounts, "fitted": fitted, "low": fitted - half, "high": fitted + half}
    return pl.DataFrame(columns).select(pl.lit(name or None, pl.String).alias("name"), pl.all())
