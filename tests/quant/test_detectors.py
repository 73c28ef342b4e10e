"""Mixture 3 of Arutyunov et al. (2005), recomputed from its printed sensitivity indices."""

import polars as pl
import pytest
from harness import ROOT

from chrombank.core.errors import DataError
from chrombank.core.journal import journal
from chrombank.quant.quantify import quantify_peaks

MIXTURE = pl.read_csv(ROOT / "seeds/examples/mixture-2005-sensitivities.csv")
MASS = [0.103, 0.125, 0.231, 0.222, 0.085, 0.059, 0.068, 0.105]
MOLES = [0.105, 0.157, 0.212, 0.246, 0.088, 0.057, 0.046, 0.088]
WEIGHED = pl.Series([0.13, 0.15, 0.25, 0.20, 0.08, 0.06, 0.05, 0.08])


def detectors(peaks, bank):
    return quantify_peaks(peaks, bank, method="detectors")


@pytest.mark.parametrize("dropped", [[], ["ri"]])
def test_the_recomputed_fractions(default_bank, dropped):
    rows = detectors(MIXTURE.drop(dropped), default_bank)
    assert rows["mass_fraction"].to_list() == pytest.approx(MASS, abs=6e-4)
    assert rows["mole_fraction"].to_list() == pytest.approx(MOLES, abs=6e-4)
    assert rows["factor_source"].unique().to_list() == ["given indices"]


@pytest.mark.parametrize("dropped", [[], ["ri"]])
def test_masses_follow_from_the_indices(default_bank, dropped):
    rows = detectors(MIXTURE.drop("mw_estimate", *dropped), default_bank)
    assert rows["mw"][0] == pytest.approx(14 * 5.42 + 2)
    assert rows["mole_fraction"].to_list() == pytest.approx(MOLES, abs=6e-4)


def test_from_the_areas_and_two_standards_alone(default_bank):
    standards = pl.DataFrame({"peak": [1, 10], "role": "standard", "k_ratio": [0.66, 0.83]})
    peaks = pl.concat([MIXTURE["peak", "ri", "area_tcd", "area_fid"], standards], how="diagonal")
    rows = detectors(peaks, default_bank)
    assert rows["mass_fraction"].sum() == pytest.approx(1)
    assert ((rows["mass_fraction"] - WEIGHED).abs() < 3 * rows["mass_fraction_sd"]).all()


def test_standards_named_by_option(default_bank):
    areas = MIXTURE["peak", "ri", "area_tcd", "area_fid"]
    standards = pl.DataFrame({"peak": [1, 10], "area_tcd": 1.0, "area_fid": 1.0})
    marked = standards.with_columns(role=pl.lit("standard"), k_ratio=pl.Series([0.66, 0.83]))
    by_role = detectors(pl.concat([areas, marked], how="diagonal"), default_bank)
    by_option = quantify_peaks(
        pl.concat([areas, standards], how="diagonal"),
        default_bank,
        method="detectors",
        detector_standards=["1=0.66", "10=0.83"],
    )
    assert by_option.equals(by_role)


def test_a_peak_on_one_detector_only(default_bank):
    peaks = MIXTURE.with_columns(pl.col("area_tcd").replace(1.85, None))
    with journal() as said:
        rows = detectors(peaks, default_bank)
    assert rows["mass_fraction", "flag"].row(0) == (None, "not counted")
    assert rows["mass_fraction"].sum() == pytest.approx(1)
    assert any("leaves out peak 2" in text for text in said.warnings)


def test_one_detector_is_not_enough(default_bank):
    with pytest.raises(DataError, match="area_tcd is missing"):
        detectors(MIXTURE.drop("area_tcd"), default_bank)
