"""Pairing on a polar phase that is not known: on each that it may be, by weight of evidence."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .evidence import Evidence
from .solve import Pairing, quick_search, solve

_HOPELESS = 10.0  # the log odds, by a quick search, beyond which a phase gets no full one


class Weighed(NamedTuple):
    pairing: Pairing
    """The solutions are those on the best phase; the probabilities allow for the others."""
    best: int
    chance: float
    """That the phase is the best one."""


def weigh_phases(trials: Sequence[Evidence], count: int) -> Weighed:
    """``trials`` differ in their ranges of ΔI. Of several, the first is on wax."""
    if len(trials) == 1:
        return Weighed(solve(trials[0], count), 0, 1.0)
    wax, others = trials[0].model["wax_if_unstated"], len(trials) - 1
    priors = np.log([wax, *[(1 - wax) / others] * others])
    rough = priors + [quick_search(trial).log_total for trial in trials]
    kept = np.flatnonzero(rough > rough.max() - _HOPELESS)
    pairings = [solve(trials[at], count) for at in kept.tolist()]
    weights = priors[kept] + [pairing.log_total for pairing in pairings]
    chances = np.exp(weights - np.logaddexp.reduce(weights))
    best = int(chances.argmax())
    mixed = pairings[best]._replace(
        chances=np.average([pairing.chances for pairing in pairings], axis=0, weights=chances),
        log_total=pairings[best].log_total - float(np.log(chances[best])),
    )
    return Weighed(mixed, int(kept[best]), float(chances[best]))
