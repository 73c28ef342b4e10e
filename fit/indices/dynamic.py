"""Fitting the dynamic-modification model to indices at several doses and temperatures."""

import itertools
from typing import NamedTuple

import numpy as np

from ...core.arrays import Floats
from ...core.units import ZERO_CELSIUS_K
from .curves import modified_index, sorbed_share

TERMS = ("ri_0", "beta", "k_delta_ri", "a", "b")
"""The coefficients of `modified_index`, in its order."""
NEEDS = "indices at two or more doses and three or more temperatures, six in all"

# Bounds of the search: a in kelvin (its enthalpy of sorption over R), and ln Kp at mid-range.
_LOWEST, _HIGHEST = (0.0, -10.0), (15_000.0, 10.0)
_STARTS = tuple(itertools.product((1000.0, 2500.0, 5000.0, 9000.0), (-6.0, -2.0, 0.0, 2.0)))


class DynamicFit(NamedTuple):
    coefficients: Floats
    """In the order of `TERMS`."""
    root: Floats
    """The covariance is ``root @ root.T``; kept so because a, b and k_delta_ri trade off."""
    rmse: float

    def predict(self, temperature_c: Floats, dose_ug: Floats) -> tuple[Floats, Floats]:
        """The index, and the deviation of a new measurement about it."""
        doubt = np.linalg.norm(
            _gradient(temperature_c, dose_ug, self.coefficients) @ self.root, axis=1
        )
        return modified_index(temperature_c, dose_ug, *self.coefficients), np.hypot(
            doubt, self.rmse
        )


def can_fit(temperature_c: Floats, dose_ug: Floats) -> bool:
    """Whether the points meet `NEEDS`."""
    distinct = set(zip(temperature_c, dose_ug, strict=True))
    return len(set(dose_ug)) >= 2 and len(set(temperature_c)) >= 3 and len(distinct) > len(TERMS)


def fit_dynamic(temperature_c: Floats, dose_ug: Floats, ri: Floats) -> DynamicFit:
    """Least squares. For given a and b the rest is linear, so only those two are searched."""
    from scipy.optimize import least_squares

    middle_k = float(temperature_c.mean()) + ZERO_CELSIUS_K

    def solved(searched: Floats) -> Floats:
        a, b = searched[0], searched[1] - searched[0] / middle_k
        rise = dose_ug * sorbed_share(temperature_c, a, b)
        design = np.column_stack([np.ones_like(rise), temperature_c, rise])
        return np.append(np.linalg.lstsq(design, ri)[0], [a, b])

    def misses(searched: Floats) -> Floats:
        return ri - modified_index(temperature_c, dose_ug, *solved(searched))

    start = min(map(np.array, _STARTS), key=lambda point: float(np.linalg.norm(misses(point))))
    best = least_squares(misses, start, bounds=(_LOWEST, _HIGHEST), x_scale=np.array([1000.0, 1.0]))
    coefficients = solved(best.x)
    rmse = float(np.sqrt(2 * best.cost / (len(ri) - len(TERMS))))
    gradient = _gradient(temperature_c, dose_ug, coefficients)
    lengths = np.maximum(np.linalg.norm(gradient, axis=0), 1e-300)
    return DynamicFit(
        coefficients, rmse * np.linalg.pinv(gradient / lengths) / lengths[:, None], rmse
    )


def _gradient(temperature_c: Floats, dose_ug: Floats, coefficients: Floats) -> Floats:
    """The derivative of the index by each coefficient, a row a point."""
    _, _, k_delta_ri, a, b = coefficients
    share = sorbed_share(temperature_c, a, b)
    by_b = k_delta_ri * dose_ug * share * (1 - share)
    by_a = by_b / (temperature_c + ZERO_CELSIUS_K)
    return np.column_stack([np.ones_like(share), temperature_c, dose_ug * share, by_a, by_b])
