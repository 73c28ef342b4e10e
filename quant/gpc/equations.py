"""The Mark–Houwink relation, and the universal calibration that follows from it."""

from math import log10
from typing import NamedTuple

from ...core.arrays import Floats


class MarkHouwink(NamedTuple):
    """``k`` in dL/g and ``alpha``, for one polymer in one solvent at one temperature."""

    k: float
    alpha: float

    def __str__(self) -> str:
        return f"K = {self.k:.4g} dL/g, α = {self.alpha:.4g}"


def intrinsic_viscosity(mass: Floats, pair: MarkHouwink) -> Floats:
    """``[η] = K·M^α`` in dL/g, with M in g/mol. It holds for chains above a few thousand g/mol.

    >>> round(intrinsic_viscosity(1750330, MarkHouwink(4.57e-4, 0.693)), 3)  # Khaustov et al.
    9.692
    """
    return pair.k * mass**pair.alpha


def lg_coil_size(lg_mass: Floats, pair: MarkHouwink) -> Floats:
    """``lg([η]·M) = lg K + (1 + α)·lg M``, by which a column separates any polymer (Benoit).

    >>> lg_coil_size(5.0, MarkHouwink(1e-4, 0.5))
    3.5
    """
    return log10(pair.k) + (1 + pair.alpha) * lg_mass


def lg_mass_of_coil(lg_size: Floats, pair: MarkHouwink) -> Floats:
    """``lg M = (lg([η]·M) − lg K)/(1 + α)``, the inverse of `lg_coil_size`.

    >>> lg_mass_of_coil(3.5, MarkHouwink(1e-4, 0.5))
    5.0
    """
    return (lg_size - log10(pair.k)) / (1 + pair.alpha)
