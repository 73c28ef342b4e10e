"""A straight baseline, the level at its ends, and the noise about it."""

from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial

from ...core.arrays import Floats
from .elution import Elution
from .request import Span

_END_REACH = 0.005
"""An end's level is averaged this share of the baseline's length to either side."""
_STRETCHES = 25
_FEWEST_STRETCHES = 5
_SHORTEST_STRETCH = 6


class Baseline(NamedTuple):
    ends: Span
    levels: Span

    def at(self, volume: Floats) -> Floats:
        (start, stop), (first, last) = self
        return first + (last - first) * (volume - start) / (stop - start)

    def moved(self, first: float, last: float) -> "Baseline":
        return Baseline(self.ends, (self.levels[0] + first, self.levels[1] + last))


def baseline_on(curve: Elution, ends: Span) -> Baseline:
    """The line that meets the curve at two volumes."""
    reach = _END_REACH * (ends[1] - ends[0])
    return Baseline(ends, (_level(curve, ends[0], reach), _level(curve, ends[1], reach)))


def baseline_noise(curve: Elution) -> float:
    """The signal's deviation about a parabola, in the lower quartile of 25 stretches.

    Differences between neighbours would miss the slow noise of a filtered detector, and it is the
    slow noise that moves a baseline's end. It is NaN where the points are too few to tell noise
    from the peak's own shape.
    """
    count = min(_STRETCHES, len(curve.volume) // _SHORTEST_STRETCH)
    if count < _FEWEST_STRETCHES:
        return np.nan
    stretches = (np.array_split(values, count) for values in (curve.volume, curve.signal))
    deviations = []
    for x, y in zip(*stretches, strict=True):
        scaled = (x - x.mean()) / np.ptp(x)
        misses = y - polynomial.polyval(scaled, polynomial.polyfit(scaled, y, 2))
        deviations.append(np.sqrt(misses @ misses / (len(x) - 3)))
    return float(np.quantile(deviations, 0.25, method="lower"))


def _level(curve: Elution, volume: float, reach: float) -> float:
    near = abs(curve.volume - volume) <= reach
    if near.sum() < 3:
        return float(np.interp(volume, curve.volume, curve.signal))
    return float(polynomial.polyfit(curve.volume[near] - volume, curve.signal[near], 1)[0])
