"""Equations of a retention index against column temperature and dose (Pavlovskii)."""

import numpy as np

from ...core.arrays import Floats
from ...core.units import ZERO_CELSIUS_K

Values = Floats | float


def quadratic_index(temperature_c: Values, a: Values, b: Values, c: Values) -> Floats:
    """``I = a*t**2 + b*t + c``, t in °C, within the fitted range; a line where ``a`` is 0.

    >>> round(float(quadratic_index(80, 0.00135, -0.2067, 761.45)), 1)  # dimethylformamide
    753.6
    """
    t = np.asarray(temperature_c, dtype=np.float64)
    return np.asarray((a * t + b) * t + c)


def logarithmic_index(temperature_c: Values, a: Values, b: Values, c: Values) -> Floats:
    """``I = c + b/T + a*ln T``, T in kelvin, within the fitted range.

    This is the usual ``A + B/T + C*ln T``. The talk gives T in °C, which fails at 0.

    >>> round(float(logarithmic_index(126.85, 100, 40_000, 50)), 2)  # 50 + 100 + 100 ln 400
    749.15
    """
    kelvin = np.asarray(temperature_c, dtype=np.float64) + ZERO_CELSIUS_K
    return np.asarray(c + b / kelvin + a * np.log(kelvin))


def sorbed_share(temperature_c: Values, a: float, b: float) -> Floats:
    """``Kp/(Kp + 1)`` with ``Kp = exp(a/T + b)``, T in kelvin: the share that is in the phase.

    >>> float(sorbed_share(26.85, 2100, -7))
    0.5
    """
    kelvin = np.asarray(temperature_c, dtype=np.float64) + ZERO_CELSIUS_K
    return np.asarray((1 + np.tanh((a / kelvin + b) / 2)) / 2)  # the same, and cannot overflow


def modified_index(
    temperature_c: Values,
    dose_ug: Values,
    ri_0: float,
    beta: float,
    k_delta_ri: float,
    a: float,
    b: float,
) -> Floats:
    """Dynamic modification: ``I = I(0 °C) + beta*t + k*m*dI*Kp/(Kp + 1)``, below overload.

    The analyte in its own zone, of mass m in µg, makes the phase more polar. ``dI`` is the rise
    of its index on a phase made of itself. Only the product ``k*dI`` can be found from indices.

    >>> modified_index(np.array([0, 50, 100, 250]), 1, 800, 0.1, 0.05 * 500, 2100, -7).round(1)
    array([816.6, 814.4, 815.1, 826.2])
    """
    rise = k_delta_ri * dose_ug * sorbed_share(temperature_c, a, b)
    return np.asarray(ri_0 + beta * temperature_c + rise)
