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


def find_clusters(survey: Survey, maxima: Tops, shoulders: Tops) -> tuple[list[Cluster], Mask]:
    """The stretches in which something elutes, in order, and which shoulders stand alone.

    Those lie on a steep baseline, not on another peak, and so have clusters of their own.
    """
    floor = find_floor(survey, maxima if len(maxima.apex) else shoulders)
    feet = find_feet(survey, floor, maxima)
    clusters = _clusters(survey, floor, maxima, feet)
    limits = [place for cluster in clusters for place in cluster[:2]]
    alone = np.searchsorted(limits, shoulders.apex) % 2 == 0
    if alone.any():
        feet |= find_feet(survey, floor, shoulders.where(alone))
        clusters = _clusters(survey, floor, maxima.joined(shoulders.where(alone)), feet)
    return clusters, alone


def _clusters(survey: Survey, floor: Floor, tops: Tops, feet: Feet) -> list[Cluster]:
    clusters: list[Cluster] = []
    for start, end, members in _overlapping(tops, feet):
        apex, width = tops.apex[members].tolist(), tops.width[members].tolist()
        anchors = [(start, _foot_level(survey, start, -width[0]))]
        for left, right in pairwise(apex):
            valley = left + int(survey.smoothed[left:right].argmin())
            if left < valley and survey.smoothed[valley] <= floor.level[valley]:
                anchors.append((valley, _valley_level(survey, valley)))
        anchors.append((end, _foot_level(survey, end, width[-1])))
        for (first, low), (last, high) in pairwise(anchors):
            clusters += _unpierced(survey, Cluster(first, last, low, high), tops)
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


def _foot_level(survey: Survey, place: int, outward: float) -> float:
    """The baseline at a peak's foot: the mean of the signal around it, if that is calm."""
    reach = round(abs(outward) / 2)
    here = float(survey.smoothed[place])
    inward = reach // 3
    before, after = (reach, inward) if outward < 0 else (inward, reach)
    mean = float(survey.values[max(place - before, 0) : place + after + 1].mean())
    return mean if abs(mean - here) < 2 * survey.noise[place] else here


def _valley_level(survey: Survey, place: int) -> float:
    """Smoothing fills a narrow valley in, so it counts only as far as noise can explain it."""
    return float(min(survey.smoothed[place], survey.values[place] + 2 * survey.noise[place]))


def _unpierced(survey: Survey, whole: Cluster, tops: Tops) -> Iterator[Cluster]:
    """Bend the baseline down to wherever the signal passes below it."""
    waiting = [whole]
    while waiting:
        part = waiting.pop()
        first, last = tops.apex.searchsorted([part.start + 1, part.end])
        if first >= last:
            continue
        excess = survey.smoothed[part.start : part.end + 1] - part.line()
        deepest = int(excess[1:-1].argmin()) + 1
        place = part.start + deepest
        if excess[deepest] > -_PENETRATION_NOISES * survey.noise[place]:
            yield part
        else:
            level = _valley_level(survey, place)
            waiting.append(part._replace(start=place, start_level=level))
            waiting.append(part._replace(end=place, end_level=level))
