"""Expected values are from Arutyunov et al. 2005, as recomputed from its own equations."""

from pathlib import Path

import numpy as np
import polars as pl
import pytest

from chrombank.core.errors import DataError, UsageError
from chrombank.core.journal import journal
from chrombank.fit.refit import refit
from chrombank.identify.estimates.estimate import estimate_peaks
from chrombank.identify.estimates.k_ratio import with_k_ratio

PAPER = pl.read_csv(Path(__file__).parent / "papers" / "2005-mixtures.csv").with_columns(
    run=pl.format("{}/{}", "mixture", "column")
)
SAMPLE = pl.col("role").is_null()
PRINTED = PAPER.drop_nulls("j_tcd")
PURE = PRINTED.filter(~pl.col("contains").str.contains("+", literal=True))
MASSES = np.array([106.17, 74.08, 60.10, 86.18, 74.12, 84.16, 114.23, 92.14])

RAW = pl.DataFrame(
    {
        "name": ["hexane", None, "decane"],
        "role": ["standard", None, "Standard"],
        "ri": [600, 785, 1000],
        "area_tcd": [100.0, 804.4, 400.0],
        "area_fid": [1000, 10860, 9000],
    }
)
"""Peak 2 of mixture 1, with the standards' geometric means (200 and 3000) multiplied back in."""


def mass_miss(rows):
    return 100 * np.mean(np.abs(rows["mw_estimate"].to_numpy() / MASSES - 1))


def test_k_ratio_reproduces_from_the_papers_relative_areas(default_bank):
    blanked = PAPER.with_columns(k_ratio=pl.when(~SAMPLE).then("k_ratio"))
    found = with_k_ratio(blanked, default_bank)["k_ratio"]
    assert found.to_list() == pytest.approx(PAPER["k_ratio"].to_list(), abs=0.02)


@pytest.mark.parametrize("peaks", [RAW, RAW.drop("name")])
def test_k_ratio_from_raw_areas_with_the_standards_values_from_the_bank(default_bank, peaks):
    found = estimate_peaks(peaks, default_bank)["k_ratio"]
    assert found.to_list() == pytest.approx([1.035, 0.828, 0.817], abs=0.001)


@pytest.mark.parametrize("standards", [("Hexane", "3"), ("1=1.035", "decane=0.817")])
def test_standards_may_be_named_by_option(default_bank, standards):
    rows = estimate_peaks(RAW.drop("role"), default_bank, standards=standards)
    assert rows["k_ratio"].to_list() == pytest.approx([1.035, 0.828, 0.817], abs=0.001)


@pytest.mark.parametrize(
    ("standards", "error"),
    [
        (["1"], UsageError),
        (["1=0", "3"], UsageError),
        (["1", "9"], DataError),
        (["1", "1"], DataError),
    ],
)
def test_badly_named_standards(default_bank, standards, error):
    with pytest.raises(error):
        estimate_peaks(RAW.drop("role"), default_bank, standards=standards)


def test_an_instruments_two_signals_need_no_standards_unless_k_ratio_is_asked_for(default_bank):
    peaks = RAW.drop("role").with_columns(area="area_fid")
    with journal() as said:
        assert set(estimate_peaks(peaks, default_bank)["method"]) == {"index"}
    assert any("--standard" in text for text in said.notes)
    with pytest.raises(DataError, match="two standards"):
        estimate_peaks(peaks, default_bank, detectors="regression")


def test_an_alkane_between_the_banks_is_interpolated_with_a_warning(default_bank):
    with journal() as said:
        rows = with_k_ratio(
            RAW.with_columns(name=pl.Series(["heptane", None, "decane"])), default_bank
        )
    assert 0.87 < rows["k_ratio"][0] < 1.035
    assert any("estimated from its neighbours" in text for text in said.warnings)


@pytest.mark.parametrize(
    ("peaks", "message"),
    [
        (RAW.drop("role"), "needs two standards in a run, and run 1 has 0"),
        (RAW.head(2), "has 1"),
        (RAW.with_columns(area_fid=pl.Series([0, 5, 5])), "lacks an area"),
        (RAW.with_columns(name=pl.lit("limonene")), "neither in the table nor in the bank"),
        (RAW.with_columns(k_ratio=0), "must be above 0"),
    ],
)
def test_bad_standards(default_bank, peaks, message):
    with pytest.raises(DataError, match=message):
        estimate_peaks(peaks, default_bank)


@pytest.mark.parametrize("columns", [("k_ratio",), ("area_tcd", "area_fid")])
def test_j_m_and_j_t_reproduce_from_the_printed_indices(default_bank, columns):
    noted = (pl.col("run") == "3/1") & pl.col("peak").is_in([5, 6])  # the paper's two slips
    printed = PRINTED.filter(~noted)
    rows = estimate_peaks(printed.select("ri", "j_tcd", "j_fid", *columns), default_bank)
    assert set(rows["method"]) == {"sensitivity"}
    assert rows["j_m"].to_list() == pytest.approx(printed["j_m"].to_list(), abs=0.1)
    assert rows["j_t"].to_list() == pytest.approx(printed["j_t"].to_list(), abs=0.105)
    assert rows["mw_estimate"].to_list() == pytest.approx(printed["mw_estimate"].to_list(), abs=0.6)
    boiling = (printed["tb_estimate_k"] - 273.15).to_list()
    assert rows["tb_estimate_c"].to_list() == pytest.approx(boiling, abs=3)


def test_butanols_j_t_recomputes_to_the_corrected_value(default_bank):
    butanol = pl.DataFrame({"ri": [619], "k_ratio": 0.67, "j_tcd": 5.34, "j_fid": 3.51})
    row = estimate_peaks(butanol, default_bank).row(0, named=True)
    assert (row["class"], row["j_t"]) == ("non-hydrocarbon", pytest.approx(7.34, abs=0.01))


def test_the_third_branch_of_the_mass_rule(default_bank):
    peak = pl.DataFrame({"ri": [800], "j_tcd": 6.0, "j_fid": 7.5})
    assert estimate_peaks(peak, default_bank)["j_m"].item() == 9


def test_the_reconstruction_misses_the_mass_by_41_percent_and_says_so(default_bank):
    rows = estimate_peaks(PURE.select("ri", "k_ratio"), default_bank, detectors="reconstruction")
    assert mass_miss(rows) == pytest.approx(41, abs=0.6)
    assert rows["cv_error_percent"].to_list() == pytest.approx([mass_miss(rows)] * 8, abs=0.1)
    assert (rows["j_fid"] <= rows["ri"] / 100).all()
    assert (rows["j_tcd"] <= rows["ri"] / 100).all()
    implied = (0.43 + 0.23 * rows["j_fid"]) / (1.14 + 0.30 * rows["j_tcd"])
    assert implied.to_list() == pytest.approx(rows["k_ratio"].to_list())


def test_the_default_is_the_regression_with_its_cross_validated_error(default_bank):
    with journal() as said:
        rows = estimate_peaks(PURE.select("ri", "k_ratio"), default_bank)
    assert set(rows["method"]) == {"regression"}
    assert rows["cv_error_percent"][0] == pytest.approx(10, abs=1)
    assert mass_miss(rows) < rows["cv_error_percent"][0]
    assert said.tables["detector_routes"]["route"].to_list() == ["regression", "reconstruction"]
    assert rows["j_tcd"].is_not_null().all()


def test_a_refitted_tcd_line_improves_the_reconstruction_and_its_stated_error(bank):
    refit(bank, "detector_lines")
    rows = estimate_peaks(PURE.select("ri", "k_ratio"), bank, detectors="reconstruction")
    assert mass_miss(rows) < 20
    assert rows["cv_error_percent"][0] == pytest.approx(mass_miss(rows), abs=0.1)


def test_the_default_becomes_the_reconstruction_where_that_predicts_better(empty_bank):
    j = np.linspace(8, 12, 12)
    unknowns = pl.DataFrame({"ri": 100 * j, "k_ratio": np.resize([0.5, 0.62, 0.8, 0.55], 12)})
    truth = estimate_peaks(unknowns, empty_bank, detectors="reconstruction")
    made_up = truth.select(
        "ri", "k_ratio", name="X" + pl.col("peak"), mw="mw_estimate", tb_c="tb_estimate_c"
    )
    empty_bank.import_frame(made_up, source="made up", phase="DB-1")
    refit(empty_bank, ["direct_mass", "direct_boiling_point"])
    assert set(estimate_peaks(unknowns, empty_bank)["method"]) == {"reconstruction"}


def test_past_c12_a_low_k_ratio_may_be_a_hydrocarbon(default_bank):
    row = estimate_peaks(pl.DataFrame({"ri": [1500], "k_ratio": 0.7}), default_bank).row(
        0, named=True
    )
    assert row["other_classes"] == "hydrocarbon"
    assert "J outside the range of direct_mass" in row["note"]
    inside = estimate_peaks(pl.DataFrame({"ri": [1100], "k_ratio": 0.7}), default_bank)
    assert row["tb_error"] > inside["tb_error"].item()


def test_a_difference_at_the_mass_rules_jump_is_flagged_and_widens_the_error(default_bank):
    peak = pl.DataFrame({"ri": [586], "k_ratio": 0.94, "j_tcd": 5.21, "j_fid": 4.21})
    row = estimate_peaks(peak, default_bank).row(0, named=True)
    assert "jumps" in row["note"]
    assert abs(row["mw_estimate"] - 74.9) < row["mw_error"]  # the paper takes the other branch
