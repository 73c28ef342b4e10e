"""Finding the compounds whose index turns with temperature or moves with dose."""

import math

import numpy as np
import polars as pl

from ...core.units import ZERO_CELSIUS_K
from .evaluate import curve_index, curve_slope
from .series import RINGS

DOSE_FLAG = "slope depends on dose"
TURN_FLAG = r"^(m\w+imum near -?\d+ °C)"
"""A pattern."""

_SIGNIFICANT = 3.0  # standard deviations
_LEAST_DEPTH = 0.5  # index units, on both sides of a turning point
_LEAST_SLOPE_CHANGE = 0.02  # per kelvin
_PUBLISHED_REACH_K = 25.0  # a published parabola has no points, and only a nominal range
_SAME = ("compound_id", "phase_id")


def flag_anomalies(models: pl.DataFrame) -> pl.DataFrame:
    """The models with ``flag``, and ``dose_sd``: the spread of the index between doses."""
    models = _with_dose_effects(models.with_columns(turn=_turning_points(models)))
    flag = pl.concat_str("turn", "dose_flag", separator="; ", ignore_nulls=True)
    return models.with_columns(flag=flag.replace("", None)).drop("turn", "dose_flag")


def _turning_points(models: pl.DataFrame) -> pl.Series:
    a, b, low, high = (models[name].to_numpy() for name in ("a", "b", "from_c", "to_c"))
    curved = np.where(a == 0, np.nan, a)
    logarithmic = (models["model"] == "logarithmic").to_numpy()
    turn = np.where(logarithmic, b / curved - ZERO_CELSIUS_K, -b / (2 * curved))
    inside = np.clip(turn, low, high)
    ends = (np.abs(curve_index(models, end) - curve_index(models, inside)) for end in (low, high))
    least = np.maximum(_LEAST_DEPTH, 2 * models["rmse"].fill_null(0).to_numpy())
    published = (models["n"] == 0).to_numpy() & (np.abs(turn - inside) <= _PUBLISHED_REACH_K)
    texts = pl.Series([None] * models.height, dtype=pl.String)
    for row in np.flatnonzero((np.minimum(*ends) > least) | published):
        texts[int(row)] = f"{'minimum' if a[row] > 0 else 'maximum'} near {turn[row]:.0f} °C"
    return texts


def _with_dose_effects(models: pl.DataFrame) -> pl.DataFrame:
    """Compare the curves of one compound and phase over the temperatures that they share."""
    curve = pl.col("model") != RINGS
    dosed = curve & (pl.col("dose_ug").is_not_null() | (pl.col("n") == 0))
    shared = models.select(
        low=pl.when(dosed).then("from_c").max().over(_SAME),
        high=pl.when(dosed).then("to_c").min().over(_SAME),
    )
    low, high = shared["low"].to_numpy(), shared["high"].to_numpy()

    def differs(name: str) -> pl.Expr:
        slope = pl.when(dosed).then(name)
        doubt = math.sqrt(2) * pl.when(dosed).then("slope_sd").mean()
        least = (_SIGNIFICANT * doubt).clip(lower_bound=_LEAST_SLOPE_CHANGE)
        return (slope.max() - slope.min() > least).over(_SAME)

    compared = models.with_columns(
        cold=pl.Series(curve_slope(models, low), nan_to_null=True),
        hot=pl.Series(curve_slope(models, high), nan_to_null=True),
        level=pl.Series(curve_index(models, (low + high) / 2), nan_to_null=True),
    )
    overlap = pl.lit(shared["low"] <= shared["high"])
    return compared.with_columns(
        dose_flag=pl.when(overlap & (differs("cold") | differs("hot"))).then(pl.lit(DOSE_FLAG)),
        dose_sd=pl.when(overlap).then(pl.when(dosed).then("level").std().over(_SAME)).fill_null(0),
    ).drop("cold", "hot", "level")
