"""How well the bank covers this run, judged by how often its peaks fall on the bank's compounds.

A laboratory's own bank covers nearly every peak of its runs, and a bank of essential oils almost
none of a fuel's. A hidden factor scales the weight of all that nobody has reported.
"""

import numpy as np

from ...core.arrays import Floats, Mask
from ...core.correlation import Correlation
from .density import heavy_tailed
from .library import Crowd

_NODES = np.linspace(-4, 4, 9)


def novelty_factor(found: Crowd, expected: Crowd, heard: Mask, model: Correlation) -> Floats:
    """The factor at each peak, as the other peaks that are ``heard`` imply it.

    ``found`` is the weight that lies at each peak, ``expected`` what would lie there by chance.
    """
    factors = np.exp(model["novelty_spread"] * _NODES)

    def total(crowd: Crowd) -> Floats:
        new: Floats = np.outer(crowd.unreported + crowd.unknown, factors)
        new += crowd.reported[:, None]
        return new

    chance = total(expected)
    fit = model["coverage_gain"] * heard[:, None] * np.log(total(found) / chance)
    score = fit.sum(axis=0) - fit + np.log(heavy_tailed(_NODES, 1.0))
    belief = np.exp(score - score.max(axis=1, keepdims=True)) / chance
    mean: Floats = belief @ factors / belief.sum(axis=1)
    return mean
