"""Where peaks leave the baseline and return to it. All places and widths here are in points."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...core.arrays import Floats, Mask
from .detect import Tops, usual_width
from .filters import first_true, windows
from .survey import Survey

_FLOOR_WIDTHS = 15  # to each side: what stays raised for longer than twice this is baseline
_SLOPE_WIDTHS = 5
_LOOK_AHEAD_WIDTHS = 1.5
_FLAT_NOISES = 1.0
_PENETRATION_NOISES = 3.0


class Cluster(NamedTuple):
    """Fused peaks, or one alone, over one straight baseline. ``end`` is its last point."""

    start: int
    end: int
    start_level: float
    end_level: float

    def line(self) -> Floats:
        count = self.end - self.start
        return self.start_level + np.arange(count + 1) * (
            (self.end_level - self.start_level) / count
        )


class _Floor(NamedTuple):
    """The signal's lower envelope, its slope, and whether the signal is down on it."""

    level: Floats
    slope: Floats
    touched: Mask


def find_clusters(trace: Survey, tops: Tops) -> list[Cluster]:
    """The stretches in which something elutes, in order."""
    floor = _floor(trace, tops)
    clusters: list[Cluster] = []
    for start, end, members in _overlapping(trace, tops, floor):
        apex, width = tops.apex[members], tops.width[members]
        anchors = [(start, _level(trace, start, -width[0]))]
        for left, right in pairwise(apex):
            valley = int(left + trace.smoothed[left:right].argmin())
            if left < valley and trace.smoothed[valley] <= floor.level[valley]:
                anchors.append((valley, float(trace.smoothed[valley])))
        anchors.append((end, _level(trace, end, width[-1])))
        for (first, low), (last, high) in pairwise(anchors):
            clusters += _unpierced(trace, Cluster(first, last, low, high), tops)
    return clusters


def _floor(trace: Survey, tops: Tops) -> _Floor:
    """A morphological opening, on cells that are each one peak wide."""
    width = usual_width(tops, trace.noise)
    for apex, own, _ in zip(*tops.where(tops.width > 3 * width[tops.apex]), strict=True):
        near = width[max(int(apex - own), 0) : int(apex + 2 * own)]
        np.maximum(near, own / 3, out=near)
    cell = np.cumsum(1 / width).astype(np.int64)
    starts = np.flatnonzero(np.diff(cell, prepend=-1))
    lowest = np.minimum.reduceat(trace.smoothed, starts)
    opened = windows(windows(lowest, _FLOOR_WIDTHS).min(axis=1), _FLOOR_WIDTHS).max(axis=1)
    place = np.arange(len(starts))
    sides = []
    for shift in (-_SLOPE_WIDTHS, _SLOPE_WIDTHS):
        other = np.clip(place + shift, 0, len(starts) - 1)
        sides.append((opened[other] - opened) / np.where(other == place, 1, starts[other] - starts))
    # The gentler side, so that a solvent's front does not pass for drift.
    slope = np.median([*sides, np.zeros(len(starts))], axis=0)
    touched = lowest <= opened + trace.noise[starts]
    return _Floor(opened[cell] + trace.noise, slope[cell], touched[cell])


def _overlapping(trace: Survey, tops: Tops, floor: _Floor) -> list[tuple[int, int, slice]]:
    """Start, end and members of each group of peaks with no flat signal between them."""
    groups: list[tuple[int, int, slice]] = []
    for k, (apex, width) in enumerate(zip(tops.apex.tolist(), tops.width.tolist(), strict=True)):
        start, end = (_foot(trace, floor, apex, width, side) for side in (-1, 1))
        first = k
        while groups and start - groups[-1][1] < 0.5 * min(width, tops.width[first - 1]):
            earlier_start, earlier_end, members = groups.pop()
            start, end, first = min(start, earlier_start), max(end, earlier_end), members.start
        groups.append((start, end, slice(first, k + 1)))
    return groups


def _foot(trace: Survey, floor: _Floor, apex: int, width: float, side: int) -> int:
    """Walk down one side, past any riders, until the signal falls no faster than the drift."""
    ahead = max(round(_LOOK_AHEAD_WIDTHS * width), 2)
    flank = trace.smoothed[apex::side][: round(2 * _FLOOR_WIDTHS * width) + ahead]
    lowest = np.minimum.accumulate(flank - side * floor.slope[apex] * np.arange(len(flank)))
    later = np.concatenate([lowest[ahead:], np.full(min(ahead, len(lowest)), lowest[-1])])
    done = lowest - later < _FLAT_NOISES * trace.noise[apex]
    clear = round(4 * width)
    done[clear:] |= floor.touched[apex::side][clear : len(done)]
    done[: max(round(width / 2), 1)] = False
    steps = first_true(done)
    # The last of the foot is lost in the noise, so go on a little unless the signal rises again.
    further = flank[steps : steps + round(width / 2) + 1]
    steps += max(first_true(further > further[0] + 2 * trace.noise[apex]) - 1, 0)
    return apex + side * steps


def _level(trace: Survey, place: int, outward: float) -> float:
    """The baseline at a peak's foot: the mean of the signal around it, if that is calm."""
    reach = round(abs(outward) / 2)
    here = float(trace.smoothed[place])
    inward = reach // 3
    before, after = (reach, inward) if outward < 0 else (inward, reach)
    mean = float(trace.values[max(place - before, 0) : place + after + 1].mean())
    return mean if abs(mean - here) < 2 * trace.noise[place] else here


def _unpierced(trace: Survey, whole: Cluster, tops: Tops) -> Iterator[Cluster]:
    """Bend the baseline down to wherever the signal passes below it."""
    waiting = [whole]
    while waiting:
        part = waiting.pop()
        first, last = tops.apex.searchsorted([part.start + 1, part.end])
        if first >= last:
            continue
        excess = trace.smoothed[part.start : part.end + 1] - part.line()
        deepest = int(excess[1:-1].argmin()) + 1
        place = part.start + deepest
        if excess[deepest] > -_PENETRATION_NOISES * trace.noise[place]:
            yield part
        else:
            level = float(trace.smoothed[place])
            waiting.append(part._replace(start=place, start_level=level))
            waiting.append(part._replace(end=place, end_level=level))
