"""Sharing a cluster out among its peaks: by drop lines, and by skimming riders off a tail."""

from dataclasses import dataclass, field
from itertools import groupby, pairwise

import numpy as np

from ...core.arrays import Floats
from .baseline import Cluster
from .detect import Tops
from .survey import Survey
from .valleys import LOW_VALLEY, background_level

_RIDER_RATIO = 10.0  # a rider is at least this many times lower than its parent,
_RIDER_NARROWNESS = 3.0  # or this many times narrower
_MOST_LIFT = 3.0  # a peak that the tail lifts is still taken for a third of its whole height
_TAIL_FALL = 5.0  # a flank that falls by more than this within a rider's width is no tail
_LEAST_TAIL = 0.02  # of the rider's height; under it, a drop line is as good
_LEAST_SHOULDER = 0.02  # of the parent's height; under it, a shoulder is not worth a note
_LEAST_BULGE = 0.1  # of the tail's level; under it, a rider with no maximum is a kink in the tail
_MOST_BACKGROUND = 0.04  # of a peak's area; where more would go, the valleys are not background


@dataclass(eq=False)
class Piece:
    """One peak: from point ``start`` on, its own signal and what lies under it."""

    start: int
    excess: Floats
    under: Floats
    separation: str
    notes: list[str] = field(default_factory=list)

    @property
    def end(self) -> int:
        return self.start + len(self.excess) - 1


def split_cluster(survey: Survey, cluster: Cluster, tops: Tops, shoulders: Tops) -> list[Piece]:
    """The peaks of a cluster. ``tops`` and ``shoulders`` count their places from its start."""
    span = slice(cluster.start, cluster.end + 1)
    line = cluster.line()
    raw, shape = survey.values[span] - line, survey.smoothed[span] - line
    valleys = [int(a + shape[a:b].argmin()) for a, b in pairwise(tops.apex)]
    edges = [0, *valleys, len(raw) - 1]
    pieces = []
    for parent, family in groupby(range(len(tops.apex)), _owners(shape, tops, edges).__getitem__):
        members = list(family)
        first, last = edges[members[0]], edges[members[-1] + 1]
        apex = int(tops.apex[parent])
        main = Piece(first, raw[first : last + 1].copy(), line[first : last + 1], "baseline")
        riders = tops.where(np.array([k for k in members if k != parent], np.int64))
        if len(shoulders.apex):
            own = shoulders.where((shoulders.apex > first) & (shoulders.apex < last))
            riders = riders.joined(_riding_shoulders(main, own, shape, shape[apex]))
        skimmed = [
            piece
            for group in _fused(riders, apex)
            for piece in _skim(survey, cluster, group, _room(group, apex, first, last))
        ]
        for piece in skimmed:
            under = slice(piece.start - first, piece.end - first + 1)
            main.excess[under] = piece.under - main.under[under]
        valley = max(shape[first] * (first > 0), shape[last] * (last < edges[-1]))
        if valley > LOW_VALLEY * shape[apex]:
            main.separation = "drop"
        if len(tops.apex) > 1:
            left = max([edges[parent], *(min(p.end, apex - 1) for p in skimmed if p.start < apex)])
            right = min([edges[parent + 1], *(p.start for p in skimmed if p.start > apex)])
            _stand_on_background(main, shape, (left, apex, right), tops.width[parent])
        pieces += [*skimmed, main]
    for piece in pieces:
        piece.start += cluster.start
    return pieces


def _riding_shoulders(parent: Piece, shoulders: Tops, shape: Floats, height: float) -> Tops:
    """The shoulders low enough to skim. One higher up cannot be parted, and is noted instead."""
    level = shape[shoulders.apex]
    low = level * _RIDER_RATIO < height
    if np.any(shoulders.height[~low] > _LEAST_SHOULDER * height):
        parent.notes.append("has a shoulder")
    return shoulders.where(low & (shoulders.height > _LEAST_BULGE * level))


def _stand_on_background(
    piece: Piece, shape: Floats, places: tuple[int, int, int], width: float
) -> None:
    """Raise a peak's baseline to the valleys before and after its apex that are background."""
    left, apex, right = places
    if max(shape[left], shape[right]) > LOW_VALLEY * shape[apex]:
        return
    before = background_level(shape[apex::-1], apex - left, width)
    after = background_level(shape[apex:], right - apex, width)
    if not (before or after):
        return
    first, last = left if before else piece.start, right if after else piece.end
    raised = np.linspace(before, after, last - first + 1)
    kept = slice(first - piece.start, last - piece.start + 1)
    excess = piece.excess[kept] - raised
    pierced = (raised - shape[first : last + 1]).max() > 0.1 * raised.max()
    if not pierced and excess.sum() > (1 - _MOST_BACKGROUND) * piece.excess.sum():
        piece.start, piece.excess, piece.under = first, excess, piece.under[kept] + raised


def _owners(shape: Floats, tops: Tops, edges: list[int]) -> list[int]:
    """For each peak, the one on whose tail or front it rides; else itself."""
    owners = list(range(len(tops.apex)))
    for k in range(1, len(owners)):
        falling = shape[edges[k + 1]] < shape[edges[k]]  # else the next peak's front is under it
        if falling and _rides(shape, tops, k, owners[k - 1], edges[k]):
            owners[k] = owners[k - 1]
    for k in reversed(range(len(owners) - 1)):
        free = owners[k] == k and owners[k + 1] != k
        if free and _rides(shape, tops, k, owners[k + 1], edges[k + 1]):
            owners[k] = owners[k + 1]
    return owners


def _rides(shape: Floats, tops: Tops, child: int, parent: int, valley: int) -> bool:
    """Whether a peak is much lower or narrower than another, whose flank runs on under it."""
    height, flank, apex = shape[tops.apex[child]], shape[valley], tops.apex[parent]
    bump = min(height, max(tops.height[child], height / _MOST_LIFT))
    low = child > parent and bump * _RIDER_RATIO < shape[apex] and flank > _LEAST_TAIL * height
    narrow = tops.width[child] * _RIDER_NARROWNESS < tops.width[parent] and flank > 0.1 * height
    if not (low or narrow):
        return False
    toward = shape[apex : valley + 1] if child > parent else shape[valley : apex + 1][::-1]
    before = toward[: max(len(toward) - round(tops.width[child]), 1)]
    return bool(before.min() < _TAIL_FALL * flank)


def _fused(riders: Tops, parent: int) -> list[Tops]:
    """Riders in groups that are too close to be skimmed one by one."""
    if not len(riders.apex):
        return []
    apart = np.diff(riders.apex) > 1.5 * (riders.width[:-1] + riders.width[1:])
    apart |= np.diff(riders.apex > parent)
    groups = np.split(np.arange(len(riders.apex)), np.flatnonzero(apart) + 1)
    return [riders.where(group) for group in groups]


def _room(group: Tops, parent: int, first: int, last: int) -> tuple[int, int]:
    """How far the skim line under a group may reach."""
    low = max(first, int(group.apex[0] - 2.5 * group.width[0]))
    high = min(last, int(group.apex[-1] + 3.5 * group.width[-1]))
    return (max(low, parent), high) if group.apex[0] > parent else (low, min(high, parent))


def _skim(survey: Survey, cluster: Cluster, group: Tops, bounds: tuple[int, int]) -> list[Piece]:
    """Cut riders off along the exponential that touches the tail on both sides of them."""
    low, high = bounds
    if not low < group.apex[0] <= group.apex[-1] < high:
        return []
    raw, shape = survey.values[cluster.start :], survey.smoothed[cluster.start :]
    lowest = min(cluster.start_level, cluster.end_level, float(shape[low : high + 1].min()))
    offset = 10 * float(survey.noise[cluster.start]) - lowest
    logs = np.log(shape[low : high + 1] + offset)
    start, end = _tangent(logs, int(group.apex[0]) - low, int(group.apex[-1]) - low)
    under = np.exp(np.linspace(logs[start], logs[end], end - start + 1)) - offset
    start, end = start + low, end + low
    above = shape[start : end + 1] - under
    valleys = [int(a + above[a:b].argmin()) for a, b in pairwise(group.apex - start)]
    return [
        Piece(
            start + a, raw[start + a : start + b + 1] - under[a : b + 1], under[a : b + 1], "skim"
        )
        for a, b in pairwise([0, *valleys, end - start])
    ]


def _tangent(values: Floats, first: int, last: int) -> tuple[int, int]:
    """Where one line touches the values from below, before ``first`` and after ``last``."""
    start, end = 0, len(values) - 1
    place = np.arange(len(values))
    for _ in range(8):
        tilted = values - place * (values[end] - values[start]) / (end - start)
        touching = int(tilted[:first].argmin()), last + 1 + int(tilted[last + 1 :].argmin())
        if touching == (start, end):
            break
        start, end = touching
    return start, end
