"""The search, against a plain enumeration of every solution."""

from itertools import combinations

import numpy as np
import pytest

from chrombank.identify.pairing.groups import Pool
from chrombank.identify.pairing.search import search

PEAKS = 7
GROUPS = [group for size in (1, 2, 3) for group in combinations(range(PEAKS), size)]


def every_solution(left):
    if not left:
        yield ()
    for number, group in enumerate(GROUPS):
        if left and group[0] == min(left) and left.issuperset(group):
            yield from ((number, *rest) for rest in every_solution(left - set(group)))


@pytest.fixture(scope="module")
def problem():
    rng = np.random.default_rng(0)
    peaks = np.array([(*group, -1, -1)[:3] for group in GROUPS])
    pool = Pool(peaks, 0 * peaks, rng.normal(0, 2, len(peaks)), rng.normal(0, 1, PEAKS))
    solutions = [tuple(sorted(found)) for found in every_solution(set(range(PEAKS)))]
    weights = {found: np.exp(pool.log_weights[list(found)].sum()) for found in solutions}
    return pool, rng.permutation(PEAKS), weights


def test_a_wide_search_is_exact(problem):
    pool, order, weights = problem
    lattice, total = search(pool, order, 1000), sum(weights.values())
    chances = [sum(w for s, w in weights.items() if n in s) / total for n in range(len(GROUPS))]
    assert lattice.log_total == pytest.approx(np.log(total))
    assert lattice.chances() == pytest.approx(chances)
    best = sorted(weights, key=weights.get, reverse=True)
    assert [solution.groups for solution in lattice.solutions(2)] == best[:2]


def test_a_narrow_search_keeps_the_total_on_average(problem):
    pool, order, weights = problem
    totals = [np.exp(search(pool, order, 8, seed).log_total) for seed in range(200)]
    assert np.mean(totals) == pytest.approx(sum(weights.values()), rel=0.15)
