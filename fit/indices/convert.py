"""Converting an index between families of phases, by way of phenyl5."""

import numpy as np

from ...core.correlation import Correlation
from .group_model import Prediction, Structures, is_familiar, sum_increments
from .names import POLAR_SPOKES


def family_shift(family: str, model: Correlation, structures: Structures) -> Prediction:
    """The index on ``family`` less that on phenyl5.

    Between non-polar families the shift is small, and a compound with no usable structure takes
    the typical one. Toward a polar family it takes a structure like those of the fit.
    """
    shift, sd = sum_increments(model, structures)
    if family in POLAR_SPOKES:
        return Prediction(np.where(is_familiar(model, structures), shift, np.nan), sd)
    plain = np.isnan(shift)
    return Prediction(
        np.where(plain, model["typical_shift"], shift), np.where(plain, model["typical_sd"], sd)
    )
