import polars as pl
import pytest

from chrombank.core.errors import DataError, UsageError
from chrombank.quant.calibration.calibrate import calibrate
from chrombank.quant.quantify import quantify_peaks

LINE = pl.DataFrame({"amount": [1, 2, 3, 4], "area": [10, 21, 29, 40]})
PEAKS = pl.DataFrame({"name": ["toluene", "1-propanol", "ethanol"], "area": [1, 1, 1]})


def standards(**slopes):
    return pl.concat(
        LINE.with_columns(pl.col("area") * k, name=pl.lit(n)) for n, k in slopes.items()
    )


def composition(bank):
    return quantify_peaks(PEAKS, bank, method="response")


def test_measured_factors_chain_and_can_be_undone(bank, cli):
    before = composition(bank)
    first = standards(**{"toluene": 2, "1-propanol": 1})
    for _ in range(2):
        calibrate(first, bank, save_factors="my FID", reference="toluene")
    calibrate(
        standards(**{"1-propanol": 3, "ethanol": 2}),
        bank,
        save_factors="later",
        reference="1-propanol",
    )
    stored = bank.frame("SELECT name, value FROM property_values WHERE quantity = 'rrf' ORDER BY 1")
    assert dict(stored.rows()) == pytest.approx({"1-propanol": 2, "ethanol": 1.5})
    assert stored.height == 2
    after = composition(bank)
    assert after["mass_fraction"].to_list() == pytest.approx([1 / 6, 2 / 6, 3 / 6])
    assert after["factor_source"][2] == "measured: later"
    for source in ("my FID", "later"):
        cli("sources", "remove", source)
    assert composition(bank).equals(before)


def test_against_an_internal_standard_in_moles(bank):
    """A slope of 9.8/100 a mmol beside 5 mmol: 1/0.49 by moles, times 60.095/92.138 by mass."""
    table = LINE.with_columns(name=pl.lit("1-propanol"), area_standard=100)
    options = {"internal_standard": "toluene", "internal_amount": 5, "unit": "mmol"}
    calibrate(table, bank, save_factors="my FID", **options)
    stored = bank.frame("SELECT value FROM property_values WHERE quantity = 'rrf'").item()
    assert stored == pytest.approx(60.095 / 92.138 / 0.49, rel=1e-4)
    row = quantify_peaks(PEAKS.head(2), bank, method="internal", **options).row(0, named=True)
    assert row["amount"] == pytest.approx(5 / 0.49)
    assert row["factor_rsd"] == pytest.approx(0.18**0.5 / 9.8)


def test_nothing_is_half_saved(bank):
    table = standards(toluene=2, ethanol=1)
    with pytest.raises(UsageError):
        calibrate(table, bank, save_factors="my FID", reference="toluene", save="mass")
    with pytest.raises((DataError, UsageError)):
        calibrate(table, bank, save_factors="my FID")
    assert bank.frame("SELECT * FROM property_values WHERE quantity = 'rrf'").is_empty()
