import polars as pl
import pytest

from chrombank.core.errors import DataError
from chrombank.quant.quantify import quantify_peaks

# The line 30.3 + 9.8 x with s² = 0.9, mean response 45 and Qx = 5; t(2) = 4.3027.
SERIES = pl.DataFrame({"name": "toluene", "added": [0, 1, 2, 3], "area": [30, 41, 49, 60]})
AMOUNT = 30.3 / 9.8
HALF_WIDTH = 4.3027 * 0.9**0.5 / 9.8 * (1 / 4 + 45**2 / (9.8**2 * 5)) ** 0.5
RUNS = pl.DataFrame({"run": list("abcd"), "rt": [4.0, 4.02, 3.99, 4.0], "area": SERIES["area"]})


def addition(peaks, **options):
    return quantify_peaks(peaks, method="addition", **options)


@pytest.mark.parametrize(
    ("peaks", "options"),
    [
        (SERIES, {}),
        (SERIES.with_columns(role=pl.Series([None] + ["standard"] * 3)), {}),
        (SERIES.drop("name").rename({"added": "amount"}), {}),
        (RUNS, {"standards": {"a": 0, "b": 1, "c": 2, "d": 3}}),
        (RUNS, {"standards": {"b": 1, "c": 2, "d": 3}}),
        (RUNS, {"samples": pl.DataFrame({"run": list("abcd"), "added": [0, 1, 2, 3]})}),
        (SERIES.head(1).drop("added"), {"standards": SERIES.rename({"added": "amount"})}),
        (SERIES.head(1).drop("added"), {"standards": SERIES.tail(3).rename({"added": "amount"})}),
    ],
)
def test_every_way_to_give_the_additions(peaks, options):
    rows = addition(peaks, **options)
    assert rows["amount", "amount_ci"].rows() == [pytest.approx((AMOUNT, HALF_WIDTH), rel=1e-4)]


@pytest.mark.parametrize("label", ["sample", "run"])
def test_samples_are_kept_apart(label):
    second = SERIES.with_columns(pl.col("area") + 9.8, pl.lit("b").alias(label), dilution=2)
    peaks = pl.concat(
        [SERIES.with_columns(pl.lit("a").alias(label)), second], how="diagonal_relaxed"
    )
    peaks = peaks if label == "run" else peaks.with_columns(run=pl.int_range(pl.len()))
    assert addition(peaks)["amount"].to_list() == pytest.approx([AMOUNT, 2 * (AMOUNT + 1)])


def test_against_an_internal_standard():
    volumes = pl.Series([1.0, 0.8, 1.3, 0.9])
    runs = SERIES.with_columns(pl.col("area") * volumes, run=RUNS["run"])
    standard = pl.DataFrame({"run": RUNS["run"], "name": "octane", "area": volumes * 70})
    rows = addition(pl.concat([runs, standard], how="diagonal"), internal_standard="octane")
    assert rows["amount"].to_list() == [pytest.approx(AMOUNT)]


def test_doubtful_series_are_flagged():
    bent = pl.DataFrame({"added": range(6), "area": [100.0, 119.1, 136, 150.9, 164, 175.1]})
    assert "lack of fit" in addition(bent)["flag"][0]
    assert addition(SERIES.with_columns(pl.col("area") - 29))["flag"][0] == "below LOD"
    assert "too small" in addition(SERIES.with_columns(pl.col("area") + 100))["flag"][0]


@pytest.mark.parametrize(
    ("peaks", "cause"),
    [
        (SERIES.with_columns(added=0), "single level"),
        (SERIES.head(2), "too few"),
        (SERIES.with_columns(pl.col("area").reverse()), "does not rise"),
        (SERIES.with_columns(dilution=pl.Series([1, 1, 2, 1])), "differ in dilution"),
    ],
)
def test_bad_series(peaks, cause):
    with pytest.raises(DataError, match=cause):
        addition(peaks)
