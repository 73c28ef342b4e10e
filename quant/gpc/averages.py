"""The averages of a molar-mass distribution."""

from math import isfinite, nan

import numpy as np

from ...core.arrays import Floats
from .equations import MarkHouwink, intrinsic_viscosity


def mass_averages(
    mass: Floats, weight: Floats, pair: MarkHouwink | None = None
) -> dict[str, float]:
    """``Mn = Σw/Σ(w/M)``, ``Mw = ΣwM/Σw``, ``Mz = ΣwM²/ΣwM`` and ``Mz+1 = ΣwM³/ΣwM²``, in g/mol.

    With a Mark–Houwink pair, also ``[η] = Σw·K·M^α/Σw`` in dL/g and ``Mv = ([η]/K)^(1/α)``. An
    average is NaN where negative weights have made one of its sums negative.

    >>> found = mass_averages(np.array([1000.0, 3000.0]), np.array([1.0, 1.0]))
    >>> [round(found[name]) for name in ("mn", "mw", "mz", "mz1")]
    [1500, 2000, 2500, 2800]
    """
    moles, total, first, second, third = (
        _positive(weight @ mass**power) for power in (-1.0, 0.0, 1.0, 2.0, 3.0)
    )
    viscosity = _positive(weight @ intrinsic_viscosity(mass, pair)) / total if pair else nan
    return {
        "mn": total / moles,
        "mw": first / total,
        "mz": second / first,
        "mz1": third / second,
        "mv": (viscosity / pair.k) ** (1 / pair.alpha) if pair else nan,
        "dispersity": first * moles / total**2,
        "intrinsic_viscosity": viscosity,
    }


def _positive(value: np.floating | Floats) -> float:
    return float(value) if isfinite(value) and value > 0 else nan
