"""The curves of all compounds in a set of standards."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import polars as pl

from ...core.errors import DataError
from ...core.journal import warn
from ...core.origin import file_of
from ..matching import KEY
from .curve import Curve, fit_curve
from .diagnose import doubts
from .model import CurveModel
from .weights import weigh

NAMELESS = ""
"""The name of the one curve from a table that has no names."""


@dataclass(frozen=True)
class Conditions:
    """How the standards were measured, and so how a sample must be."""

    measure: str = "area"
    area_unit: str | None = None
    unit: str | None = None
    internal_standard: str | None = None
    """Set, though perhaps to no name, if the responses are ratios to an internal standard."""
    internal_amount: float | None = None
    """The amount of it that the curves hold for."""
    times: Mapping[str, float] = field(default_factory=dict)
    """Retention time by compound, min."""


@dataclass(frozen=True)
class Calibration:
    curves: Mapping[str, Curve]
    conditions: Conditions
    source: str


def fit_calibration(points: pl.DataFrame, conditions: Conditions, model: CurveModel) -> Calibration:
    """A curve for each name among ``points``, which have ``amount`` and ``response``."""
    curves = {}
    for own in points.partition_by(KEY, maintain_order=True):
        name = own["name"][0] if own[KEY][0] else NAMELESS
        curves[name] = _fit_one(own, name, model)
        for doubt in doubts(curves[name]):
            warn(f"{name}: {doubt}" if name else doubt[0].upper() + doubt[1:])
    return Calibration(curves, conditions, "standards")


def _fit_one(points: pl.DataFrame, name: str, model: CurveModel) -> Curve:
    subject, file = name or "the calibration", file_of(points)
    _check_levels(points, subject, model)
    points, weighting = weigh(points, model)
    if points.height <= len(model.powers):
        raise DataError(
            f"{subject} has too few points ({points.height}) to tell the curve's uncertainty",
            file=file,
            remedy=f"It needs {len(model.powers) + 1}: add a standard or a repeated injection.",
        )
    amounts, responses, weights = (points[c].to_numpy() for c in ("amount", "response", "weight"))
    curve = fit_curve(amounts, responses, model.powers, weights, weighting)
    least_rise = 1e-9 * responses.max() / curve.span[1]
    if not (curve.gradient(np.array(curve.span)) > least_rise).all():
        raise DataError(
            f"the response of {subject} does not rise with the amount over the whole range",
            file=file,
            remedy="Check the amounts, or leave out the standards that overload the detector.",
        )
    return curve


def _check_levels(points: pl.DataFrame, subject: str, model: CurveModel) -> None:
    levels = points["amount"].unique()
    count = int((levels > 0).sum()) if model.through_origin else len(levels)
    if count >= len(model.powers):
        return
    if len(levels) == 1:
        raise DataError(
            f"{subject} has a single level ({levels[0]:g}), which gives no curve",
            file=file_of(points),
            remedy="Add standards of other amounts, or repeat it and add --through-origin.",
        )
    raise DataError(
        f"{subject} has {len(levels)} levels, too few for a quadratic curve",
        file=file_of(points),
        remedy="Add standards of other amounts, or use --degree 1.",
    )
