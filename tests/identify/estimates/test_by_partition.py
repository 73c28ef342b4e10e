"""Expected values are from Arutyunov et al. 2014, as recomputed from its own equations."""

from pathlib import Path

import numpy as np
import polars as pl
import pytest
from harness import ROOT

from chrombank.core.journal import journal
from chrombank.identify.estimates.estimate import estimate_peaks

APPLE = pl.read_csv(ROOT / "seeds" / "examples" / "apple-spirit.csv").select(
    "ri", "delta_partition"
)
MODEL = pl.read_csv(Path(__file__).parent / "papers" / "2014-model-mixture.csv")


def one(bank, **columns):
    return estimate_peaks(pl.DataFrame([columns]), bank).row(0, named=True)


def test_the_apple_spirit_from_index_and_delta_alone(default_bank):
    rows = estimate_peaks(APPLE, default_bank)
    masses = [61.2, 96.1, 101.5, 87.9, 119.2, 101.8, 170.1]
    boiling = [94.3, 94.4, 103.5, 125.6, 133.0, 127.7, 213.3]
    assert rows["mw_estimate"].to_list() == pytest.approx(masses, abs=0.06)
    assert rows["tb_estimate_c"].to_list() == pytest.approx(boiling, abs=0.06)
    assert rows["class"].to_list() == [
        *("n-alcohol", "ester", "ester", "iso-alcohol", "ester", "carbonyl", "ester")
    ]


def test_the_errors_hold_the_apple_spirits_true_values(default_bank):
    rows = estimate_peaks(APPLE, default_bank)
    masses = np.array([60.1, 102.1, 102.1, 88.2, 116.2, 100.2, 172.3])
    boiling = np.array([97.2, 89.0, 98.2, 131, 126.3, 128.0, 207.9])
    assert (abs(rows["mw_estimate"] - masses) < 2 * rows["mw_error"]).all()
    assert (abs(rows["tb_estimate_c"] - boiling) < 2 * rows["tb_error"]).all()
    assert rows["mw_error"][0] < 0.15 * masses[0]


def test_the_model_mixture_from_each_rows_own_constants(default_bank):
    rows = estimate_peaks(MODEL.select("ri", "delta_partition", "a_m", "a_t"), default_bank)
    # The paper's J_M of 3-methyl-1-butanol is misprinted, but its mass is not.
    assert rows["mw_estimate"].to_list() == pytest.approx(MODEL["mw_estimate"].to_list(), abs=0.5)
    assert rows["tb_estimate_c"].to_list() == pytest.approx(
        MODEL["tb_estimate_c"].to_list(), abs=0.5
    )


@pytest.mark.parametrize("column", ["j", "delta_partition"])
def test_the_model_mixture_by_the_older_rule(default_bank, column):
    rows = estimate_peaks(MODEL.select("ri", column), default_bank, rule="older")
    assert rows["mw_estimate"].to_list() == pytest.approx(MODEL["old_mw"].to_list(), abs=0.5)
    assert rows["tb_estimate_c"].to_list() == pytest.approx(MODEL["old_tb_c"].to_list(), abs=0.5)


def test_the_older_rules_three_bands(default_bank):
    rows = estimate_peaks(
        pl.DataFrame({"ri": 800, "j": [-0.6, 0, 0.5]}), default_bank, rule="older"
    )
    assert rows["j_m"].to_list() == [8, 8, 7]
    assert rows["j_t"].to_list() == pytest.approx([8, 8, 8 - 0.7 * 0.05799 * 7], abs=1e-3)
    assert rows["note"].is_not_null().to_list() == [True, False, False]


def test_delta_follows_from_j_through_the_alkane_line(default_bank):
    rows = MODEL.filter(pl.col("name") != "hexanal")  # its j and Δ disagree in the paper
    found = estimate_peaks(rows.select("ri", "j"), default_bank)["delta_partition"]
    assert found.to_list() == pytest.approx(rows["delta_partition"].to_list(), abs=0.1)


def test_a_blank_constant_is_the_classs(default_bank):
    row = one(default_bank, ri=634, delta_partition=17.65, a_m=0.07, a_t=None)
    assert (row["a_m"], row["a_t"]) == (0.07, -0.05)


def test_overlapping_classes_are_named_and_widen_the_error(default_bank):
    unsure = one(default_bank, ri=703, delta_partition=14.9)
    assert (unsure["class"], unsure["other_classes"]) == ("iso-alcohol", "ester; carbonyl")
    stated = one(default_bank, **{"ri": 703, "delta_partition": 14.9, "class": "Iso-alcohol"})
    assert stated["mw_estimate"] == unsure["mw_estimate"]
    assert stated["tb_error"] < unsure["tb_error"]
    assert one(default_bank, ri=568, delta_partition=18.1)["other_classes"] is None


def test_a_wax_index_helps_to_choose_the_class_and_another_phase_does_not(default_bank):
    isopentanol = {"ri": 717, "delta_partition": 14.16}
    assert one(default_bank, **isopentanol)["class"] == "carbonyl"
    assert one(default_bank, **isopentanol, ri_polar=1093)["class"] == "iso-alcohol"
    other = one(default_bank, **isopentanol, ri_polar=1093, phase_polar="tricresyl phosphate")
    assert other["class"] == "carbonyl"


def test_a_delta_unlike_any_class_is_flagged(default_bank):
    row = one(default_bank, ri=1000, delta_partition=5)
    assert "fits no class" in row["note"]
    assert row["mw_error"] > one(default_bank, ri=1000, delta_partition=0)["mw_error"]


def test_the_boiling_curve_is_flagged_outside_its_range_and_withheld_past_its_turn(default_bank):
    with journal() as said:
        alkanes = pl.DataFrame({"ri": [500, 1000, 2500], "delta_partition": 0})
        pentane, decane, heavy = estimate_peaks(alkanes, default_bank).to_dicts()
    assert pentane["tb_estimate_c"] == pytest.approx(59, abs=0.5)
    assert pentane["tb_error"] > 59 - 36
    assert "J_T outside the range of boiling_point_a14 (8 to 14)" in pentane["note"]
    assert decane["note"] is None
    assert (heavy["tb_estimate_c"], heavy["tb_error"], heavy["mw_estimate"]) == (None, None, 352)
    assert any(text.startswith("Peak 1: J_T outside") for text in said.warnings)
