import numpy as np
import polars as pl
import pytest
from harness import ROOT

from chrombank.core.errors import DataError, UsageError
from chrombank.core.journal import journal
from chrombank.identify.identify import identify_peaks
from chrombank.quant.classes import class_totals
from chrombank.quant.factors.assign import with_factors
from chrombank.quant.matching import AT, with_keys
from chrombank.quant.quantify import quantify_peaks

WEIGHED = np.array([0.13, 0.15, 0.25, 0.20, 0.08, 0.06, 0.05, 0.08])
# By hand: 1000 (92.138/158.24) / 836.9 and 1000 (60.095/158.24) / 313.4.
TOLUENE, PROPANOL = 0.6957, 1.2118
PAIR = pl.DataFrame({"name": ["toluene", "1-propanol"], "area": [1, 1]})


def response(peaks, bank, **options):
    return quantify_peaks(peaks, bank, method="response", **options)


def test_mixture_3_is_within_8_percent_of_the_weighed_masses(default_bank):
    peaks = pl.read_csv(ROOT / "seeds/examples/mixture-2005-named.csv")
    rows = response(peaks, default_bank)
    assert np.abs(rows["mass_fraction"].to_numpy() / WEIGHED - 1).mean() < 0.08
    assert rows["flag"].to_list() == [None] * 3 + ["overlap"] + [None] * 4
    by_area = quantify_peaks(peaks)["mass_fraction"].to_numpy()
    assert np.abs(by_area / WEIGHED - 1).mean() == pytest.approx(0.25, abs=0.01)


def test_factors_fractions_and_classes_by_hand(default_bank):
    rows = response(PAIR, default_bank)
    assert rows["factor"].to_list() == pytest.approx([TOLUENE, PROPANOL], abs=1e-4)
    assert rows["mass_fraction"][0] == pytest.approx(0.3647, abs=1e-4)
    assert rows["mole_fraction"][0] == pytest.approx(313.4 / (313.4 + 836.9))
    assert rows["mass_fraction_sd"][0] == pytest.approx(0.3647 * 0.6353 * 0.008**0.5, rel=1e-3)
    assert class_totals(rows)["class"].to_list() == ["alcohol", "arene"]


def test_candidates_are_weighed_by_probability(default_bank):
    peaks = with_keys(pl.DataFrame({"run": ["a"], "probability": 0.75, "compound_id": 1}))
    ids = default_bank.compound_ids(PAIR["name"].to_list())
    candidates = PAIR.select(
        "name",
        pl.lit(0, pl.UInt32).alias(AT),
        compound_id=pl.Series(ids),
        probability=pl.Series([0.75, 0.25]),
    )
    row = with_factors(peaks, candidates, default_bank, None).row(0, named=True)
    assert row["factor"] == pytest.approx(0.75 * TOLUENE + 0.25 * PROPANOL, abs=1e-4)
    assert row["factor"] * row["factor_rsd"] == pytest.approx(0.2293, abs=1e-3)
    assert (row["factor_source"], row["class"]) == ("formula, weighted", "arene")


def test_an_unknown_is_estimated_from_its_index(default_bank, empty_bank):
    peaks = pl.DataFrame({"ri": [1000, 1500], "area": [1, 1]})
    with journal() as said:
        rows = response(peaks, default_bank, identify=False)
    assert rows["factor_source"].to_list() == ["index", "index"]
    assert rows["factor"].is_between(0.7, 1.3).all()
    assert 100 < rows["mw"][0] < 150 < rows["mw"][1] < 220
    assert "100% of the mass is unidentified" in said.warnings[-1]
    alkanes = response(peaks, empty_bank, identify=False)
    assert alkanes["factor"][0] == pytest.approx(0.726, abs=0.005)


def test_names_are_respected_while_the_rest_is_identified(default_bank):
    peaks = pl.DataFrame({"ri": [760, 1000], "name": ["toluene", None], "area": [1, 1]})
    with journal() as said:
        rows = response(peaks, default_bank, phase="VF-1")
    assert (rows["name"][0], rows["probability"][0]) == ("toluene", None)
    assert rows["factor"][0] == pytest.approx(TOLUENE, abs=1e-4)
    assert 0 < rows["probability"][1] < 1
    assert said.tables["identification"]["name"][0] == rows["name"][1]


@pytest.mark.parametrize(
    ("name", "said"), [("formic acid", "No formula gives"), ("zork", "not know zork")]
)
def test_a_guessed_factor_says_so(default_bank, name, said):
    with journal() as heard:
        rows = response(pl.DataFrame({"name": ["toluene", name], "area": [9, 1]}), default_bank)
    assert rows["factor_source", "flag"].row(1) == ("assumed", "factor estimated")
    assert said in heard.warnings[0]


def test_the_result_of_identify_counts_each_peak_once(default_bank):
    peaks = pl.DataFrame(
        {"ri": [568, 760, 1000, None], "name": [None, "toluene", None, None], "area": [1, 2, 3, 4]}
    )
    ranked = identify_peaks(peaks, default_bank, phase="VF-1", top=8)
    assert ranked.height > peaks.height
    assert quantify_peaks(ranked)["area_percent"].to_list() == pytest.approx([10, 20, 30, 40])
    rows, direct = response(ranked, default_bank), response(peaks, default_bank, phase="VF-1")
    assert rows["name", "compound_id", "flag"].equals(direct["name", "compound_id", "flag"])
    assert rows["factor"].to_list() == pytest.approx(direct["factor"].to_list(), rel=0.02)


def test_an_identified_peak_is_read_from_its_curve(default_bank):
    standards = pl.DataFrame(
        {"name": "n-propanol", "amount": [1, 2, 3, 4], "area": [10, 21, 29, 40]}
    )
    peaks = pl.DataFrame({"ri": [568], "area": [25]})
    rows = quantify_peaks(
        peaks,
        default_bank,
        method="external",
        standards=standards,
        phase="VF-1",
        only=["1-propanol", "decane"],
    )
    assert rows["amount"].to_list() == [pytest.approx(2.5)]
    assert 0.5 <= rows["probability"][0] <= 1


def test_the_tables_own_factor_and_cas_number(default_bank):
    peaks = pl.DataFrame({"cas": ["108-88-3", None], "rrf": [None, 2.0], "area": [1, 1]})
    rows = response(peaks, default_bank)
    assert rows["name", "factor_source"].rows() == [("toluene", "formula"), (None, "given")]
    assert rows["factor"].to_list() == pytest.approx([TOLUENE, 2], abs=1e-4)


def test_a_run_with_no_masses_has_no_mole_fractions(default_bank):
    peaks = pl.DataFrame({"run": ["a", "b"], "name": ["toluene", None], "area": [1, 1]})
    assert class_totals(response(peaks, default_bank))["mole_fraction"].to_list() == [1, None]


def test_with_nothing_to_go_by(default_bank):
    with pytest.raises(DataError, match="--ladder"):
        response(pl.DataFrame({"rt": [1, 2], "area": [1, 1]}), default_bank)


@pytest.mark.parametrize(("unit", "ratio"), [("mg", PROPANOL / TOLUENE), ("mmol", 836.9 / 313.4)])
def test_internal_standard_with_predicted_factors(default_bank, unit, ratio):
    rows = quantify_peaks(
        PAIR,
        default_bank,
        method="internal",
        internal_standard="108-88-3",
        internal_amount=10,
        unit=unit,
    )
    assert rows["name", "factor_source"].rows() == [("1-propanol", "formula")]
    assert rows["amount"][0] == pytest.approx(10 * ratio, rel=1e-3)
    assert rows["amount_sd"][0] == pytest.approx(10 * ratio * 0.008**0.5, rel=1e-3)


def test_only_analytes_without_standards_are_predicted(default_bank):
    standards = pl.DataFrame(
        {"name": "ethanol", "amount": [1, 2, 3, 4], "area": [10, 21, 29, 40], "area_standard": 1}
    )
    peaks = pl.concat([PAIR, pl.DataFrame({"name": ["ethanol"], "area": [25]})])
    options = {"method": "internal", "internal_standard": "toluene", "standards": standards}
    rows = quantify_peaks(peaks, default_bank, internal_amount=10, **options)
    assert rows["factor_source"].to_list() == ["formula", "standards"]
    assert rows["amount"].to_list() == pytest.approx([10 * PROPANOL / TOLUENE, 2.5], rel=1e-3)
    assert quantify_peaks(peaks, default_bank, **options)["flag"][0] == "no calibration"


def test_prediction_needs_the_standards_amount_and_identity(default_bank):
    with pytest.raises(UsageError, match="--internal-amount"):
        quantify_peaks(PAIR, default_bank, method="internal", internal_standard="toluene")
    peaks = PAIR.with_columns(pl.col("name").replace("toluene", "my standard"))
    with pytest.raises(DataError, match="my standard is not known"):
        quantify_peaks(
            peaks,
            default_bank,
            method="internal",
            internal_standard="my standard",
            internal_amount=1,
        )
