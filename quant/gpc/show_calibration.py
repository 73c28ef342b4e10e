"""A calibration by itself: its standards, residuals and curve."""

import numpy as np
import polars as pl

from ...core.errors import DataError, UsageError
from ...core.journal import attach, note
from .calibration import MassCalibration
from .standards import residuals

_CURVE_POINTS = 200
_ANY_VOLUME = np.geomspace(0.1, 1000, 400)


def calibration_rows(calibration: MassCalibration | None) -> pl.DataFrame:
    """The standards with their residuals, or else the coefficients."""
    if calibration is None:
        raise UsageError("give a TRACE, or a calibration to show or save")
    if calibration.span and (turn := calibration.turning_point(calibration.span)) is not None:
        calibration.check((turn, calibration.span[1]))
    if (calibration.slope(_ANY_VOLUME) >= 0).all():
        raise DataError(
            "the calibration's mass falls at no volume",
            remedy="Give the constant first, and check the signs.",
        )
    points = attach_calibration(calibration, [])
    terms = calibration.coefficients
    if points is None:
        return pl.DataFrame({"power": range(len(terms)), "coefficient": terms})
    note(f"The curve is --coefficients={','.join(f'{term:.10g}' for term in terms)}")
    return points


def attach_calibration(calibration: MassCalibration, used: list[float]) -> pl.DataFrame | None:
    """The curve over its range and the volumes in use. Returns the standards, if there are any."""
    settings = {"universal": [calibration.universal], "unit": [calibration.unit]}
    attach("gpc_settings", pl.DataFrame(settings))
    if reach := [*used, *(calibration.span or ())]:
        volume = np.linspace(min(reach), max(reach), _CURVE_POINTS)
        inside = pl.col("volume").is_between(*calibration.span or (-np.inf, np.inf))
        curve = pl.DataFrame({"volume": volume, "fitted": calibration.fitted(volume)})
        attach("gpc_calibration", curve.with_columns(extrapolated=~inside))
    if calibration.points is None:
        return None
    points = residuals(calibration, calibration.points)
    attach("gpc_standards", points)
    return points
