"""The index that fitted curves give at a temperature, and how far it can be trusted."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.correlation import Correlation
from ...core.errors import UsageError
from .curves import Values, logarithmic_index, quadratic_index
from .series import RINGS

MOST_RINGS = 3
"""The rule by rings ends with tricyclic compounds."""

_CURVE_REACH = 0.5  # of the measured span; further out a curve goes on along its tangent
_COLDEST_C, _HOTTEST_C = -100.0, 500.0


def check_temperatures(temperatures_c: float | Sequence[float]) -> Floats:
    """One or more temperatures as an array, refusing what no oven reaches."""
    checked = np.atleast_1d(np.asarray(temperatures_c, dtype=np.float64))
    remedy = f"Give degrees Celsius, from {_COLDEST_C:g} to {_HOTTEST_C:g}."
    if not checked.size:
        raise UsageError("no temperature was given", remedy=remedy)
    for temperature_c in checked:
        if not _COLDEST_C <= temperature_c <= _HOTTEST_C:
            raise UsageError(f"{temperature_c:g} °C is not a column temperature", remedy=remedy)
    return checked


def curve_index(models: pl.DataFrame, temperature_c: Values) -> Floats:
    """Each row's equation as it stands."""
    a, b, c = (models[name].to_numpy() for name in "abc")
    return np.where(
        (models["model"] == "logarithmic").to_numpy(),
        logarithmic_index(temperature_c, a, b, c),
        quadratic_index(temperature_c, a, b, c),
    )


def curve_slope(models: pl.DataFrame, temperature_c: Values) -> Floats:
    """Each row's dI/dT, per kelvin."""
    return curve_index(models, temperature_c + 0.5) - curve_index(models, temperature_c - 0.5)


def ring_slopes(slopes: Correlation, compounds: pl.DataFrame) -> tuple[Floats, Floats]:
    """Beta per kelvin and its deviation, from the columns ``rings`` and ``nonpolar``.

    A compound of unknown structure gets the span of acyclic and monocyclic compounds together.
    """
    beta = [slopes[f"beta_{rings}"] for rings in range(MOST_RINGS + 1)]
    sd = [slopes[f"sd_{rings}"] for rings in range(MOST_RINGS + 1)]
    beta.append((beta[0] + beta[1]) / 2)
    sd.append((abs(beta[1] - beta[0]) + sd[0] + sd[1]) / 2)
    row = compounds["rings"].clip(upper_bound=MOST_RINGS).fill_null(MOST_RINGS + 1).to_numpy()
    polar = np.where(compounds["nonpolar"].to_numpy(), 0, slopes["polar_sd"])
    return np.array(beta)[row], np.hypot(np.array(sd)[row], polar)


def at_temperature(
    models: pl.DataFrame, temperature_c: Values, slopes: Correlation
) -> pl.DataFrame:
    """The models with ri, beta, ri_sd and beyond_k, the distance from the measured range.

    ``ri_sd`` is the doubt about the curve alone; another laboratory adds its own scatter.
    """
    low, high = models["from_c"].to_numpy(), models["to_c"].to_numpy()
    by_rings = (models["model"] == RINGS).to_numpy()
    reach = _CURVE_REACH * (high - low)
    anchor = np.where(by_rings, (low + high) / 2, np.clip(temperature_c, low - reach, high + reach))
    ring_beta, ring_sd = ring_slopes(slopes, models)
    beta = np.where(by_rings, ring_beta, curve_slope(models, anchor))
    beyond = np.abs(temperature_c - np.clip(temperature_c, low, high))
    drift = beyond * np.hypot(models["slope_sd"].fill_null(0).to_numpy(), ring_sd)
    return models.with_columns(
        ri=pl.Series(curve_index(models, anchor) + beta * (temperature_c - anchor)),
        beta=pl.Series(beta),
        ri_sd=pl.Series(np.hypot(models["rmse"].fill_null(0).to_numpy(), drift)),
        beyond_k=pl.Series(beyond),
    )
