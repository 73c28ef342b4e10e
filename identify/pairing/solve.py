"""The best pairing, its rivals, and the probability of every link."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...core.arrays import Floats, Integers
from .classes import logistic
from .evidence import Evidence
from .groups import Pool, best_of, find_groups
from .search import Lattice, Solution, search

LARGEST_GROUP = 7
_WIDTH = 500  # states kept at each step of a search
_SEARCHES = 3
_QUICK_WIDTH = 60
_SCANNED_PEAKS = 50
_SHIFTS_TRIED = 3
_REFINEMENTS = 5
_STEADYING = 4.0  # the stated error and the plain shares count as much as this many pairs


class Pairing(NamedTuple):
    evidence: Evidence
    """With the polar column's shares on the non-polar one's scale, and the error that was used."""
    pool: Pool
    solutions: list[Solution]
    log_total: float
    chances: Floats
    """That two peaks hold one substance; on the diagonal, that a peak has no partner."""
    same_sample: float
    """The probability that the tables have anything to do with each other."""


def solve(evidence: Evidence, count: int) -> Pairing:
    """At most ``count`` solutions. The work is bounded whatever the number of peaks."""
    evidence = _aligned(evidence)
    pool = find_groups(evidence, LARGEST_GROUP)
    # Thinning makes one search too sure of itself; several disagree where that is so.
    lattices = [search(pool, _by_size(evidence), _WIDTH, seed) for seed in range(_SEARCHES)]
    found = dict(s for lattice in lattices for s in lattice.solutions(max(count, _SEARCHES)))
    solutions = [Solution(*s) for s in sorted(found.items(), key=lambda s: -round(s[1], 9))]
    totals = [lattice.log_total for lattice in lattices]
    log_total = float(np.logaddexp.reduce(totals) - np.log(_SEARCHES))
    log_total = max(log_total, float(np.logaddexp.reduce(list(found.values()))))
    same = _same_sample(evidence, log_total)
    chances = _link_chances(pool, np.mean([lattice.chances() for lattice in lattices], axis=0))
    chances = _trust(evidence) * (same * chances + (1 - same) * np.eye(len(chances)))
    return Pairing(evidence, pool, solutions[:count], log_total, chances, same)


def _trust(evidence: Evidence) -> float:
    """In a crowded run, true groups are too large or too many to be tried, and others stand in."""
    beyond = max(len(evidence.ri) / 2 - evidence.model["crowded_peaks"], 0)
    return 1 / (1 + beyond / evidence.model["crowded_halving"])


def _by_size(evidence: Evidence) -> Integers:
    return np.argsort(-evidence.shares.prod(axis=1), kind="stable")


def _link_chances(pool: Pool, of_groups: Floats) -> Floats:
    chances = np.diag(of_groups[: len(pool.prices)])
    for size in range(2, pool.peaks.shape[1] + 1):
        rows = np.flatnonzero(pool.sizes() == size)
        np.add.at(chances, pool.trees(rows, size).links(), of_groups[rows, None])
    return np.asarray(np.minimum(np.maximum(chances, chances.T), 1))


def _same_sample(evidence: Evidence, log_total: float) -> float:
    """Unrelated tables need twice the substances, each of which costs a Poisson process 1/e."""
    fewer = min(evidence.polar.sum(), (~evidence.polar).sum())
    log_odds = log_total - evidence.unrelated.sum() + fewer * (1 - 2 * evidence.model["unmatched"])
    return float(logistic(log_odds + np.log(evidence.model["same_sample_odds"])))


def _aligned(evidence: Evidence) -> Evidence:
    """A large peak that one column lacks, such as the solvent, shifts all the other shares."""
    trials = [evidence, *(_shifted(evidence, shift) for shift in _likely_shifts(evidence))]
    lattices = [quick_search(trial) for trial in trials]
    totals = np.array([lattice.log_total for lattice in lattices])
    totals[1:] += np.log(evidence.model["rescaling_odds"])
    best = int(totals.argmax())
    stated, refined = evidence.area_error, trials[best]
    for turn in range(_REFINEMENTS):
        lattice = quick_search(refined) if turn else lattices[best]
        before, refined = refined, _refined(refined, lattice, stated)
        if turn and refined.area_error < 1.03 * before.area_error:
            break
    return refined


def quick_search(evidence: Evidence) -> Lattice:
    """Over small groups only."""
    largest = 3 if len(evidence.ri) <= 2 * _SCANNED_PEAKS else 2
    return search(find_groups(evidence, largest), _by_size(evidence), _QUICK_WIDTH)


def _shifted(evidence: Evidence, shift: Floats) -> Evidence:
    return replace(evidence, shares=evidence.shares * np.exp(evidence.polar[:, None] * shift))


def _likely_shifts(evidence: Evidence) -> list[Floats]:
    """The log factors at which most peaks find a partner of their own size, if more than at 0."""
    logs = np.log(evidence.shares)
    size = logs.mean(axis=1)
    sides = [np.flatnonzero(side) for side in (~evidence.polar, evidence.polar)]
    first, second = (side[best_of(size[side], _SCANNED_PEAKS)] for side in sides)
    colour = logs - size[:, None]
    tilt = np.median(colour[first], axis=0) - np.median(colour[second], axis=0)
    gaps, error = logs[first, None] - logs[second] - tilt, 1.5 * evidence.area_error
    shifts = np.unique(np.round(gaps.mean(axis=-1) / 0.02)) * 0.02
    density = evidence.link_density[np.ix_(first, second)].sum(axis=-1)
    fits = density * np.exp(-gaps.var(axis=-1) / (2 * error**2))
    fits = fits * np.exp(-(((gaps.mean(axis=-1) - shifts[:, None, None]) / error) ** 2) / 2)
    scores = np.log(fits.sum(axis=2) + 0.05 * density.mean() + 1e-12).sum(axis=1)
    scores[scores < scores[np.abs(shifts + tilt.mean()).argmin()]] = -np.inf
    chosen: list[float] = []
    while len(chosen) < _SHIFTS_TRIED and np.isfinite(scores).any():
        chosen.append(shifts[scores.argmax()])
        scores[np.abs(shifts - chosen[-1]) < 2 * error] = -np.inf
    return [shift + tilt for shift in chosen]


def _refined(evidence: Evidence, lattice: Lattice, stated: float) -> Evidence:
    """The scale and the area error that the plain pairs show. The error is never lowered."""
    pairs = np.flatnonzero(lattice.pool.sizes() == 2)
    first, second = (end[:, 0] for end in lattice.pool.trees(pairs, 2).links())
    gaps = np.log(evidence.shares[first] / evidence.shares[second])
    own = evidence.own_error[first] ** 2 + evidence.own_error[second] ** 2
    chances, freedom = lattice.chances()[pairs, None], evidence.model["tail_freedom"]
    if chances.sum() < _STEADYING:  # one wrong pair among so few would excuse itself
        return evidence
    misfits = (gaps**2 / (own + 2 * evidence.area_error**2)).sum(axis=1, keepdims=True)
    counts = chances / (1 + own / (2 * stated**2))
    weights = counts * (freedom + gaps.shape[1]) / (freedom + misfits)
    shift = (weights * gaps).sum(axis=0) / (weights.sum(axis=0) + _STEADYING)
    squares = (weights * ((gaps - shift) ** 2 - own)).sum() / 2 + _STEADYING * stated**2
    error = np.sqrt(max(squares / (counts.sum() + _STEADYING), stated**2))
    return replace(_shifted(evidence, shift), area_error=float(error))
