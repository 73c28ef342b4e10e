"""A smoothed, evenly spaced copy of a curve, on which baselines, summits and feet are found."""

from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...core.arrays import Floats, Integers, Mask
from .baseline import Baseline
from .elution import Elution
from .request import Span

# Lengths are in points of the copy, and so in shares of the run.
_POINTS = 2000
_SMOOTHING = 4
_BEND_REACH = 30
_ANCHOR = 80

_CLEAR = 10
"""A summit stands this many times the noise above the baseline and above its valleys."""
_DENSE = 200
_NEAR_BASELINE = 0.05
_MOST_ROUNDS = 20


class Summit(NamedTuple):
    at: int
    height: float


@dataclass(frozen=True, eq=False)
class Survey:
    volume: Floats
    signal: Floats
    noise: float
    rough: Baseline
    """A first baseline for the whole run."""

    def index(self, volume: float) -> int:
        return int(abs(self.volume - volume).argmin())

    def above(self, baseline: Baseline) -> Floats:
        return self.signal - baseline.at(self.volume)

    def summits(self, baseline: Baseline, within: Span) -> list[Summit]:
        from scipy.signal import find_peaks

        net, first, last = self.above(baseline), *map(self.index, within)
        least = max(_CLEAR * self.noise, 1e-4 * np.ptp(net), 1e-9 * abs(self.signal).max())
        found = find_peaks(net[first : last + 1], height=least, prominence=least)[0] + first
        return [Summit(int(at), float(net[at])) for at in found]

    def feet(
        self, baseline: Baseline, tops: tuple[int, int], bounds: tuple[int, int]
    ) -> tuple[int, int]:
        """Where the signal first meets the baseline, outwards from the first and the last top."""
        net = self.above(baseline)
        down = np.flatnonzero(net <= 1e-7 * net[tops[0] : tops[1] + 1].max())
        return (
            int(down[down < tops[0]].max(initial=bounds[0])),
            int(down[down > tops[1]].min(initial=bounds[1])),
        )

    def baseline_around(self, first: int, last: int) -> Baseline:
        """Through the nearest quiet stretch on each side, or else the end of the run.

        A low tail looks quiet, so the stretches are moved out to where the tail meets the line,
        for as long as that moves the line by more than the noise, and by less each time.
        """
        quiet = np.flatnonzero(self._quiet(self.above(self.rough)[first : last + 1].max()))
        under, baseline = self.volume[[first, last]], self._through(quiet, first, last)
        moved = np.inf
        for _ in range(_MOST_ROUNDS):
            start, stop = map(self.index, baseline.ends)
            first, last = self.feet(baseline, (first, last), (start, stop))
            wider = self._through(quiet, first, last)
            move = abs(wider.at(under) - baseline.at(under)).max()
            if move >= moved:
                break
            baseline, moved = wider, move
            if move <= self.noise / 4:
                break
        return baseline

    def _through(self, quiet: Integers, first: int, last: int) -> Baseline:
        before, after = quiet[quiet <= first][-_ANCHOR:], quiet[quiet >= last][:_ANCHOR]
        sides = (before if len(before) else [0], after if len(after) else [_POINTS - 1])
        start, stop = (float(self.volume[side].mean()) for side in sides)
        low, high = (float(self.signal[side].mean()) for side in sides)
        return Baseline((start, stop), (low, high))

    def _quiet(self, height: float) -> Mask:
        padded = np.pad(self.signal, _BEND_REACH, mode="reflect", reflect_type="odd")
        bend = abs(padded[: -2 * _BEND_REACH] - 2 * self.signal + padded[2 * _BEND_REACH :])
        windows = sliding_window_view(np.pad(bend, _BEND_REACH // 2), _BEND_REACH + 1)
        straight = windows.max(axis=1) <= max(5 * self.noise, 1e-4 * height)
        low = abs(self.above(self.rough)) <= _NEAR_BASELINE * height + 3 * self.noise
        return np.asarray(straight & low)


def survey_of(curve: Elution, noise: float) -> Survey:
    if len(curve.volume) >= _DENSE:  # a lone high point is then a spike, not a peak
        medians = np.median(sliding_window_view(np.pad(curve.signal, 1, mode="edge"), 3), axis=1)
        curve = replace(curve, signal=medians)
    each = -(-len(curve.volume) // _POINTS)
    fine = np.linspace(*curve.span, _POINTS * each)
    volume, signal = (v.reshape(_POINTS, each).mean(axis=1) for v in (fine, curve.at(fine)))
    padded = np.pad(signal, _SMOOTHING, mode="reflect", reflect_type="odd")
    smooth = sliding_window_view(padded, 2 * _SMOOTHING + 1).mean(axis=1)
    return Survey(volume, smooth, noise, _rough_baseline(volume, smooth))


def _rough_baseline(volume: Floats, signal: Floats) -> Baseline:
    """Of the lines from the first third of the run to the last, the one most closely followed."""
    early = np.linspace(0, _POINTS // 3, 12).astype(int)
    lines = (
        Baseline((volume[i], volume[j]), (signal[i], signal[j]))
        for i, j in product(early, _POINTS - 1 - early)
    )

    def misfit(line: Baseline) -> float:
        net = np.sort(signal - line.at(volume))
        return float(np.sort(abs(net))[_POINTS // 4] + max(0.0, -net[_POINTS // 4]))

    return min(lines, key=misfit)
