"""The straight baseline under each group of fused peaks. Places and widths here are in points."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...core.arrays import Floats, Mask
from .detect import Tops
from .feet import Feet, Floor, find_feet, find_floor
from .survey import Survey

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


def find_clusters(trace: Survey, maxima: Tops, shoulders: Tops) -> tuple[list[Cluster], Mask]:
    """The stretches in which something elutes, in order, and which shoulders stand alone.

    Those lie on a steep baseline, not on another peak, and so have clusters of their own.
    """
    floor = find_floor(trace, maxima if len(maxima.apex) else shoulders)
    feet = find_feet(trace, floor, maxima)
    clusters = _clusters(trace, floor, maxima, feet)
    limits = [place for cluster in clusters for place in cluster[:2]]
    alone = np.searchsorted(limits, shoulders.apex) % 2 == 0
    if alone.any():
        feet |= find_feet(trace, floor, shoulders.where(alone))
        clusters = _clusters(trace, floor, maxima.joined(shoulders.where(alone)), feet)
    return clusters, alone


def _clusters(trace: Survey, floor: Floor, tops: Tops, feet: Feet) -> list[Cluster]:
    clusters: list[Cluster] = []
    for start, end, members in _overlapping(tops, feet):
        apex, width = tops.apex[members].tolist(), tops.width[members].tolist()
        anchors = [(start, _level(trace, start, -width[0]))]
        for left, right in pairwise(apex):
            valley = left + int(trace.smoothed[left:right].argmin())
            if left < valley and trace.smoothed[valley] <= floor.level[valley]:
                anchors.append((valley, float(trace.smoothed[valley])))
        anchors.append((end, _level(trace, end, width[-1])))
        for (first, low), (last, high) in pairwise(anchors):
            clusters += _unpierced(trace, Cluster(first, last, low, high), tops)
    return clusters


def _overlapping(tops: Tops, feet: Feet) -> list[tuple[int, int, slice]]:
    """Start, end and members of each group of peaks with no flat signal between them."""
    groups: list[tuple[int, int, slice]] = []
    for k, (apex, width) in enumerate(zip(tops.apex.tolist(), tops.width.tolist(), strict=True)):
        start, end = feet[apex]
        first = k
        while groups and start - groups[-1][1] < 0.5 * min(width, tops.width[first - 1]):
            earlier_start, earlier_end, members = groups.pop()
            start, end, first = min(start, earlier_start), max(end, earlier_end), members.start
        groups.append((start, end, slice(first, k + 1)))
    return groups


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
