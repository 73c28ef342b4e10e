"""Sharing a cluster out among its peaks: by drop lines, and by skimming riders off a tail."""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from ...core.arrays import Floats
from .baseline import Cluster
from .detect import Tops
from .survey import Survey

_RIDER_RATIO = 10.0  # a rider is at most this many times lower than its parent
_TAIL_FALL = 5.0  # a flank that falls by more than this within a rider's width is no tail
_LEAST_TAIL = 0.02  # of the rider's height; under it, a drop line is as good


@dataclass(eq=False)
class Piece:
    """One peak: from point ``start`` on, its own signal and what lies under it."""

    start: int
    excess: Floats
    under: Floats
    separation: str
    notes: list[str] = field(default_factory=list)


def split_cluster(trace: Survey, cluster: Cluster, tops: Tops, shoulders: Tops) -> list[Piece]:
    """The peaks of a cluster. ``tops`` and ``shoulders`` count their places from its start."""
    span = slice(cluster.start, cluster.end + 1)
    line = cluster.line()
    raw, shape = trace.values[span] - line, trace.smoothed[span] - line
    noise = float(trace.noise[cluster.start])
    valleys = [int(a + shape[a:b].argmin()) for a, b in pairwise(tops.apex)]
    edges = [0, *valleys, len(raw) - 1]
    parents = _parents(shape, tops, edges)
    pieces = []
    for parent, following in pairwise([*parents, len(tops.apex)]):
        first, last = edges[parent], edges[following]
        riding = tops.where(np.arange(parent + 1, following))
        own = shoulders.where((shoulders.apex > first) & (shoulders.apex < last))
        low = shape[own.apex] * _RIDER_RATIO < shape[tops.apex[parent]]
        rest = raw[first : last + 1].copy()
        for group in _fused(riding, own.where(low)):
            bounds = _room(group, tops.apex[parent], first, last)
            for piece in _skim(raw, shape, group, bounds, noise):
                rest[piece.start - first :][: len(piece.under)] = piece.under
                piece.under = piece.under + line[piece.start :][: len(piece.under)]
                pieces.append(piece)
        separation = "drop" if len(parents) > 1 else "baseline"
        notes = [] if low.all() else ["has a shoulder"]
        pieces.append(Piece(first, rest, line[first : last + 1], separation, notes))
    for piece in pieces:
        piece.start += cluster.start
    return pieces


def _parents(shape: Floats, tops: Tops, edges: list[int]) -> list[int]:
    """The peaks that do not ride on the tail of an earlier one."""
    parents = [0]
    for k in range(1, len(tops.apex)):
        parent, valley = tops.apex[parents[-1]], edges[k]
        height, tail = shape[tops.apex[k]], shape[valley]
        earlier = max(valley - round(tops.width[k]), parent)
        gentle = shape[parent : earlier + 1].min() < _TAIL_FALL * tail
        small = (height - tail) * _RIDER_RATIO < shape[parent]
        if not (small and gentle and tail > _LEAST_TAIL * height and shape[edges[k + 1]] < height):
            parents.append(k)
    return parents


def _fused(riders: Tops, shoulders: Tops) -> list[Tops]:
    """Riders in groups that are too close to be skimmed one by one."""
    if not len(riders.apex) + len(shoulders.apex):
        return []
    every = riders.joined(shoulders)
    apart = np.diff(every.apex) > 1.5 * (every.width[:-1] + every.width[1:])
    groups = np.split(np.arange(len(every.apex)), np.flatnonzero(apart) + 1)
    return [every.where(group) for group in groups]


def _room(group: Tops, parent: int, first: int, last: int) -> tuple[int, int]:
    """How far the skim line under a group may reach."""
    low = max(first, int(group.apex[0] - 2.5 * group.width[0]))
    high = min(last, int(group.apex[-1] + 3.5 * group.width[-1]))
    return (max(low, parent), high) if group.apex[0] > parent else (low, min(high, parent))


def _skim(
    raw: Floats, shape: Floats, group: Tops, bounds: tuple[int, int], noise: float
) -> list[Piece]:
    """Cut riders off along the exponential that touches the tail on both sides of them."""
    low, high = bounds
    if not low < group.apex[0] <= group.apex[-1] < high:
        return []
    offset = 10 * noise - min(float(shape[low : high + 1].min()), 0.0)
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
