"""The parts of the ranking against hand calculations and exact enumeration."""

import itertools

import numpy as np
import polars as pl
import pytest
from harness import ROOT
from scipy.stats import t

from chrombank.fit.ranking.align import align_family
from chrombank.fit.ranking.density import heavy_tailed
from chrombank.fit.ranking.drift import Chain
from chrombank.fit.ranking.matching import Order, still_free
from chrombank.fit.ranking.tally import count_mentions, split_reports
from chrombank.fit.versions import read_seed

NOBODY = pl.Series([], dtype=pl.Int64)


def reported(source_id, compound_id, ri=1000.0, n=1, family="phenyl5"):
    columns = {
        "source_id": source_id,
        "compound_id": compound_id,
        "ri": ri,
        "n": n,
        "family": family,
    }
    return pl.DataFrame(columns).with_columns(
        pl.col("n").cast(pl.Int64),
        pl.lit(None, pl.String).alias("run"),
        *(pl.lit(None, pl.Float64).alias(name) for name in ("temperature_c", "sd")),
    )


def test_the_density_is_students():
    errors = np.array([-40, 0, 1.5, 7])
    assert heavy_tailed(errors, 2.5) == pytest.approx(t.pdf(errors, 3, scale=2.5))


def test_matching_is_near_the_exact_sum_over_assignments():
    weight = np.array([[5.0, 2.0, 0.1], [4.0, 0.5, 0.2], [0.3, 3.0, 1.0]])
    exact = np.zeros((3, 4))
    for choice in itertools.product(range(4), repeat=3):
        taken = [c for c in choice if c < 3]
        if len(taken) == len(set(taken)):
            exact[range(3), choice] += np.prod(
                [weight[p, c] for p, c in enumerate(choice) if c < 3]
            )
    compounds = np.tile(np.arange(3), (3, 1))
    odds = weight * still_free(compounds, weight, np.ones(3), np.ones((3, 3)))
    found = odds / (1 + odds.sum(axis=1, keepdims=True))
    assert found == pytest.approx((exact / exact.sum(axis=1, keepdims=True))[:, :3], abs=0.04)


def test_a_peak_hears_its_neighbours_drift_but_not_its_own():
    chain = Chain(read_seed(ROOT / "seeds/correlations/ranking.csv"))
    seen = np.ones((2, len(chain.prior)))
    seen[0] = np.linspace(0.01, 1, seen.shape[1])
    beliefs = chain.others_imply(np.array([1000.0, 1000.0]), seen)
    assert beliefs[0] == pytest.approx(chain.prior)
    assert beliefs[1] == pytest.approx(chain.prior * seen[0] / (chain.prior @ seen[0]))


def test_a_candidate_that_would_elute_out_of_order_loses():
    centre = np.array([[1000.0, 1000.0], [1005.0, 995.0]])
    order = Order(np.array([1000.0, 1001.0]), centre, np.full((2, 2), 2.0), strength=0.5)
    in_turn, out_of_turn = order.factor(np.array([[1.0, 0.0], [0.5, 0.5]]))[1]
    assert out_of_turn < 1 < in_turn


def test_alignment_takes_out_each_laboratorys_shift():
    ri = 1000.0 + 20 * np.arange(10)
    tables = [reported(s, np.arange(10), ri + shift) for s, shift in enumerate((-4, 0, 0, 4, 9))]
    values = split_reports(pl.concat([*tables, reported(4, [10], 1099.0)]))[1]
    aligned = align_family(values, "phenyl5", nonpolar=True)
    assert aligned["centre"].to_list() == pytest.approx([*ri, 1090], abs=1.5)


def test_a_sample_counts_once_and_a_pooled_source_by_its_counts():
    tables = [reported(1, [1, 2]), reported(1, [1], family="wax"), reported(2, [1, 3], n=[30, 1])]
    counted = count_mentions(split_reports(pl.concat(tables))[1], pl.Series([3, 4]))
    assert counted["mentions"].to_list() == [31, 1, 1, 1]


def test_a_huge_librarys_rarities_do_not_drown_its_common_compounds():
    library = reported(1, np.arange(20_001), n=[50] + [1] * 20_000)
    weights = count_mentions(split_reports(library)[1], NOBODY)["reported"]
    assert (weights[0], weights[1:].sum()) == pytest.approx((50, 1000))
