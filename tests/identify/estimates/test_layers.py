import polars as pl
import pytest
from harness import ROOT

from chrombank.core.errors import DataError, UsageError
from chrombank.identify.estimates.estimate import estimate_peaks

LAYERS = pl.DataFrame(
    {
        "name": ["a", "decane"],
        "ri": [800, 1000],
        "area_hexane": [100, 300],
        "area_acetonitrile": [150, 50],
    }
)
SIMULATED = pl.read_csv(ROOT / "seeds" / "examples" / "simulated-two-layers.csv")


@pytest.mark.parametrize(
    ("options", "kc"),
    [
        ({}, [0.25 / 0.75, 0.75 / 0.25]),
        ({"kc": "areas"}, [2 / 3, 6]),
        ({"kc_reference": "2=12"}, [4 / 3, 12]),
        ({"kc": "reference", "kc_reference": "Decane=3"}, [1 / 3, 3]),
    ],
)
def test_the_kinds_of_kc(default_bank, options, kc):
    assert estimate_peaks(LAYERS, default_bank, **options)["kc"].to_list() == pytest.approx(kc)


def test_a_references_kc_may_come_from_the_bank(empty_bank):
    with pytest.raises(DataError, match="neither in the table nor in the bank"):
        estimate_peaks(LAYERS, empty_bank, kc_reference="decane")
    empty_bank.import_frame(pl.DataFrame({"name": ["n-decane"], "kc": [9.0]}), source="ours")
    kc = estimate_peaks(LAYERS, empty_bank, kc_reference="decane")["kc"]
    assert kc.to_list() == pytest.approx([1, 9])


def test_shares_are_taken_within_each_run(default_bank):
    other = LAYERS.with_columns(pl.col("area_hexane") * 7, run=pl.lit("b"))
    both = pl.concat([LAYERS.with_columns(run=pl.lit("a")), other])
    assert estimate_peaks(both, default_bank)["kc"].to_list() == pytest.approx([1 / 3, 3] * 2)
    referred = estimate_peaks(both, default_bank, kc_reference="2=9")["kc"]
    assert referred.to_list() == pytest.approx([1, 9] * 2)


def test_delta_from_a_given_line(default_bank):
    peak = pl.DataFrame({"ri": [800], "kc": [0.1]})  # an alkane with this Kc has I = -1200
    row = estimate_peaks(peak, default_bank, alkane_line=(0.2, 0.001))
    assert row["delta_partition"].item() == pytest.approx(20)


@pytest.mark.parametrize("kind", ["shares", "areas"])
def test_the_runs_own_alkanes_cancel_the_common_factor(default_bank, kind):
    rows = estimate_peaks(SIMULATED, default_bank, kc=kind, fit_alkanes=True)
    assert rows["delta_partition"].to_list() == pytest.approx(
        [17.65, 12.2, 0, 9.59, 0, 0], abs=0.05
    )


def test_a_peak_missing_from_a_layer_falls_back_on_its_index_and_says_so(default_bank):
    rows = estimate_peaks(LAYERS.with_columns(area_acetonitrile=pl.Series([150, 0])), default_bank)
    assert rows["method"].to_list() == ["partition", "index"]
    assert "missing from a layer" in rows["note"][1]


@pytest.mark.parametrize(
    ("peaks", "options", "message"),
    [
        (LAYERS.drop("area_hexane"), {}, "there is no area_hexane"),
        (LAYERS.with_columns(area_hexane=-1), {}, "cannot be negative"),
        (LAYERS, {"kc_reference": "7=2"}, "exactly one peak '7'"),
        (LAYERS, {"fit_alkanes": True}, "two or more n-alkanes"),
    ],
)
def test_bad_data(default_bank, peaks, options, message):
    with pytest.raises(DataError, match=message):
        estimate_peaks(peaks, default_bank, **options)


@pytest.mark.parametrize(
    "options",
    [
        {"kc": "reference"},
        {"kc": "ratio"},
        {"kc_reference": "2=nan"},
        {"kc": "areas", "kc_reference": "2=1"},
        {"alkane_line": (0.1, 0)},
        {"alkane_line": (float("inf"), 1)},
        {"alkane_line": (0.1, 0.001), "fit_alkanes": True},
    ],
)
def test_bad_options(default_bank, options):
    with pytest.raises(UsageError):
        estimate_peaks(LAYERS, default_bank, **options)
