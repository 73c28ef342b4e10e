"""What peaks tell each other directly: a compound elutes once, and in its turn."""

import numpy as np

from ...core.arrays import Floats, Integers

_SWEEPS = 4
_TWICE = 1e-4  # the odds that a compound gives a second peak all the same
_ORDERED = 16  # the candidates of each peak whose order is compared


def still_free(compounds: Integers, weight: Floats, elsewhere: Floats, free: Floats) -> Floats:
    """The chance that no other peak takes each candidate, refined from ``free``.

    Belief propagation for one-to-one matching (Williams and Lau, IEEE Trans. Aerosp. Electron.
    Syst. 50 (2014) 2942). ``compounds`` numbers the candidates from 0.

    >>> one = np.ones((2, 1))  # two peaks want one compound at odds of 9 and of 1
    >>> still_free(np.zeros((2, 1), int), one * [[9], [1]], np.ones(2), one).round(1).tolist()
    [[0.5], [0.1]]
    """
    for _ in range(_SWEEPS):
        offered = weight * free
        rivals = np.maximum(offered.sum(axis=1, keepdims=True) - offered, 0)
        claim = np.minimum(weight / (rivals + elsewhere[:, None]), 1e9)
        claims = np.bincount(compounds.ravel(), claim.ravel())[compounds]
        free = _TWICE + (1 - _TWICE) / (1 + np.maximum(claims - claim, 0))
    return free


class Order:
    """Neighbours keep the order of their references more often than independent errors would."""

    def __init__(self, ri: Floats, centre: Floats, scale: Floats, strength: float) -> None:
        centre, scale = centre[:, :_ORDERED], scale[:, :_ORDERED] + 0.5
        gap = centre[1:, None, :] - centre[:-1, :, None]
        z = np.nan_to_num(1.5 * gap / np.hypot(scale[1:, None, :], scale[:-1, :, None]))
        against = np.exp(-z.clip(-12, 12))
        # The chance of the seen order if errors were half as large, over that if they are not.
        ratio = (1 + against) / (1 + against**2)
        self._gain = strength * (ratio - 1) * (np.diff(ri) > 0)[:, None, None]

    def factor(self, probability: Floats) -> Floats:
        """What the neighbouring peaks' candidates say of each candidate."""
        factor, near = np.ones_like(probability), probability[:, :_ORDERED]
        factor[:-1, :_ORDERED] *= 1 + (self._gain @ near[1:, :, None])[..., 0]
        factor[1:, :_ORDERED] *= 1 + (near[:-1, None, :] @ self._gain)[:, 0]
        return factor


def at_most_once(compounds: Integers, probability: Floats) -> Floats:
    """Scale down whatever compound's probabilities sum to more than one over the run.

    Belief propagation is slow to settle between two peaks that want one compound equally.
    """
    sums = np.bincount(compounds.ravel(), probability.ravel())
    capped: Floats = probability / np.maximum(sums, 1)[compounds]
    return capped
