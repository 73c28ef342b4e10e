import polars as pl
import pytest

from chrombank.quant.batches import summarize_replicates, tabulate_samples
from chrombank.quant.quantify import quantify_peaks

LINE = pl.DataFrame({"name": "x", "amount": [1, 2, 3, 4], "area": [10, 21, 29, 40]})
BATCH = pl.DataFrame(
    {
        "run": ["a1", "a1", "a2", "a2", "b", "b", "b"],
        "sample": ["a"] * 4 + [None] * 3,
        "rt": [3.0, 5.0, 3.01, 5.03, 3.0, 4.99, 5.04],
        "name": ["x", None, "X", None, "x", None, None],
        "area": [20, 80, 30, 70, 50, 40, 10],
    }
)


def test_mean_and_deviation_over_replicates():
    first = summarize_replicates(quantify_peaks(BATCH)).row(0, named=True)
    assert (first["sample"], first["name"], first["n"]) == ("a", "x", 2)
    assert (first["mean"], first["sd"]) == pytest.approx((0.25, 0.05 * 2**0.5))


def test_unnamed_peaks_line_up_by_time_and_none_is_lost():
    table = tabulate_samples(quantify_peaks(BATCH), "area_percent")
    assert table["sample", "x", "4.990 min", "5.040 min"].rows() == [
        ("a", 25, 75, None),
        ("b", 50, 40, 10),
    ]


def test_flags_reach_the_wide_table():
    table = tabulate_samples(quantify_peaks(BATCH, method="external", standards=LINE))
    assert table.columns == ["sample", "quantity", "unit", "n", "x", "x sd", "flags"]
    assert table["flags"].to_list() == [None, "x: above range"]


def test_a_compound_missing_from_one_replicate():
    rows = quantify_peaks(BATCH[1:4], method="external", standards=LINE)
    assert summarize_replicates(rows)["n", "flag"].rows() == [(1, "in 1 of 2 runs")]


def test_repeated_readings_in_one_run_are_not_added_up():
    peaks = pl.DataFrame({"name": "x", "area": [24, 26]})
    means = summarize_replicates(quantify_peaks(peaks, method="external", standards=LINE))
    assert means["n", "mean"].rows() == [(2, pytest.approx(2.5))]
