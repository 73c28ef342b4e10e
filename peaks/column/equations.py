"""Plate theory. Sources: a university lecture on it, and Pavlovskii's thesis talk for overload."""

import math
from typing import TypeVar

import polars as pl

from ...core.arrays import Floats
from ...core.units import SECONDS_PER_MINUTE

Value = TypeVar("Value", float, Floats, pl.Expr)

HALF_HEIGHT_SIGMAS = math.sqrt(8 * math.log(2))
"""A Gaussian's width at half height in standard deviations. At the base it is 4."""
BASE_PER_HALF_WIDTH = 4 / HALF_HEIGHT_SIGMAS
COMPLETE_RESOLUTION = 1.5
DETECTION_SNR = 3.0


def plate_count(rt: Value, width_base: Value) -> Value:
    """``N = 16 (t/w)²``, for a run at one temperature. Time and width share any unit.

    >>> plate_count(100.0, 1.0)
    160000.0
    >>> round(plate_count(1.0, BASE_PER_HALF_WIDTH), 3)  # from the width at half height
    5.545
    """
    return 16 * (rt / width_base) * (rt / width_base)


def resolution(distance: Value, first_base: Value, second_base: Value) -> Value:
    """``Rs = 2 Δt / (w1 + w2)``, from the widths at the base. Complete from 1.5.

    >>> resolution(3.0, 1.0, 3.0)
    1.5
    """
    return 2 * distance / (first_base + second_base)


def resolution_from_partition(plates: float, first: float, second: float) -> float:
    """``Rs = √N (Γ2 − Γ1) / (2 (Γ2 + Γ1))``, for retention far above the dead time.

    The lecture's factor 0.424 is on the scale ``Δt / (w½1 + w½2)``; times 1.18 it is this 1/2.

    >>> round(resolution_from_partition(10_000, 95, 105), 2)  # 0.424 × 100 × 0.05 × 1.18
    2.5
    """
    return math.sqrt(plates) * abs(second - first) / (2 * (second + first))


def length_factor(found: Value) -> Value:
    """How many times as long a column must be to resolve a pair completely: Rs grows as √L.

    >>> length_factor(0.75)
    4.0
    """
    return COMPLETE_RESOLUTION**2 / (found * found)


def gaussian_width(area: Value, height: Value) -> Value:
    """The width at half height of a Gaussian of this area and height, ``0.939 A/h``.

    >>> round(gaussian_width(1.0, 1.0), 3)
    0.939
    """
    return area / height * (HALF_HEIGHT_SIGMAS / math.sqrt(2 * math.pi))


def van_deemter(velocity: Floats, a: float, b: float, c: float) -> Floats:
    """The plate height ``H = A + B/u + C u`` at positive carrier velocities.

    >>> import numpy as np
    >>> van_deemter(np.array([20.0]), 0.1, 4, 0.01).tolist()
    [0.5]
    """
    return a + b / velocity + c * velocity


def best_velocity(b: float, c: float) -> float:
    """``u = √(B/C)``, where the plate height is least. B and C must be positive.

    >>> best_velocity(4, 0.01)
    20.0
    """
    return math.sqrt(b / c)


def capacity(length_m: float, diameter_mm: float, film_um: float) -> float:
    """``film × diameter^1.5 × length^0.5``, to which the overload limit is proportional.

    >>> capacity(40, 1, 0.5) / capacity(10, 0.25, 1)
    8.0
    """
    return film_um * diameter_mm * math.sqrt(diameter_mm * length_m)


def mean_velocity(length_m: float, dead_time_min: float) -> float:
    """The carrier's mean velocity ``u = L/t_M`` in cm/s.

    >>> mean_velocity(30, 2)
    25.0
    """
    return 100 * length_m / (SECONDS_PER_MINUTE * dead_time_min)
