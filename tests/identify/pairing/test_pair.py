"""Pairing, against the mixtures of Arutyunov et al. (2005) and against made-up tables."""

import numpy as np
import polars as pl
import pytest
from harness import ROOT
from two_columns import PAPER, links, simulate

from chrombank.core.errors import DataError, UsageError
from chrombank.core.journal import journal
from chrombank.etl.read import read_peaks
from chrombank.identify.pairing.pair import pair_peaks

FIRST = pl.DataFrame({"ri": [600, 700, 800, 900], "area": [10.3, 21.0, 44.0, 90.0]})
SECOND = pl.DataFrame({"ri": [710, 1040, 1070, 1200], "area": [42.5, 20.4, 89.0, 181.0]})
PLAIN = ["1/2", "2/1", "3/3", "4/4"]


def mixture(number):
    examples = ROOT / "seeds" / "examples"
    return [read_peaks(examples / f"mixture-{number}-{s}.csv") for s in ("nonpolar", "polar")]


@pytest.fixture(autouse=True)
def said():
    with journal() as collected:
        yield collected


def test_a_chain_gives_the_share_and_class_of_a_substance_hidden_on_both(default_bank):
    rows = pair_peaks(*mixture(1), default_bank)
    assert rows["share"].to_list() == pytest.approx([0.21, 0.26, 0.30, 0.23], abs=0.005)
    assert rows["class"].to_list() == ["alkane", "arene", "alcohol", "arene"]
    pentanol = rows.row(2, named=True)
    assert abs(pentanol["mw_estimate"] - 88.15) < pentanol["mw_error"]


def test_k_ratio_parts_the_shares_that_look_alike(default_bank):
    tables = [t.drop("k_ratio", "share_tcd", "j_tcd", "j_fid", strict=False) for t in mixture(1)]
    blind = pair_peaks(*tables, default_bank, rivals=3)
    with_k_ratio = pair_peaks(*mixture(1), default_bank)
    assert "3/3" in links(blind)
    assert blind.filter(peak_first="3")["probability"].max() < with_k_ratio["probability"][3]


def test_mixture_1_from_its_areas_and_standards(default_bank):
    first, second = (table.drop("share_tcd", "share_fid") for table in mixture(1))
    standards = pl.when(pl.col("role") == "standard").then("k_ratio")
    first = first.with_columns(
        area_tcd=pl.Series([None, 4.022, 1.176, None]),
        area_fid=pl.Series([None, 3.62, 1.085, None]),
        k_ratio=standards,
    )
    second = second.with_columns(
        area_tcd=pl.Series([None, 1.664, 1.791, 4.661, None]),
        area_fid=pl.Series([None, 1.622, 1.936, 3.967, None]),
        k_ratio=standards,
    )
    # The printed areas differ from the printed shares, and at 3% they leave toluene in doubt.
    rough = pair_peaks(first, second, default_bank)
    assert rough.filter(peak_first="3")["verdict"].to_list() == ["doubtful"]
    rows = pair_peaks(first, second, default_bank, area_error_percent=1.5)
    assert links(rows) == PAPER[1]
    assert rows["k_ratio"][[0, 1, 3]].to_list() == pytest.approx([0.874, 0.969, 0.850], abs=0.005)


def test_cyclopentanes_mass_follows_from_peak_5(default_bank):
    first, second = mixture(3)
    first = first.with_columns(mw_estimate=pl.when(pl.col("peak") == "5").then(71.7))
    rows = pair_peaks(first, second, default_bank, known={"5/7": "2-methyl-1-propanol"})
    assert rows["method"][3:5].to_list() == ["difference", "known"]
    assert rows["mw_estimate"][3] == pytest.approx(70.7, abs=0.2)


def test_rivals_are_distinct_and_fall_in_probability(default_bank):
    solutions = pair_peaks(*mixture(3), default_bank, rivals=4).partition_by("solution")
    assert len({tuple(links(rows)) for rows in solutions}) == 5
    chances = [rows["solution_probability"][0] for rows in solutions]
    assert chances == sorted(chances, reverse=True)
    assert sum(chances) <= 1


def test_twins_are_a_toss_up(default_bank):
    first = pl.DataFrame({"ri": [700, 730, 900], "area": [10.0, 10.0, 55.0]})
    second = pl.DataFrame({"ri": [1000, 1030, 1330], "area": [10.0, 10.0, 55.0]})
    rows = pair_peaks(first, second, default_bank)
    assert rows["verdict"].to_list() == ["doubtful", "doubtful", "sure"]
    assert rows["rivals"].is_not_null().to_list() == [True, True, False]


def test_a_clearly_negative_delta_ri_is_never_paired(default_bank):
    rows = pair_peaks(FIRST[3], SECOND[0], default_bank)
    assert links(rows) == ["1/", "/1"]


@pytest.mark.parametrize("area", [3.0, 300.0, 1e5])
def test_a_peak_on_one_column_only_leaves_the_rest_paired(area, default_bank):
    first = pl.concat([FIRST, pl.DataFrame({"ri": [1500], "area": [area]})])
    rows = pair_peaks(first, SECOND, default_bank)
    assert links(rows) == [*PLAIN, "5/"]
    assert rows["verdict"][4] == "unmatched"


def test_peaks_without_an_area_or_an_index_keep_their_rows(default_bank):
    first = pl.DataFrame(
        {"ri": [600, 700, 800, None, 950], "area": [10.3, 21, 44, 90, 0]}, strict=False
    )
    rows = pair_peaks(first, SECOND, default_bank)
    assert links(rows) == [*PLAIN, "5/"]
    assert "no index" in rows["note"][3]
    assert "no area" in rows["note"][4]


def test_a_peak_that_the_fid_does_not_see_still_pairs(default_bank):
    first, second = (
        t.select("ri", area_tcd="area", area_fid=pl.col("area") * (pl.int_range(4) != 2))
        for t in (FIRST, SECOND)
    )
    assert links(pair_peaks(first, second, default_bank)) == PLAIN


def test_the_polar_table_may_come_first(default_bank):
    first, second = mixture(1)
    rows = pair_peaks(second, first, default_bank)
    assert links(rows) == ["2/2", "3/2", "4/2", "4/3"]
    assert rows["ri"].to_list() == [785, 785, 785, 863]


def test_a_phase_without_class_ranges_gives_no_class(default_bank, said):
    rows = pair_peaks(FIRST, SECOND, default_bank, second_phase="DB-1701")
    assert links(rows) == PLAIN
    assert rows["class"].count() == 0
    assert "no ΔI by class" in said.warnings[0]


def test_an_over_wide_peak_is_flagged(default_bank, said):
    rt = np.arange(2.0, 10.0)
    width = (0.02 + 0.01 * rt) * np.where(rt == 5, 1.5, 1)
    first = pl.DataFrame({"rt": rt, "ri": 100 * rt + 400, "width": width, "area": 1.7**rt})
    rows = pair_peaks(first, first.select("area", ri=pl.col("ri") + 280), default_bank)
    assert rows.filter("wide_first")["peak_first"].to_list() == ["4"]
    assert rows["width_ratio_first"][3] == pytest.approx(1.5)
    assert any("too wide" in text for text in said.warnings)


def test_plain_shares_serve_as_areas(default_bank):
    first = FIRST.select("ri", share=pl.col("area") / pl.col("area").sum())
    assert links(pair_peaks(first, SECOND, default_bank)) == PLAIN


def test_a_crowded_run_has_no_sure_pairing(default_bank, said):
    first, second, _ = simulate(0, count=100)
    rows = pair_peaks(first, second, default_bank)
    assert set(rows["peak_first"].drop_nulls()) == set(first["peak"])
    assert 0.7 < rows["probability"].max() < 0.95
    assert any("so many peaks" in text for text in said.warnings)


def test_runs_are_matched_by_name(default_bank):
    first, second = (
        pl.concat(t.with_columns(run=pl.lit(run)) for run in runs)
        for t, runs in ((FIRST, "ab"), (SECOND, "ba"))
    )
    rows = pair_peaks(first, second, default_bank)
    assert (links(rows), rows["run"].to_list()) == (PLAIN * 2, list("aaaabbbb"))
    with pytest.raises(DataError, match="no run 'b'"):
        pair_peaks(first, second.filter(run="a"), default_bank)


@pytest.mark.parametrize("detectors", [1, 2])
def test_sure_pairings_of_a_simulated_mixture_are_right_and_repeatable(detectors, default_bank):
    first, second, truth = simulate(0, count=20, detectors=detectors)
    rows = pair_peaks(first, second, default_bank)
    sure = set(rows.filter(verdict="sure")["peak_first", "peak_second"].rows())
    assert len(sure) >= 3
    assert sure <= truth
    assert pair_peaks(first, second, default_bank).equals(rows)


def test_tables_of_different_samples_give_nothing_sure(default_bank, said):
    rows = pair_peaks(simulate(1)[0], simulate(2)[1], default_bank)
    assert rows.filter(verdict="sure").is_empty()
    assert any("no better than chance" in text for text in said.warnings)


@pytest.mark.parametrize(
    ("first", "options", "error", "cause"),
    [
        (FIRST.drop("area"), {}, DataError, "no areas"),
        (FIRST.drop("ri"), {}, DataError, "ri is missing"),
        (FIRST.clear(), {}, DataError, "no peaks"),
        (FIRST.with_columns(area=-1), {}, DataError, "cannot be negative"),
        (FIRST.with_columns(peak=1), {}, DataError, "second peak is called 1"),
        (FIRST.with_columns(role=pl.lit("standard")), {}, DataError, "but the standards"),
        (FIRST, {"second_phase": "waxx"}, DataError, "unknown phase"),
        (FIRST, {"area_error_percent": float("nan")}, UsageError, "--area-error"),
        (FIRST, {"rivals": -1}, UsageError, "--rivals"),
        (FIRST, {"known": {"1/1": "hexane"}}, UsageError, "no substance"),
    ],
)
def test_bad_input_is_refused(first, options, error, cause, default_bank):
    with pytest.raises(error, match=cause):
        pair_peaks(first, SECOND, default_bank, **options)


def test_a_peak_that_widens_at_another_temperature_is_flagged(default_bank):
    rt = np.arange(2.0, 10.0)
    rerun = (0.01 + 0.02 * rt**0.8) * np.where(rt == 5, 1.4, 1)
    first = pl.DataFrame(
        {"rt": rt, "ri": 100 * rt + 400, "width": 0.02 + 0.01 * rt, "area": 1.7**rt}
    ).with_columns(rt_rerun=rt**0.8, width_rerun=rerun)
    rows = pair_peaks(first, first.select(pl.col("ri") + 20, "area"), default_bank)
    assert rows.filter("wide_first")["peak_first"].to_list() == ["4"]
    assert rows["width_ratio_first"][3] == pytest.approx(1.4)


def test_one_table_given_twice_is_noticed(default_bank, said):
    pair_peaks(FIRST, FIRST, default_bank)
    assert any("the same indices" in text for text in said.warnings)
