import polars as pl
import pytest
from polars.testing import assert_frame_equal

from chrombank.core.errors import DataError, UsageError
from chrombank.core.journal import journal
from chrombank.quant.calibration.calibrate import calibrate
from chrombank.quant.quantify import quantify_peaks

STANDARDS = pl.DataFrame(
    {
        "name": ["m & p-xylene"] * 5 + ["toluene"] * 5,
        "amount": [5, 1, 2, 3, 4] * 2,
        "area": [49, 10, 21, 29, 40, 101, 20, 41, 59, 80],
        "weight": [0.2, 1, 0.7, 0.5, 0.3] * 2,
    }
)


@pytest.mark.parametrize(
    "model", [{"weights": "1/x", "through_origin": True}, {"weights": "given", "degree": 2}]
)
def test_a_saved_calibration_answers_as_the_fresh_one(empty_bank, model):
    fresh = calibrate(STANDARDS, empty_bank, response=33, unit="mg/L", save="btex", **model)
    assert_frame_equal(calibrate(None, empty_bank, calibration="btex", response=33), fresh)


def test_versions(empty_bank):
    doubled = STANDARDS.with_columns(pl.col("area") * 2)
    for table in (STANDARDS, STANDARDS, doubled):
        calibrate(table, empty_bank, save="btex")
    versions = empty_bank.frame("SELECT version, active FROM correlations WHERE name = 'btex'")
    assert sorted(versions.rows()) == [(1, False), (2, True)]
    peaks = pl.DataFrame({"name": ["toluene"], "area": [60.2]})
    with journal() as said:
        pinned = type(empty_bank)(empty_bank.path, pins={"btex": 1})
        row = quantify_peaks(peaks, pinned, method="external", calibration="btex").row(
            0, named=True
        )
    assert row["amount"] == pytest.approx(3)
    assert row["factor_source"] == "calibration btex, version 1"
    assert said.versions == {"btex": 1}


@pytest.mark.parametrize("name", ["mass", "Mass", "fid_formula", "a=b", ""])
def test_a_built_in_correlation_is_never_replaced(empty_bank, name):
    before = empty_bank.frame("SELECT count(*) FROM correlations").item()
    with pytest.raises(UsageError):
        calibrate(STANDARDS, empty_bank, save=name)
    assert empty_bank.frame("SELECT count(*) FROM correlations").item() == before


def test_a_built_in_correlation_is_no_calibration(empty_bank):
    with pytest.raises(DataError, match="not a calibration"):
        calibrate(None, empty_bank, calibration="mass")


def test_samples_must_be_read_as_the_standards_were(empty_bank):
    calibrate(STANDARDS, empty_bank, save="btex", unit="mg/L")
    peaks = pl.DataFrame({"name": ["toluene"], "area": [60], "height": [6]})
    for options in ({"method": "internal"}, {"height": True}, {"unit": "g/L"}, {"degree": 2}):
        with pytest.raises(UsageError):
            quantify_peaks(
                peaks, empty_bank, calibration="btex", **{"method": "external"} | options
            )
