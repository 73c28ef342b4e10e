import math

import polars as pl
import pytest

from chrombank.core.errors import DataError, UsageError
from chrombank.core.journal import journal
from chrombank.fit.indices.reference import reference_indices


def add(bank, phase="DB-5", **columns):
    bank.import_frame(pl.DataFrame(columns, strict=False), "lab", phase=phase)


def reference(bank, query, family="phenyl5", **options):
    ids = bank.compound_ids([query])
    return reference_indices(bank, family, compound_ids=ids, **options).row(0, named=True)


def test_a_series_gives_the_index_at_a_temperature(empty_bank):
    add(empty_bank, name="x", temperature_c=[60, 100, 140], ri=[900, 912, 924])
    assert reference(empty_bank, "x")["ri"] == pytest.approx(912)
    inside, outside = (reference(empty_bank, "x", temperature_c=t) for t in (130, 240))
    assert (inside["ri"], outside["ri"]) == pytest.approx((921, 954))
    assert outside["sd"] > inside["sd"]
    assert (inside["flag"], outside["flag"]) == (None, "100 K outside the data")
    assert reference(empty_bank, "x", "nonpolar", temperature_c=130)["ri"] == pytest.approx(921)
    converted = [reference(empty_bank, "x", "methyl", temperature_c=t) for t in (100, 130)]
    assert converted[1]["basis"] == "converted"
    assert converted[1]["ri"] - converted[0]["ri"] == pytest.approx(9)


def test_one_temperature_falls_back_on_the_slope_by_rings(empty_bank):
    betas = {"CCCCCC=O": 0.05, "Cc1ccccc1": 0.35, "c1ccc2ccccc2c1": 0.75, "C1C2CC3CC1CC(C2)C3": 1.5}
    add(empty_bank, smiles=list(betas), temperature_c=100, ri=1000)
    for smiles, beta in betas.items():
        assert reference(empty_bank, smiles, temperature_c=140)["ri"] == pytest.approx(
            1000 + 40 * beta
        )


def test_a_programmed_index_stays_but_is_less_sure(empty_bank):
    add(empty_bank, name=["x"], ri=[1000])
    plain, hot = reference(empty_bank, "x"), reference(empty_bank, "x", temperature_c=150)
    assert hot["ri"] == plain["ri"]
    assert hot["sd"] > plain["sd"]


def test_an_alkane_is_the_same_at_any_temperature(default_bank):
    assert reference(default_bank, "decane", temperature_c=200) == reference(default_bank, "decane")


def test_a_turning_point_is_flagged_and_widens_the_tolerance(empty_bank):
    add(empty_bank, name="x", temperature_c=[40, 60, 80, 100, 120], ri=[792, 798, 800, 798, 792])
    row = reference(empty_bank, "x")
    consensus = empty_bank.sql("SELECT sd FROM retention_consensus WHERE family = 'phenyl5'").item()
    assert row["flag"] == "maximum near 80 °C"
    assert row["sd"] > consensus + 1


def test_only_a_slope_that_changes_with_dose_is_flagged(empty_bank):
    conditions = {"temperature_c": [40, 80, 120] * 2, "dose_ug": [1, 1.05, 1, 9, 9, 9.1]}
    add(empty_bank, name="moved", ri=[800, 804, 808, 840, 830, 820], **conditions)
    add(empty_bank, name="steady", ri=[800, 804, 808, 800.1, 804.2, 808], **conditions)
    assert reference(empty_bank, "moved")["flag"] == "slope depends on dose"
    assert reference(empty_bank, "moved")["sd"] > 26 / math.sqrt(2)
    assert reference(empty_bank, "steady")["flag"] is None


def test_a_published_curve_serves_a_compound_with_no_points(default_bank):
    row = reference(default_bank, "dimethyl sulfoxide", "methyl", temperature_c=100)
    assert (row["ri"], row["basis"]) == (pytest.approx(790.6 - 6.7 + 12), "measured")


def test_the_versions_behind_estimates_are_named(default_bank):
    with journal() as said:
        reference_indices(default_bank, "wax")
    assert {"index_from_boiling_point", "convert_wax"} <= said.versions.keys()


def test_estimates_can_be_left_out(default_bank):
    bases = reference_indices(default_bank, "wax", estimates=False)["basis"]
    assert set(bases) == {"measured", "converted"}


@pytest.mark.parametrize("temperature_c", [math.nan, math.inf, -300, 900])
def test_impossible_temperatures(default_bank, temperature_c):
    with pytest.raises(UsageError, match="not a column temperature"):
        reference_indices(default_bank, "wax", temperature_c=temperature_c)


def test_unknown_family(default_bank):
    with pytest.raises(DataError, match="unknown family"):
        reference_indices(default_bank, "DB-5")
