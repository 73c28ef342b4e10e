"""Values that a run repeats far more closely than laboratories agree."""

import numpy as np

from ...core.arrays import Floats
from ...core.correlation import Correlation
from .density import heavy_tailed
from .precedents import Precedents, of_others, over_candidates, over_reports

_NEARBY = 20.0  # index units


class Echo:
    """A run repeats one report's values closely if it is that laboratory's, or copied from it."""

    def __init__(self, precedents: Precedents, ri: Floats, model: Correlation) -> None:
        self._model = model
        gap = ri.astype(np.float32)[:, None, None] - precedents.ri
        given = ~np.isnan(gap)
        self._given = given.astype(np.float32)
        gap = gap[given]
        self._density = np.zeros_like(self._given)
        self._density[given] = (
            heavy_tailed(gap, model["echo_narrow"]) + heavy_tailed(gap, model["echo_wide"])
        ) / 2
        self._prior = model["echo_odds"] / max(precedents.comparable, 1)
        self.own: Floats = over_reports(self._density, np.tile(precedents.own, (len(ri), 1)))
        """Each candidate's density at its peak, if the run is the laboratory's own."""
        near = np.zeros_like(self._given)
        if precedents.laboratories:
            near[given] = heavy_tailed(gap, _NEARBY)
        self.own_by_chance: Floats = near.sum(axis=1) @ precedents.own
        """The same for the peak, if it merely lies in the range of the laboratory's compounds."""
        self._odds = np.full((len(ri), given.shape[2]), self._prior)

    def factor(self, likelihood: Floats) -> Floats:
        """What the repeated values do to each candidate's ``likelihood`` by its index."""
        odds = over_reports(self._given, self._odds)
        echoed = over_reports(self._density, self._odds) / likelihood
        factor: Floats = 1 + self._model["echo_most"] * (echoed - odds) / (1 + odds)
        return factor

    def learn(self, probability: Floats, likelihood: Floats) -> None:
        """``probability`` is what the candidates would have without the echo."""
        gain = over_candidates(probability / likelihood, self._density)
        gain -= over_candidates(probability, self._given)
        score = of_others(np.log1p(self._model["echo_share"] * np.maximum(gain, -1)))
        self._odds = self._prior * np.exp(np.minimum(self._model["echo_gain"] * score, 15))


def own_odds(own: Floats, usual: Floats, laboratories: int, model: Correlation) -> Floats:
    """For each peak, the odds that it repeats the laboratory's own list, as the others imply.

    ``own`` and ``usual`` are the densities of a peak at its place, if it does and if not. The more
    sources look like the laboratory's own, the less likely it is that any of them is.
    """
    share = model["own_share"]
    score = model["own_gain"] * of_others(np.log(1 - share + share * own / usual))
    prior = model["own_odds"] / max(laboratories, 1) ** 2
    chance = share / (1 + np.exp(-score.clip(-30, 30)) / prior)
    odds: Floats = chance / (1 - chance)
    return odds
