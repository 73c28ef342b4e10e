"""The n-alkane scale: mass and boiling point from a carbon number, which need not be whole."""

import numpy as np

from ...core.arrays import Floats

_HEAVIEST = 200.0


def alkane_mass(j_m: Floats, slope: float, intercept: float) -> Floats:
    """Molar mass in g/mol: ``M = slope * J_M + intercept`` (Arutyunov et al. 2005 and 2014).

    >>> round(float(alkane_mass(8.174, 14, 2)), 1)  # butyl acetate
    116.4
    """
    return slope * j_m + intercept


def mass_carbons(mw: Floats, slope: float, intercept: float) -> Floats:
    """``J_M`` from a molar mass in g/mol: the inverse of `alkane_mass`.

    >>> float(mass_carbons(114, 14, 2))
    8.0
    """
    return (mw - intercept) / slope


def boiling_point(j_t: Floats, log: float, linear: float, constant: float) -> Floats:
    """``lg Tb = log * lg J_T + linear * J_T + constant``; NaN where the curve does not rise.

    With the coefficients of Arutyunov et al. 2005, Tb is in kelvin and holds for C5 to C26.
    With those of 2014 it is in °C and holds for about C8 to C14.

    >>> round(float(boiling_point(7.865, 0.5836, -0.0034, 2.1005)), 1)
    394.9
    >>> round(float(boiling_point(8.052, 2.2298, -0.041, 0.4195)), 1)  # butyl acetate
    128.6
    """
    j = np.where((j_t > 0) & (j_t <= turning_point(log, linear)), j_t, np.nan)
    return np.asarray(10 ** (log * np.log10(j) + linear * j + constant))


def turning_point(log: float, linear: float) -> float:
    """The ``J_T`` past which `boiling_point` would fall.

    >>> round(turning_point(2.2298, -0.041), 1)
    23.6
    """
    return float(-log / (linear * np.log(10))) if linear < 0 else float("inf")


def boiling_slope(j_t: Floats, log: float, linear: float, constant: float) -> Floats:
    """The rise of `boiling_point` in kelvin per carbon, by which an error in ``J_T`` carries over.

    >>> round(float(boiling_slope(8.0, 0.5836, -0.0034, 2.1005)))  # heptane to nonane: 2 x 26 K
    26
    """
    return np.asarray(boiling_point(j_t, log, linear, constant) * (log / j_t + linear * np.log(10)))


def boiling_carbons(tb: Floats, log: float, linear: float, constant: float) -> Floats:
    """``J_T`` from a boiling point: the inverse of `boiling_point`, NaN beyond its reach.

    >>> round(float(boiling_carbons(128.6, 2.2298, -0.041, 0.4195)), 2)
    8.05
    """
    grid = np.geomspace(0.5, min(turning_point(log, linear), _HEAVIEST), 2000)
    curve = boiling_point(grid, log, linear, constant)
    return np.asarray(np.interp(tb, curve, grid, left=np.nan, right=np.nan))


def hydrocarbon_boiling_index(j: Floats, j_m: Floats, factor: float) -> Floats:
    """``J_T = J - factor * |lg(J / J_M)| * J_M`` (Arutyunov et al. 2005), up to C12.

    >>> round(float(hydrocarbon_boiling_index(6.87, 8.23, 0.7)), 2)  # 2,2,4-trimethylpentane
    6.42
    """
    return np.asarray(j - factor * np.abs(np.log10(j / j_m)) * j_m)


def other_boiling_index(
    j: Floats, j_m: Floats, index: float, mass: float, constant: float
) -> Floats:
    """``lg J_T = index * J + mass * lg J_M + constant`` (Arutyunov et al. 2005).

    For compounds other than hydrocarbons. It runs away at high J: 15 gives 20.8.

    >>> round(float(other_boiling_index(5.14, 4.40, 0.0788, -0.5399, 0.7706)), 1)  # 1-propanol
    6.7
    """
    return np.asarray(10 ** (index * j + mass * np.log10(j_m) + constant))
