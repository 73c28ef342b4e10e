"""Which compounds occur together."""

import numpy as np

from ...core.arrays import Floats
from ...core.correlation import Correlation
from .precedents import Precedents, of_others, over_candidates, over_reports

_USUAL_PEAKS = 50


class Company:
    """Favours the compounds of the samples that resemble the run."""

    def __init__(
        self, precedents: Precedents, reported: Floats, total: float, model: Correlation
    ) -> None:
        self._holds, self._size, self._model = precedents.holds, precedents.size, model
        self._mass = precedents.size * precedents.weight
        self._rest = max(total - self._mass.sum(), 1.0)
        self._known = reported > 0
        self._inverse_share = np.where(self._known, total / np.maximum(reported, 1e-9), 0)
        # Presence less its expectation, scaled to unit length: two such rows give a correlation.
        self._usual = self._mass / total
        self._count = over_reports(self._holds, np.ones((len(reported), len(self._size))))
        shared = over_reports(self._holds, np.tile(self._usual, (len(reported), 1)))
        length = self._count - 2 * self._count * shared + self._count**2 * (self._usual**2).sum()
        self._length = np.maximum(length, 0)
        self._scale = 1 / np.sqrt(self._length + 2)

    def factor(self, probability: Floats, taken: Floats) -> Floats:
        """``taken`` is the probability of each candidate summed over the other peaks."""
        m, short = self._model, _USUAL_PEAKS / max(len(probability), 10)
        lift = self._lift(probability, m["likeness_gain"] * short**0.25)
        pull = m["pair_gain"] * short**0.5 * self._correlation(probability, taken)
        mixed = 1 - m["likeness_share"] + m["likeness_share"] * lift
        return np.where(self._known, mixed * np.exp(pull.clip(-3, 3)), 1)

    def _lift(self, probability: Floats, gain: float) -> Floats:
        """How much commoner each candidate is in like samples than in all."""
        overlap = self._model["likeness_overlap"]
        ratio = over_candidates(probability * self._inverse_share, self._holds) / self._size
        ratio += np.maximum(1 - (probability * self._known).sum(axis=1, keepdims=True), 0) / 2
        score = gain * of_others(np.log(1 - overlap + overlap * ratio))
        best = score.max(axis=1, keepdims=True, initial=0)
        like, rest = np.exp(score - best) * self._mass, np.exp(-best) * self._rest
        among = over_reports(self._holds, like / self._size) * self._inverse_share
        # The rest of the bank is one more sample, which holds what the chosen ones do not explain.
        chosen = over_reports(self._holds, np.tile(self._usual / self._size, (len(like), 1)))
        left = np.maximum(1 - chosen * self._inverse_share, 0) * (1 + self._mass.sum() / self._rest)
        lift: Floats = (among + rest * left) / (like.sum(axis=1, keepdims=True) + rest)
        return lift

    def _correlation(self, probability: Floats, taken: Floats) -> Floats:
        """The summed correlation of each candidate's presence with the other peaks' compounds."""
        amounts = probability * self._scale
        profile = over_candidates(amounts, self._holds)
        profile = of_others(profile - (amounts * self._count).sum(axis=1)[:, None] * self._usual)
        product = (
            over_reports(self._holds, profile) - self._count * (profile @ self._usual)[:, None]
        )
        others: Floats = self._scale * (product - taken * self._scale * self._length)
        return others
