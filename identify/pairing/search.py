"""Summing over the ways to divide all the peaks into groups.

The peaks are taken from the largest down. A state is the set of smaller peaks that the groups
chosen so far have used up; ways that lead to one state are merged. This is exact while the
states are few. Beyond ``width`` of them, the light ones are thinned evenly and the survivors
carry their weight (Fearnhead and Clifford, J. R. Stat. Soc. B 65 (2003) 887).
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...core.arrays import Floats, Integers, Mask
from .groups import Pool, best_of, random_marks

_CHOICES = 250  # groups tried for each peak
_ARCS_PER_STATE = 4


class Step(NamedTuple):
    """Arcs between two layers of states. The group is -1 where the peak was used already."""

    source: Integers
    target: Integers
    group: Integers
    flow: Floats
    """The weight that arrives along each arc."""


class Solution(NamedTuple):
    groups: tuple[int, ...]
    log_weight: float


@dataclass(frozen=True)
class Lattice:
    pool: Pool
    steps: list[Step]
    log_total: float
    """Of the weights of all solutions."""

    def chances(self) -> Floats:
        """The probability of each group."""
        chances, reached = np.zeros(len(self.pool.peaks) + 1), np.ones(1)
        for step in reversed(self.steps):
            used = step.flow * (reached / np.bincount(step.target, step.flow))[step.target]
            np.add.at(chances, step.group, used)
            reached = np.asarray(np.bincount(step.source, used), np.float64)
        return chances[:-1]

    def solutions(self, count: int) -> list[Solution]:
        """The best solution, then the best that each take some other step, by falling weight."""
        weights = np.append(self.pool.log_weights, 0)
        before, into = _sweep([(s.source, s.target, weights[s.group]) for s in self.steps])
        after, onward = _sweep([(s.target, s.source, weights[s.group]) for s in self.steps[::-1]])
        after, onward = after[::-1], onward[::-1]
        turns = [(-before[-1][0], 0, onward[0][0])]
        for t, s in enumerate(self.steps if count > 1 else []):
            through = before[t][s.source] + weights[s.group] + after[t + 1][s.target]
            # An arc that is its target's best way in lies on a path that turns off later, or never.
            through[into[t]] = -np.inf
            turns += [(-through[a], t, a) for a in best_of(through, count) if through[a] > -np.inf]
        return [
            Solution(self._path(t, int(arc), into, onward), -float(cost))
            for cost, t, arc in sorted(turns)[:count]
        ]

    def _path(
        self, at: int, arc: int, into: list[Integers], onward: list[Integers]
    ) -> tuple[int, ...]:
        arcs = {at: arc}
        for t in range(at - 1, -1, -1):
            arcs[t] = into[t][self.steps[t + 1].source[arcs[t + 1]]]
        for t in range(at + 1, len(self.steps)):
            arcs[t] = onward[t][self.steps[t - 1].target[arcs[t - 1]]]
        return tuple(sorted({int(self.steps[t].group[a]) for t, a in arcs.items()} - {-1}))


def _sweep(layers: list[tuple[Integers, Integers, Floats]]) -> tuple[list[Floats], list[Integers]]:
    """Viterbi's: for each state, the best weight so far and the arc that brings it."""
    best, arcs = [np.zeros(1)], []
    for start, end, weight in layers:
        offered = best[-1][start] + weight
        order = np.lexsort((-offered, end))
        arcs.append(order[np.unique(end[order], return_index=True)[1]])
        best.append(offered[arcs[-1]])
    return best, arcs


def search(pool: Pool, order: Integers, width: int, seed: int = 0) -> Lattice:
    """``order`` lists the peaks, largest first. ``seed`` shifts the thinning."""
    count, gains = len(order), pool.gains()
    places = np.append(np.argsort(order), count)[pool.peaks]
    holds = np.zeros((len(places) + 1, count + 1), np.bool_)
    np.put_along_axis(holds[:-1], places, True, axis=1)
    holds, leader = holds[:, :count], places.min(axis=1)
    marks = np.append(np.append(random_marks(count), 0)[places].sum(axis=1), 0)
    used, names, weight = np.zeros((1, count), np.bool_), np.zeros(1, np.int64), np.ones(1)
    steps, log_total = [], float(pool.prices.sum())
    offsets = np.random.default_rng(seed).random((count, 2))
    for t, peak in enumerate(order):
        led = np.flatnonzero(leader == t)
        choices = np.union1d(led[best_of(gains[led], _CHOICES)], [peak])
        source, group = _arcs(used, t, choices, holds[choices])
        flow = weight[source] * np.exp(np.where(group < 0, 0, gains[group]))
        flow = _thinned(flow, _ARCS_PER_STATE * width, offsets[t, 0])
        source, group, flow = source[flow > 0], group[flow > 0], flow[flow > 0]
        names, one, target = np.unique(
            names[source] + marks[group], return_index=True, return_inverse=True
        )
        weight = _thinned(np.asarray(np.bincount(target, flow), np.float64), width, offsets[t, 1])
        alive, kept = weight > 0, (weight > 0)[target]
        steps.append(
            Step(source[kept], (alive.cumsum() - 1)[target[kept]], group[kept], flow[kept])
        )
        used, names = used[source[one[alive]]] | holds[group[one[alive]]], names[alive]
        log_total += float(np.log(weight.sum()))
        weight = weight[alive] / weight.sum()
    return Lattice(pool, _without_dead_ends(steps), log_total)


def _arcs(used: Mask, t: int, choices: Integers, holds: Mask) -> tuple[Integers, Integers]:
    free, taken = np.flatnonzero(~used[:, t]), np.flatnonzero(used[:, t])
    involved = holds.any(axis=0)
    clashes = used[free][:, involved].astype(np.float32) @ holds[:, involved].T.astype(np.float32)
    choice, state = np.nonzero(clashes.T == 0)
    return np.append(free[state], taken), np.append(choices[choice], np.full(len(taken), -1))


def _thinned(weights: Floats, room: int, offset: float) -> Floats:
    """About ``room`` weights with the same sum: the heavy as they are, the light sampled."""
    if len(weights) <= room:
        return weights
    level = weights.sum() / room
    for _ in range(5):
        light = weights < level
        level = weights @ light / max(room - (~light).sum(), 1) or level
    light = weights < level
    passed = np.floor(np.cumsum(weights * light) / level + offset)
    return np.where(light, level * np.diff(passed, prepend=0), weights)


def _without_dead_ends(steps: list[Step]) -> list[Step]:
    """Only the states from which the end is reached, numbered anew."""
    alive, kept = np.zeros(1, np.int64), []
    for step in reversed(steps):
        on = np.isin(step.target, alive)
        target = np.searchsorted(alive, step.target[on])
        alive, source = np.unique(step.source[on], return_inverse=True)
        kept.append(Step(source, target, step.group[on], step.flow[on]))
    return kept[::-1]
