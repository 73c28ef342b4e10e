"""Seeing when a correlation is used beyond the data that it was fitted to."""

import numpy as np

from ..core.arrays import Floats, Mask
from ..core.correlation import Correlation

_ROUNDING = 1e-9


def outside(correlation: Correlation, variable: str, values: Floats) -> Mask:
    """Which values lie beyond the fitted range. A missing value does not.

    >>> line = Correlation("mass", "mass", {}, ranges={"j_m": (5, 26)})
    >>> outside(line, "j_m", np.array([4.9, 5, np.nan])).tolist()
    [True, False, False]
    """
    low, high = correlation.ranges.get(variable, (-np.inf, np.inf))
    return np.asarray((values < low - _ROUNDING) | (values > high + _ROUNDING))


def span(values: Floats) -> tuple[float, float]:
    """The range to store for the fitted values of an input."""
    return float(np.nanmin(values)), float(np.nanmax(values))
