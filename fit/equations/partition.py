"""Partition between hexane and acetonitrile (Arutyunov et al. 2014), for a non-polar phase."""

import numpy as np

from ...core.arrays import Floats
from .alkanes import hydrocarbon_boiling_index


def alkane_lg_kc(ri: Floats, intercept: Floats | float, slope: Floats | float) -> Floats:
    """The n-alkanes' line, ``lg Kc = intercept + slope * I``; Kc is hexane over acetonitrile.

    >>> round(float(alkane_lg_kc(1000, 0.126, 0.000881)), 3)
    1.007
    """
    return intercept + slope * ri


def partition_difference(
    ri: Floats, lg_kc: Floats, intercept: Floats | float, slope: Floats | float
) -> Floats:
    """``delta = (I - I_lgK) / 100``, where ``I_lgK`` is the index of an alkane with this Kc.

    The paper omits the division by 100 that its numbers need.

    >>> round(float(partition_difference(634, -0.870, 0.126, 0.000881)), 2)  # 1-butanol
    17.65
    """
    return (ri - (lg_kc - intercept) / slope) / 100


def corrected_index(ri: Floats, delta_partition: Floats, a: Floats | float) -> Floats:
    """Carbon number of the n-alkane with this compound's mass, or with its boiling point.

    ``J_M = I/100 - a_M * delta``, and ``J_T`` likewise with ``a_T``.

    >>> round(float(corrected_index(793, 12.20, -0.02)), 3)  # butyl acetate
    8.174
    """
    return ri / 100 - a * delta_partition


def older_parameter(ri: Floats, lg_kc: Floats) -> Floats:
    """The older rule's ``j = I/1000 - lg Kc``. Given j in place of lg Kc, it returns lg Kc.

    >>> round(float(older_parameter(634, -0.870)), 3)  # 1-butanol
    1.504
    """
    return ri / 1000 - lg_kc


def older_mass_index(ri: Floats, j: Floats, limit: float) -> Floats:
    """``J_M = I/100`` for j up to ``limit``, and one less above it. Stated for j from -0.5.

    >>> round(float(older_mass_index(634, 1.504, 0.15)), 2)  # 1-butanol
    5.34
    """
    return np.asarray(ri / 100 - (j > limit))


def older_boiling_index(ri: Floats, j: Floats, j_m: Floats, limit: float, factor: float) -> Floats:
    """``J_T = J - factor * |lg(J / J_M)| * J_M`` for j up to ``limit``, with a plus above it.

    >>> round(float(older_boiling_index(634, 1.504, 5.34, 0.75, 0.7)), 2)  # 1-butanol
    6.62
    """
    lowered = hydrocarbon_boiling_index(ri / 100, j_m, factor)
    return np.where(j > limit, 2 * ri / 100 - lowered, lowered)
