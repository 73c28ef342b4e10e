from dataclasses import replace

import numpy as np
import polars as pl
import pytest
from form_data import ALKANES, ethers, partition_line

from chrombank.core.errors import DataError
from chrombank.core.journal import journal
from chrombank.fit.class_terms import by_class
from chrombank.fit.coefficients import curve_of
from chrombank.fit.correlations import correlation_points, list_correlations
from chrombank.fit.equations.alkanes import boiling_point
from chrombank.fit.forms.registry import forms
from chrombank.fit.refit import refit
from chrombank.fit.versions import read_version
from chrombank.identify.estimates.estimate import estimate_peaks


def outcome(bank, name):
    return refit(bank, [name])["outcome"].item()


def test_the_boiling_curve_stays_within_5_k_and_comes_closer_to_the_handbook(bank):
    with journal() as said:
        assert outcome(bank, "boiling_point_a05") == "activated"
    points = said.tables["points"]
    carbons, handbook = points["x"].to_numpy(), points["y"].to_numpy()
    assert carbons.tolist() == list(range(5, 27))
    published = boiling_point(carbons, 0.5836, -0.0034, 2.1005)
    refitted = boiling_point(carbons, *curve_of(read_version(bank, "boiling_point_a05")))
    assert np.abs(refitted - published).max() < 5
    assert np.std(refitted - handbook) < np.sqrt(np.mean((published - handbook) ** 2))
    assert np.abs(refitted - handbook).mean() < np.abs(published - handbook).mean()
    assert set(said.tables["curves"]["version"]) == {1, 2}


def test_the_mass_line_becomes_the_true_methylene_increment(bank):
    assert outcome(bank, "mass") == "activated"
    assert read_version(bank, "mass")["slope"] == pytest.approx(12.011 + 2 * 1.008, abs=0.002)


def test_a_laboratorys_alkane_line_is_recovered_and_cites_its_observations(empty_bank):
    empty_bank.import_frame(partition_line(0.30, 0.0010), source="ours")
    assert outcome(empty_bank, "alkane_partition") == "activated"
    line = read_version(empty_bank, "alkane_partition")
    assert line["intercept"] == pytest.approx(0.30, abs=0.02)
    assert line["slope"] == pytest.approx(0.0010, rel=0.03)
    assert line.ranges == {"ri": (600, 1200)}
    held = empty_bank.frame("SELECT observation_id::VARCHAR FROM partition_value").to_series()
    assert set(correlation_points(empty_bank, "alkane_partition")["observation_ids"]) == set(held)


def test_a_version_that_predicts_no_better_is_stored_but_not_activated(empty_bank):
    ri = 100 * np.array(list(ALKANES))
    lg_kc = 0.126 + 0.000881 * ri + 0.02 * np.array([1, -1, 1, -1, -1, 1])
    empty_bank.import_frame(partition_line().with_columns(kc=10**lg_kc), source="ours")
    row = refit(empty_bank, "alkane_partition").row(0, named=True)
    assert (row["outcome"], row["new_version"]) == ("not better", 2)
    assert row["old_error"] == pytest.approx(0.02)
    assert read_version(empty_bank, "alkane_partition").version == 1
    assert outcome(empty_bank, "alkane_partition") == "no new data"


def test_new_data_make_a_new_version_and_leave_the_old_one_as_it_was(empty_bank):
    empty_bank.import_frame(partition_line(0.30), source="first")
    refit(empty_bank, "alkane_partition")
    second = read_version(empty_bank, "alkane_partition", 2)
    empty_bank.import_frame(partition_line(0.40), source="second")
    assert outcome(empty_bank, "alkane_partition") == "activated"
    assert read_version(empty_bank, "alkane_partition")["intercept"] == pytest.approx(
        0.35, abs=0.02
    )
    assert read_version(empty_bank, "alkane_partition", 2) == second


def test_a_dry_run_stores_nothing(bank):
    before = list_correlations(bank)
    assert refit(bank, ["mass"], dry_run=True)["outcome"].item() == "activated"
    assert list_correlations(bank).equals(before)


def test_without_new_data_the_file_is_not_touched(bank):
    refit(bank, ["mass"])
    before = bank.path.read_bytes()
    assert outcome(bank, "mass") == "no new data"
    assert bank.path.read_bytes() == before


def test_data_for_a_new_kind_of_structure_make_a_new_class(bank):
    bank.import_frame(ethers(delta=5.0), source="ours")
    assert outcome(bank, "class_delta") == "activated"
    assert by_class(read_version(bank, "class_delta"), "mean")["ether"] == pytest.approx(5, abs=0.1)
    peak = pl.DataFrame({"ri": [675], "delta_partition": [5.1]})
    assert "class_mass lacks this class" in estimate_peaks(peak, bank)["note"].item()
    refit(bank, ["class_mass", "boiling_point_a14"])
    row = estimate_peaks(peak, bank).row(0, named=True)
    assert row["class"] == "ether"
    assert row["mw_estimate"] == pytest.approx(102.2, abs=3)  # dipropyl ether


def test_classes_without_data_keep_their_values_and_their_boiling_curve(empty_bank, default_bank):
    alkanes = pl.DataFrame({"name": list(ALKANES.values())})
    rows = pl.concat([ethers(), alkanes], how="diagonal")
    handbook = dict(default_bank.frame("SELECT compound_id, tb_k FROM compounds").rows())
    tb_k = pl.Series([handbook[i] for i in default_bank.compound_ids(rows["name"].to_list())])
    empty_bank.import_frame(rows.with_columns(tb_k=tb_k), source="ours")
    refit(empty_bank, "boiling_point_a14")
    first, second = (read_version(empty_bank, "boiling_point_a14", v) for v in (1, 2))
    assert "a_t[ether]" in second.coefficients
    assert second["a_t[ester]"] == first["a_t[ester]"]
    assert curve_of(second) == curve_of(first)


def test_the_2014_curve_and_its_a_t_are_replaced_together(bank):
    assert outcome(bank, "boiling_point_a14") == "activated"
    pair = read_version(bank, "boiling_point_a14")
    hexane = boiling_point(np.array(6.0), *curve_of(pair)) + pair["zero_c"]
    assert hexane == pytest.approx(69, abs=2)  # the published curve gives 81
    form, first = forms()[pair.name], read_version(bank, pair.name, 1)
    old_a_t = {term: value for term, value in first.coefficients.items() if "a_t" in term}
    mixed = replace(pair, coefficients={**pair.coefficients, **old_a_t})
    points = form.gather(bank).filter(pl.col("class") != "n-alkane")
    misses = [
        np.abs(form.predict(c, points) - points["y"].to_numpy()).mean() for c in (pair, mixed)
    ]
    assert misses[0] < misses[1]


def test_the_tcd_line_follows_from_the_papers_alkanes(empty_bank):
    names = ["hexane", "nonane", "decane", "undecane", "dodecane"]
    tabled = pl.DataFrame({"name": names, "k_ratio": [1.035, 0.83, 0.817, 0.777, 0.762]})
    empty_bank.import_frame(tabled, source="2005")
    assert outcome(empty_bank, "detector_lines") == "activated"
    lines = read_version(empty_bank, "detector_lines")
    assert lines["tcd_intercept"] == pytest.approx(-0.68, abs=0.01)
    assert lines["tcd_slope"] == pytest.approx(0.406, abs=0.001)
    assert (lines["fid_intercept"], lines["fid_slope"]) == (0.43, 0.23)


def test_the_fid_line_follows_from_response_factors_and_the_tcd_line_moves_with_it(empty_bank):
    n = np.array(list(ALKANES))
    response = n / 6  # an FID that counts carbon atoms
    rows = pl.DataFrame(
        {
            "name": list(ALKANES.values()),
            "rrf": (14.027 * n + 2.016) / 78.11 / response,
            "reference": "benzene",
            "k_ratio": response / (0.4 + 0.1 * n),
        }
    )
    empty_bank.import_frame(rows, source="ours")
    assert outcome(empty_bank, "detector_lines") == "activated"
    assert dict(read_version(empty_bank, "detector_lines").coefficients) == pytest.approx(
        {"fid_intercept": 0, "fid_slope": 1 / 6, "tcd_intercept": 0.4, "tcd_slope": 0.1}, abs=0.002
    )


@pytest.mark.parametrize(
    ("name", "message"), [("mas", "did you mean mass"), ("older_rule", "is not refitted")]
)
def test_a_name_that_cannot_be_refitted_is_an_error(bank, name, message):
    with pytest.raises(DataError, match=message):
        refit(bank, ["mass", name])
    assert read_version(bank, "mass").version == 1
