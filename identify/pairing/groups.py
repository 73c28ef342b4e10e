"""The groups of peaks that are worth considering, grown one peak at a time."""

from typing import NamedTuple

import numpy as np

from ...core.arrays import Floats, Integers
from .evidence import TINY, Evidence, Trees

_CELLS = 600_000  # trees times peaks times places, tried at each size
_WEIGHED = 50_000  # balanced trees weighed at each size
_KEPT = 12_000
_MISFIT = 30.0  # squared deviations between the columns' sums, beyond which no group is tried
_LARGE_MISFIT = 12.0  # the same for four peaks or more
_NEGLIGIBLE = np.log(1e-6)
_SWEEPS, _STEP = 40, 0.4


class Pool(NamedTuple):
    """Candidate groups, padded with -1. The first are the peaks, each alone and in order."""

    peaks: Integers
    parents: Integers
    log_weights: Floats
    prices: Floats
    """For each peak, the log weight that its usual explanations earn."""

    def gains(self) -> Floats:
        """The log weights less the prices. Every solution pays each price once."""
        return np.asarray(self.log_weights - np.append(self.prices, 0)[self.peaks].sum(axis=1))

    def take(self, rows: Integers) -> "Pool":
        return Pool(self.peaks[rows], self.parents[rows], self.log_weights[rows], self.prices)

    def trees(self, rows: Integers, size: int) -> Trees:
        return Trees(self.peaks[rows, :size], self.parents[rows, :size])

    def sizes(self) -> Integers:
        return np.asarray((self.peaks >= 0).sum(axis=1))


def find_groups(evidence: Evidence, largest: int) -> Pool:
    """Groups of up to ``largest`` peaks whose shares balance.

    Where there are too many to try, those of the peaks that are worst explained so far go first.
    """
    count = len(evidence.ri)
    trees = Trees(np.arange(count)[:, None], np.zeros((count, 1), np.int64))
    alone = evidence.log_weights(trees)
    pool = Pool(_padded(trees.peaks, largest), _padded(trees.parents, largest), alone, alone)
    for size in range(2, min(largest, count) + 1):
        balanced = _grown(trees, evidence, pool.prices, _WEIGHED, balanced=True)
        pool = _priced(_joined(pool, balanced, evidence.log_weights(balanced)))
        if size < largest:
            room = _CELLS // (count * size)
            trees = _grown(trees, evidence, pool.prices, room, balanced=False)
    return pool


def _grown(trees: Trees, evidence: Evidence, prices: Floats, room: int, *, balanced: bool) -> Trees:
    """The most promising ways to link one more peak to a tree."""
    size = trees.peaks.shape[1]
    density = evidence.link_density.sum(axis=-1)
    link = np.log(density + TINY) + evidence.overlap.mean()
    worth = evidence.unrelated - prices
    open_to = np.ones((len(trees.peaks), len(prices)), np.bool_)
    np.put_along_axis(open_to, trees.peaks, False, axis=1)
    if balanced:
        open_to &= _misfits(trees, evidence) < (_MISFIT if size < 3 else _LARGE_MISFIT)
    row, place, peak = np.nonzero((density > 0)[trees.peaks] & open_to[:, None, :])
    so_far = worth[trees.peaks].sum(axis=1) + link[trees.links()].sum(axis=1)
    host = trees.peaks[row, place]
    promise = so_far[row] + link[host, peak] + worth[peak]
    # A tree is reached once for each of its leaves, and is known by the sum of its links' marks.
    marks = random_marks(link.size).reshape(link.shape)
    marks = marks + marks.T
    near = best_of(promise, 2 * room)
    names = marks[trees.links()].sum(axis=1)[row[near]] + marks[host[near], peak[near]]
    distinct = near[np.unique(names, return_index=True)[1]]
    kept = distinct[best_of(promise[distinct], room)]
    return Trees(
        np.column_stack([trees.peaks[row[kept]], peak[kept]]),
        np.column_stack([trees.parents[row[kept]], place[kept]]),
    )


def _misfits(trees: Trees, evidence: Evidence) -> Floats:
    """By tree and further peak, the squared deviations between the two columns' sums."""
    signed = evidence.signs[:, None] * evidence.shares
    excess, spread = signed[trees.peaks].sum(axis=1), evidence.variance[trees.peaks].sum(axis=1)
    return np.asarray(
        sum(
            (excess[:, d, None] + signed[:, d]) ** 2
            / (spread[:, d, None] + evidence.variance[:, d])
            for d in range(signed.shape[1])
        )
    )


def random_marks(count: int) -> Integers:
    """Fixed numbers whose sums, wrapping around, tell sets apart."""
    return np.random.PCG64(0).random_raw(count).view(np.int64)


def best_of(values: Floats, count: int) -> Integers:
    """The places of the ``count`` largest values, in their own order; ties go to the first."""
    if len(values) <= count:
        return np.arange(len(values))
    least = np.partition(values, -count)[-count]
    above, tied = np.flatnonzero(values > least), np.flatnonzero(values == least)
    return np.sort(np.concatenate([above, tied[: count - len(above)]]))


def _padded(table: Integers, width: int) -> Integers:
    return np.pad(table, ((0, 0), (0, width - table.shape[1])), constant_values=-1)


def _joined(pool: Pool, trees: Trees, log_weights: Floats) -> Pool:
    width = pool.peaks.shape[1]
    joined = Pool(
        np.vstack([pool.peaks, _padded(trees.peaks, width)]),
        np.vstack([pool.parents, _padded(trees.parents, width)]),
        np.concatenate([pool.log_weights, log_weights]),
        pool.prices,
    )
    gains = joined.gains()
    gains[: len(pool.prices)] = np.inf
    kept = best_of(gains, _KEPT)
    return joined.take(kept[gains[kept] > 2 * _NEGLIGIBLE])


def _priced(pool: Pool) -> Pool:
    """Sinkhorn's scaling: the prices at which each peak's groups have gains that sum to one."""
    group, place = np.nonzero(pool.peaks >= 0)
    peak, prices = pool.peaks[group, place], pool.prices
    for _ in range(_SWEEPS):
        gains = np.exp(pool.log_weights - np.bincount(group, prices[peak]))
        prices = prices + _STEP * np.log(np.bincount(peak, gains[group]))
    return pool._replace(prices=prices)
