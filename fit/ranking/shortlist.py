"""The few dozen candidates of each peak that are worth weighing against the whole run."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ...core.arrays import Floats, Integers, Mask
from .density import heavy_tailed
from .library import Library

LENGTH = 40
_BROAD = 10.0  # index units: scatter and drift together, before the run's own are known
_REACH = 150.0

Evidence = Callable[[Integers], Floats]
"""What a peak's other measurements make of the library's compounds at these places: the
likelihood against that of an unknown compound. Where there is no index, per index unit."""


class Shortlist(NamedTuple):
    """One row a peak."""

    places: Integers
    filled: Mask
    """False where a peak has fewer candidates than the row has room for."""
    rest_reported: Floats
    """The weight of the reported compounds that were left off."""
    rest_unreported: Floats
    """The same for unreported ones, against their `Crowd` at the peak."""


class _Choice(NamedTuple):
    places: Integers
    reported: float
    unreported: float


def broad_width(library: Library) -> Floats:
    """The scale of each compound's error in a run of which nothing is known."""
    return np.hypot(np.hypot(_BROAD * library.unit, library.doubt), library.scatter / 2)


class Shortlister:
    """Remembers its choice at each index, which is most of the work in a batch of runs."""

    def __init__(self, library: Library, length: int = LENGTH) -> None:
        self.library, self.length = library, length
        self.width = broad_width(library)
        self._chosen: dict[float, _Choice] = {}

    def __call__(self, ri: Floats, evidence: Sequence[Evidence | None] = ()) -> Shortlist:
        choices = [
            self._choose(index, weigh) if weigh else self._remembered(round(index))
            for index, weigh in zip(ri.tolist(), evidence or [None] * len(ri), strict=True)
        ]
        counts = np.array([len(choice.places) for choice in choices])
        filled = np.arange(max(counts.max(), 1)) < counts[:, None]
        places = np.zeros(filled.shape, np.int64)
        places[filled] = np.concatenate([choice.places for choice in choices])
        unreported = np.array([choice.unreported for choice in choices])
        return Shortlist(
            places,
            filled,
            np.array([choice.reported for choice in choices]),
            unreported / (self.library.crowd(ri).unreported + 1e-9),
        )

    def _remembered(self, ri: float) -> _Choice:
        if ri not in self._chosen:
            self._chosen[ri] = self._choose(ri, None)
        return self._chosen[ri]

    def _choose(self, ri: float, weigh: Evidence | None) -> _Choice:
        library, reach = self.library, _REACH * self.library.unit
        low, high = np.searchsorted(library.centre[: library.indexed], [ri - reach, ri + reach])
        near, places = slice(low, high), np.arange(low, high)
        score = library.weight[near] * heavy_tailed(ri - library.centre[near], self.width[near])
        unreported = library.unreported[near] > 0
        if weigh:
            bare = slice(library.indexed, len(library.ids))
            places = np.concatenate([places, np.arange(bare.start, bare.stop)])
            score = np.concatenate([score, library.weight[bare]]) * weigh(places)
            unreported = library.unreported[places] > 0
        best = np.arange(len(score))
        if len(score) > self.length:
            best = np.sort(np.argpartition(score, -self.length)[-self.length :])
        best = best[np.argsort(-score[best], kind="stable")]
        best = best[score[best] > 0]
        score[best] = 0
        left = float(score @ unreported)
        return _Choice(places[best], max(float(score.sum()) - left, 0), left)
