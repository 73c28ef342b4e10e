"""The two equations of the retention index."""

import numpy as np

from ..core.arrays import Floats, Integers


def programmed_index(rt: Floats, rung_rt: Floats, rung_ri: Floats) -> Floats:
    """Index in a temperature-programmed run.

    ``I = Ia + (Ib - Ia)(t - ta)/(tb - ta)`` between the rungs a and b (van den Dool and Kratz,
    1963). Times are in any one unit and the rungs' rise. Beyond either end of the ladder its
    outermost segment is extended.

    >>> programmed_index(np.array([6.0]), np.array([5.0, 7.0]), np.array([1000.0, 1100.0]))
    array([1050.])
    """
    a = segment_of(rt, rung_rt)
    part = (rt - rung_rt[a]) / (rung_rt[a + 1] - rung_rt[a])
    return rung_ri[a] + (rung_ri[a + 1] - rung_ri[a]) * part


def isothermal_index(rt: Floats, rung_rt: Floats, rung_ri: Floats, dead_time: float) -> Floats:
    """Index in an isothermal run: `programmed_index` in ``lg(t - dead time)`` (Kovats, 1958).

    Times are in any one unit. The rungs come after the dead time; a peak that does not gives NaN.

    >>> heptane_octane = np.array([172.0, 218.0]), np.array([700.0, 800.0])
    >>> isothermal_index(np.array([189.0]), *heptane_octane, dead_time=0).round(2)
    array([739.77])
    """
    adjusted = np.where(rt > dead_time, rt - dead_time, np.nan)
    return programmed_index(np.log10(adjusted), np.log10(rung_rt - dead_time), rung_ri)


def segment_of(rt: Floats, rung_rt: Floats) -> Integers:
    """For each time, the first of the two rungs that give its index."""
    before = np.searchsorted(rung_rt, rt, side="right") - 1
    return np.clip(before, 0, len(rung_rt) - 2).astype(np.int64)
