import polars as pl
import pytest
from chromatograms import gaussian, noisy, skewed

from chrombank.core.errors import DataError, UsageError
from chrombank.core.journal import journal
from chrombank.peaks.column.performance import column_performance
from chrombank.peaks.column.predict import predict_resolution
from chrombank.peaks.integration.integrate import integrate_trace


def test_the_lectures_plate_counts():
    peaks = pl.DataFrame({"rt": [100, 100], "width_base": [1, None], "width": [None, 1]})
    rated = column_performance(peaks, length_m=16)
    assert rated["plates"].to_list() == pytest.approx([160_000, 55_450], rel=1e-4)
    assert rated["plate_height_mm"][0] == pytest.approx(0.1)
    assert rated["width_basis"].to_list() == ["base", "half height"]


def test_resolution_is_from_the_earlier_peak_of_the_same_run_and_the_order_is_kept():
    peaks = pl.DataFrame({"run": [*"aab"], "rt": [5.3, 5.0, 5.1], "width_base": [0.5, 0.3, 0.3]})
    rated = column_performance(peaks, length_m=30, dead_time=1)
    assert rated["resolution"].to_list() == pytest.approx([0.75, None, None])
    assert rated["length_needed_m"][0] == pytest.approx(120)
    assert rated["retention_factor"].to_list() == pytest.approx([4.3, 4, 4.1])
    assert rated["relative_retention"][0] == pytest.approx(4.3 / 4)


def test_the_detection_limit_is_three_times_the_noise():
    peaks = pl.DataFrame({"rt": [5], "width": [0.1], "height": [600], "amount": [10]})
    row = column_performance(peaks, noise=2).row(0, named=True)
    assert (row["snr"], row["detection_height"], row["detection_amount"]) == (300, 6, 0.1)


@pytest.mark.parametrize(("unit", "area"), [("pA*s", 600), ("pA*min", 10)])
def test_a_width_from_area_and_height(unit, area):
    peaks = pl.DataFrame({"rt": [5], "area": [area], "height": [100], "area_unit": [unit]})
    assert column_performance(peaks)["width"].item() == pytest.approx(0.0939, abs=1e-4)


def test_an_area_of_unknown_unit_gives_no_width():
    peaks = pl.DataFrame({"rt": [5], "area": [9], "height": [100], "area_unit": ["counts"]})
    with pytest.raises(DataError, match="no peak widths"):
        column_performance(peaks)


def test_a_trace_gives_its_plates_and_shows_a_fronting_peak():
    rated = column_performance(integrate_trace(noisy(gaussian(4, 5e3) + skewed(8, 5e3, 0.1, 0.04))))
    assert rated["plates"][0] == pytest.approx((4 / 0.02) ** 2, rel=0.01)
    assert rated["overload"].to_list() == [False, True]


@pytest.mark.parametrize(("widths", "warnings"), [([0.05] * 3, 1), ([0.03, 0.06, 0.09], 0)])
def test_plates_of_a_programmed_run_are_doubted(widths, warnings):
    with journal() as said:
        column_performance(pl.DataFrame({"rt": [3, 6, 9], "width": widths}))
    assert len(said.warnings) == warnings


def test_a_zero_width_is_unmeasured_and_a_negative_one_refused():
    rated = column_performance(pl.DataFrame({"rt": [3, 6], "width": [0.0, 0.1]}))
    assert rated["plates"][0] is None
    with pytest.raises(DataError, match=r"width -0\.1 is negative"):
        column_performance(pl.DataFrame({"rt": [3], "width": [-0.1]}))


def test_predicted_resolution_is_the_lectures_times_1_18():
    row = predict_resolution(2500, 104, 96, length_m=2).row(0, named=True)
    assert row["resolution"] == pytest.approx(1.18 * 0.424 * 50 * 8 / 200, rel=1e-3)
    assert (row["plates_needed"], row["length_needed_m"]) == pytest.approx((5625, 4.5))
    with pytest.raises(UsageError, match="equal"):
        predict_resolution(2500, 3, 3)
