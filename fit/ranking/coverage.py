"""How well the bank covers this run, judged by how often its peaks fall on the bank's compounds.

A laboratory's own bank covers nearly every peak of its runs, and a bank of essential oils almost
none of a fuel's. Two hidden factors scale the weights: one for what nobody has reported, and one
for that together with what was reported only once.
"""

import numpy as np

from ...core.arrays import Floats
from ...core.correlation import Correlation
from .density import heavy_tailed
from .library import Crowd

_NODES = np.linspace(-4, 4, 9)


def coverage(
    found: Crowd, expected: Crowd, heard: Floats, model: Correlation
) -> tuple[Floats, Floats]:
    """Each peak's factors on rare and on new compounds, as the other peaks imply them.

    ``found`` is the weight that lies at each peak, ``expected`` what would lie there by chance.
    """
    first, second = (nodes.ravel() for nodes in np.meshgrid(_NODES, _NODES))
    rare = np.exp(model["rarity_spread"] * first)
    new = rare * np.exp(model["novelty_spread"] * second)

    def total(crowd: Crowd) -> Floats:
        weight: Floats = crowd.common[:, None] + crowd.rare[:, None] * rare
        weight += (crowd.unreported + crowd.unknown)[:, None] * new
        return weight

    chance = total(expected)
    fit = model["coverage_gain"] * heard[:, None] * np.log(total(found) / chance)
    score = fit.sum(axis=0) - fit + np.log(heavy_tailed(first, 1.0) * heavy_tailed(second, 1.0))
    belief = np.exp(score - score.max(axis=1, keepdims=True)) / chance
    return belief @ rare / belief.sum(axis=1), belief @ new / belief.sum(axis=1)
