"""The index on phenyl5 of a compound that has only a boiling point and a structure."""

import numpy as np

from ...core.arrays import Floats, Mask
from ...core.correlation import Correlation
from .group_model import Prediction, Structures, is_familiar, sum_increments

ALKANE_TERMS = tuple(f"alkane_{power}" for power in range(5))

_CONTRADICTION = 4.0  # deviations between the two routes
_GROSS = 350.0  # index units between the bare boiling point and the structure


def alkane_design(tb_k: Floats) -> Floats:
    """Powers of ``(Tb - 450 K)/100 K``, one for each of `ALKANE_TERMS`."""
    return np.vander((tb_k - 450) / 100, len(ALKANE_TERMS), increasing=True).astype(np.float64)


def alkane_index(tb_k: Floats, coefficients: Floats) -> Floats:
    """Index of the n-alkane that boils at ``tb_k``: a polynomial in ``(Tb - 450 K)/100 K``.

    >>> alkane_index(np.array([450.0, 550.0]), np.array([1000, 480, 60, 0, 0]))
    array([1000., 1540.])
    """
    return alkane_design(tb_k) @ coefficients


def boiling_base(model: Correlation, tb_k: Floats) -> Floats:
    """`alkane_index` within the range of the fitted alkanes, and NaN beyond."""
    low, high = model.ranges["tb_k"]
    inside = np.where((tb_k >= low) & (tb_k <= high), tb_k, np.nan)
    return alkane_index(inside, np.array([model[term] for term in ALKANE_TERMS]))


def from_structure(model: Correlation, structures: Structures) -> Prediction:
    """100 for each carbon, and the increments."""
    total, sd = sum_increments(model, structures)
    return Prediction(100 * structures["carbon"] + total, sd)


def from_boiling_point(model: Correlation, structures: Structures, tb_k: Floats) -> Prediction:
    """The index of the equally boiling alkane, and the increments."""
    total, sd = sum_increments(model, structures)
    return Prediction(boiling_base(model, tb_k) + total, sd)


def is_credible(base: Floats, structural: Prediction) -> Mask:
    """False for a boiling point that was evidently taken at reduced pressure, or is misfiled."""
    return np.asarray(np.abs(base - structural.value) <= _GROSS + structural.sd)


def estimate_index(
    boiling: Correlation, structural: Correlation, structures: Structures, tb_k: Floats
) -> Prediction:
    """The two routes, weighted by their precision.

    Their disagreement enters the deviation, so a doubtful boiling point widens it. One that is far
    too low for the structure was taken at reduced pressure, and is ignored. Any other
    contradiction withholds the estimate, as does a structure unlike those of the fit.
    """
    first = from_boiling_point(boiling, structures, tb_k)
    second = from_structure(structural, structures)
    weight = second.sd**2 / (first.sd**2 + second.sd**2)
    gap = first.value - second.value
    agree = is_credible(boiling_base(boiling, tb_k), second) & (
        np.abs(gap) <= _CONTRADICTION * np.hypot(first.sd, second.sd)
    )
    both = agree & is_familiar(boiling, structures)
    alone = ~agree & (gap < 0) & is_familiar(structural, structures)
    sd = np.sqrt(weight * first.sd**2 + weight * (1 - weight) * gap**2)
    return Prediction(
        np.select([both, alone], [second.value + weight * gap, second.value], np.nan),
        np.where(both, sd, second.sd),
    )
