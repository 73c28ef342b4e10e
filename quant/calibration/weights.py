"""The weight of each standard, and of a sample's reading."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.errors import UsageError
from ...core.journal import note, warn
from ...core.origin import file_of
from ...core.peak_frame import holds
from ..checks import check_column, with_defaults
from .model import CurveModel

NONE = "none"
GIVEN = "given"
_EXPONENTS = {NONE: 0, "1/x": 1, "1/x2": 2}


def weight_at(amount: Floats, weighting: str, levels: Floats, weights: Floats) -> Floats:
    """The weight of a reading at ``amount``, on the scale of the standards' ``weights``.

    Under the lowest level above zero, 1/x and 1/x² keep that level's weight: the noise does not
    vanish with the amount. Given weights are interpolated as deviations, ``1/√w``.

    >>> weight_at(np.array([0.0, 4.0]), "1/x", np.array([0.0, 2.0, 5.0]), np.ones(3)).tolist()
    [0.5, 0.25]
    """
    if weighting != GIVEN:
        floored: Floats = np.maximum(amount, levels[levels > 0].min())
        return floored ** -float(_EXPONENTS[weighting])
    distinct, group = np.unique(levels, return_inverse=True)
    deviations = np.bincount(group, weights**-0.5) / np.bincount(group)
    return np.asarray(np.interp(amount, distinct, deviations)) ** -2.0


def weigh(points: pl.DataFrame, model: CurveModel) -> tuple[pl.DataFrame, str]:
    """One compound's points with their ``weight``, averaged by level if asked; and the scheme."""
    scheme = _parsed(model.weights)
    if not isinstance(scheme, str):
        return _with_listed(points, scheme, model.level_means), GIVEN
    if scheme in _EXPONENTS:
        if model.weights is None and holds(points, "weight"):
            warn("The column weight is not used. To weight by it, add --weights given.")
        points = _level_means(points) if model.level_means else points
        amounts = points["amount"].to_numpy()
        if scheme != NONE and amounts.min() == 0:
            note(f"{scheme} gives a blank the weight of the lowest standard.")
        return points.with_columns(weight=weight_at(amounts, scheme, amounts, amounts)), scheme
    points = _with_column(points, scheme)
    return (_level_means(points, "weight") if model.level_means else points), GIVEN


def _parsed(weights: str | Sequence[float] | None) -> str | list[float]:
    if weights is None:
        return NONE
    if not isinstance(weights, str):
        return [float(weight) for weight in weights]
    plain = weights.lower().replace("²", "2").translate(str.maketrans("", "", "^* "))
    if plain in _EXPONENTS:
        return plain
    try:
        return [float(part) for part in weights.replace(",", " ").split()]
    except ValueError:
        return weights


def _with_column(points: pl.DataFrame, name: str) -> pl.DataFrame:
    headers = {header.lower(): header for header in points.columns}
    column = headers.get("weight" if name.lower() in (GIVEN, "weights", "w") else name.lower())
    column = column or headers.get(name.lower())
    if column is None or not holds(points, column):
        raise UsageError(
            f"--weights {name} is neither a scheme nor a column of weights",
            file=file_of(points),
            remedy="Give 1/x, 1/x2, numbers such as 2,1,0.5, or `given` with a column `weight`.",
        )
    points = with_defaults(points.with_columns(weight=column), weight=pl.Float64)
    check_column(points, "weight", zero=False)
    return points


def _with_listed(points: pl.DataFrame, weights: list[float], level_means: bool) -> pl.DataFrame:
    if not all(np.isfinite(weight) and weight > 0 for weight in weights):
        raise UsageError("every one of --weights must be above 0")
    levels = points["amount"].n_unique()
    if len(weights) == points.height:
        points = points.with_columns(weight=pl.Series(weights))
        return _level_means(points, "weight") if level_means else points
    if len(weights) != levels:
        raise UsageError(
            f"--weights lists {len(weights)} numbers for {points.height} rows at {levels} levels",
            file=file_of(points),
            remedy="Give one for each row, or one for each level from the lowest up.",
        )
    note("With one weight a level, the curve is fitted to the mean of each level.")
    return _level_means(points).with_columns(weight=pl.Series(weights))


def _level_means(points: pl.DataFrame, *also: str) -> pl.DataFrame:
    return points.group_by("amount").agg(pl.mean("response", *also)).sort("amount")
