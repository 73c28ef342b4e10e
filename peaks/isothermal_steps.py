"""Counting the carbons between alkanes at one temperature, where their times obey an exact law."""

from itertools import product

import numpy as np

from ..core.arrays import Floats, Integers
from .chain import LIKE_SIZE, Chain

_MEMBERS = range(5, 11)  # fewer cannot test the law, and more do not elute at one temperature
_FACTORS = np.geomspace(1.3, 3.5, 300)  # by which one carbon lengthens the adjusted time
_TOLERANCE = 0.03  # of a spacing


def recount_isothermal(rt: Floats, size: Floats, chain: Chain) -> Chain:
    """The series that obeys the law: every peak of the chain's size, or else the chain's own.

    A chain that does not obey it, as under a temperature programme, is left as it is.

    >>> rt = 1 + 2.0 ** np.array([0, 2, 3, 4, 5])
    >>> recount_isothermal(rt, np.ones(5), Chain(np.arange(5), np.arange(5))).carbons.tolist()
    [0, 2, 3, 4, 5]
    """
    alike = np.abs(np.log(size / np.median(size[chain.members]))) < np.log(LIKE_SIZE)
    for members in (np.union1d(np.flatnonzero(alike), chain.members), chain.members):
        if len(members) in _MEMBERS and (carbons := _lawful_carbons(rt[members])) is not None:
            return Chain(members, carbons)
    return chain


def _lawful_carbons(times: Floats) -> Integers | None:
    """The count with the fewest gaps for which ``t = t0 + a * factor**carbons``."""
    spacings = np.log(np.diff(times))
    for steps in sorted(product((1, 2), repeat=len(spacings)), key=sum):
        carbons = np.cumsum([0, *steps])
        misfit = np.log(np.diff(_FACTORS[:, None] ** carbons)) - spacings
        if np.ptp(misfit, axis=1).min() < 2 * _TOLERANCE:
            return carbons
    return None
