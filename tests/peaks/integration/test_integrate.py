import numpy as np
import polars as pl
import pytest
from chromatograms import TIME, gaussian, gaussian_area, noisy, skewed, solvent
from harness import reference_data
from hypothesis import given, settings
from hypothesis import strategies as st

from chrombank.core.errors import DataError, UsageError
from chrombank.core.journal import journal
from chrombank.core.trace import Trace
from chrombank.etl.read import read_peaks, read_trace
from chrombank.peaks.integration.integrate import integrate_trace

TIMES = [2, 4, 6, 8, 10]
FIVE = sum(gaussian(rt, 500) for rt in TIMES)


def assert_five(peaks, tolerance=0.01):
    assert peaks["rt"].to_list() == pytest.approx(TIMES, abs=0.002)
    assert peaks["area"].to_list() == pytest.approx([gaussian_area(500)] * 5, rel=tolerance)


def test_a_gaussian_is_measured_in_minutes_and_signal_seconds():
    trace = noisy(20 + gaussian(5.0007, 1000), run="oil", signal="FID", unit="pA")
    peak = integrate_trace(trace).row(0, named=True)
    assert [peak[name] for name in ("run", "signal", "peak", "area_unit", "separation")] == [
        *("oil", "FID", "1", "pA*s", "baseline")
    ]
    assert peak["rt"] == pytest.approx(5.0007, abs=2e-4)
    assert peak["area"] == pytest.approx(gaussian_area(1000), rel=0.003)
    measured = [peak[name] for name in ("height", "width", "width_base", "asymmetry", "tailing")]
    assert measured == pytest.approx([1000, 0.0471, 0.08, 1, 1], rel=0.015)
    assert peak["snr"] == pytest.approx(1000, rel=0.1)
    assert 4.85 < peak["rt_start"] < 4.94
    assert 5.06 < peak["rt_end"] < 5.15


@pytest.mark.parametrize(("front", "back"), [(0.03, 0.06), (0.06, 0.03)])
def test_asymmetry_and_tailing_of_two_half_gaussians(front, back):
    peak = integrate_trace(noisy(skewed(5, 1e5, front, back))).row(0, named=True)
    assert peak["asymmetry"] == pytest.approx(back / front, rel=0.02)
    assert peak["tailing"] == pytest.approx((front + back) / (2 * front), rel=0.02)


@pytest.mark.parametrize(
    "baseline",
    [-300, 100 * TIME, 200 * np.sin(TIME / 2), 1000 / (1 + np.exp(9 - TIME)), 90 * (TIME > 5)],
    ids=["negative", "drift", "wave", "bleed", "step"],
)
def test_the_baseline_does_not_change_the_areas(baseline):
    assert_five(integrate_trace(noisy(FIVE + baseline)), 0.015)


@pytest.mark.parametrize("scale", [1e-12, 1e9])
def test_the_signals_unit_does_not_matter(scale):
    peaks = integrate_trace(noisy(FIVE * scale, scale))
    assert_five(peaks.with_columns(pl.col("area") / scale))


def test_a_trace_without_noise():
    assert_five(integrate_trace(Trace(TIME, FIVE + 50 * np.sin(TIME / 3))), 0.001)


def test_the_steps_of_a_quantised_drift_are_no_peaks():
    assert_five(integrate_trace(Trace(TIME, noisy(FIVE + TIME, 0.05).values.round())))


def test_peaks_at_ten_times_the_noise_are_found_and_no_others():
    peaks = integrate_trace(noisy(FIVE / 50))
    assert peaks["rt"].to_list() == pytest.approx(TIMES, abs=0.01)


def test_min_snr_raises_the_threshold():
    trace = noisy(gaussian(3, 20) + gaussian(6, 500))
    assert [integrate_trace(trace, min_snr=snr).height for snr in (5, 50)] == [2, 1]
    with pytest.raises(UsageError, match="below 3"):
        integrate_trace(trace, min_snr=float("nan"))


def test_widths_may_grow_twentyfold():
    times = [0.5, 1, 2, 5, 10]
    peaks = integrate_trace(noisy(sum(gaussian(rt, 3000 / rt, rt / 150) for rt in times)))
    assert peaks["area"].to_list() == pytest.approx([gaussian_area(3000, 1 / 150)] * 5, rel=0.01)


def test_a_peak_with_no_maximum_on_a_steep_baseline():
    peaks = integrate_trace(noisy(2000 * TIME + gaussian(6, 50)))
    assert peaks["area"].to_list() == pytest.approx([gaussian_area(50)], rel=0.05)


def test_a_fused_chain_is_parted_by_drop_lines_over_one_baseline():
    peaks = integrate_trace(noisy(sum(gaussian(5 + 0.08 * k, 1000) for k in range(10))))
    assert peaks["separation"].to_list() == ["drop"] * 10
    assert peaks["area"].to_list() == pytest.approx([gaussian_area(1000)] * 10, rel=0.005)


def test_a_hidden_flank_is_mirrored_for_the_width():
    peaks = integrate_trace(noisy(gaussian(5, 1000) + gaussian(5.064, 1000)))
    assert peaks["integration_note"].to_list() == ["width from one flank"] * 2
    assert peaks["width"].to_list() == pytest.approx([0.0471] * 2, rel=0.05)


def test_a_high_shoulder_stays_with_its_peak_and_is_noted():
    peak = integrate_trace(noisy(gaussian(5, 1000) + gaussian(5.06, 300))).row(0, named=True)
    assert peak["area"] == pytest.approx(gaussian_area(1300), rel=0.01)
    assert peak["integration_note"] == "has a shoulder"


def test_a_peak_stands_on_the_background_between_its_neighbours():
    bed = sum(gaussian(rt, 3) for rt in np.arange(4.8, 5.21, 0.02))  # worth 3% of the area
    peaks = integrate_trace(noisy(sum(gaussian(rt, 1000) for rt in (4.8, 5, 5.2)) + bed, 0.1))
    assert peaks["area"][1] == pytest.approx(gaussian_area(1000), rel=0.003)


def test_a_low_valley_that_is_overlap_costs_no_area():
    peaks = integrate_trace(noisy(sum(gaussian(5 + 0.125 * k, 1000) for k in range(5)), 0.1))
    assert peaks["area"].to_list() == pytest.approx([gaussian_area(1000)] * 5, rel=0.002)


def test_a_small_peak_on_the_next_ones_front_is_no_rider_of_the_last():
    signal = gaussian(5, 1000) + gaussian(5.14, 30, 0.01) + gaussian(5.26, 1000, 0.04)
    peaks = integrate_trace(noisy(signal, 0.1))
    assert peaks["rt_end"][0] < 5.12


def test_interference_is_left_out_and_named():
    time = np.arange(0, 4, 1 / 3000)
    with journal() as said:
        peaks = integrate_trace(
            noisy(gaussian(1, 500, time=time) + gaussian(3, 300, 0.0005, time=time), time=time)
        )
    assert peaks["rt"].to_list() == pytest.approx([1], abs=0.002)
    assert "too brief for a peak, at 3.000" in said.notes[0]


def test_riders_are_skimmed_off_a_solvent_tail():
    riders = gaussian(2.9, 2000, 0.015) + gaussian(3.3, 400, 0.015)
    peaks = integrate_trace(noisy(solvent(2, 1e5, 0.3) + riders))
    assert peaks["separation"].to_list() == ["baseline", "skim", "skim"]
    expected = [1e5 * 0.3 * 60 + gaussian_area(1e5) / 2]
    expected += [gaussian_area(2000, 0.015), gaussian_area(400, 0.015)]
    assert peaks["area"].to_list() == pytest.approx(expected, rel=0.04)


def test_spikes_are_left_out_and_counted():
    signal = FIVE.copy()
    signal[[600, 1800, 1801, 3000]] += [900, 700, 700, -800]
    with journal() as said:
        assert_five(integrate_trace(noisy(signal)))
    assert "3 spike(s)" in said.notes[0]


def test_negative_dips_are_bridged_and_named():
    dips = gaussian(4.15, 200) + gaussian(7, 300) + gaussian(7.3, 300)
    with journal() as said:
        assert_five(integrate_trace(noisy(FIVE - dips)))
    assert "dips at 4.15" in said.notes[0]


@pytest.mark.parametrize(
    "time",
    [np.r_[np.arange(0, 5, 1 / 1200), np.arange(5, 12, 1 / 200)], np.arange(0, 12, 1 / 1500)],
    ids=["two rates", "rounded"],
)
def test_uneven_and_rounded_times(time):
    signal = sum(gaussian(rt, 500, time=time) for rt in TIMES)
    rounded = time.round(3 if len(time) > 10_000 else 9)
    assert_five(integrate_trace(noisy(signal, time=rounded)))


def test_a_saturated_peak_is_one_peak_with_a_warning():
    trace = noisy(gaussian(3, 1e5, 0.05) + gaussian(6, 500))
    with journal() as said:
        peaks = integrate_trace(Trace(TIME, trace.values.clip(None, 1000)))
    assert peaks["rt"].to_list() == pytest.approx([3, 6], abs=0.002)
    assert peaks["integration_note"].to_list() == ["saturated", None]
    assert "saturated at 3.000" in said.warnings[0]


def test_a_peak_that_the_end_cuts_off_is_said_to_be():
    with journal() as said:
        integrate_trace(noisy(FIVE + gaussian(11.97, 500)))
    assert "cuts a peak off" in said.warnings[0]


@pytest.mark.parametrize(
    "values",
    [0 * TIME + 7, 3 * TIME, noisy(0).values, np.convolve(noisy(0).values, np.hanning(20), "same")],
    ids=["flat", "ramp", "noise", "filtered noise"],
)
def test_a_blank_has_the_columns_but_no_rows(values):
    with journal() as said:
        peaks = integrate_trace(Trace(TIME, values))
    assert peaks.is_empty()
    assert peaks.schema == integrate_trace(noisy(FIVE)).schema
    assert "has no peak" in said.warnings[0]


@pytest.mark.parametrize(
    ("time", "values", "cause"),
    [
        (TIME[:5], FIVE[:5], "at least 20"),
        (TIME[::-1], FIVE, "does not rise"),
        (TIME, FIVE[1:], "7200 times but 7199 values"),
        (TIME, FIVE * np.nan, "has 0 points"),
    ],
)
def test_what_is_no_trace_is_refused(time, values, cause):
    with pytest.raises(DataError, match=cause):
        integrate_trace(Trace(time, values))


def test_a_gap_is_warned_of():
    values = noisy(FIVE).values
    values[1700:1800] = np.nan
    with journal() as said:
        assert_five(integrate_trace(Trace(TIME, values)))
    assert "100 point(s)" in said.warnings[0]
    assert "no points from 2.832 to 3.000" in said.warnings[1]


def test_side_tables_hold_each_trace_once_with_its_baseline():
    with journal() as said:
        for run in ("a", "b", "a"):
            integrate_trace(noisy(FIVE + 10 * TIME, run=run))
    drawn = said.tables["trace"]
    assert drawn.height == 2 * len(TIME)
    assert (drawn["baseline"] - 10 * drawn["time_min"]).abs().max() < 3
    assert said.tables["peak_baselines"].height == 2 * 5 * 2


@settings(max_examples=40)
@given(st.lists(st.integers(-1000, 1000), min_size=20, max_size=80), st.integers(1, 9))
def test_any_signal_gives_positive_peaks_inside_their_limits(corners, stretch):
    values = np.interp(np.arange(len(corners) * stretch) / stretch, range(len(corners)), corners)
    peaks = integrate_trace(Trace(np.arange(len(values)) / 60, values))
    assert peaks["rt"].is_sorted()
    assert (peaks["area"] > 0).all()
    assert peaks.select(pl.col("rt").is_between("rt_start", pl.col("rt_end") + 1e-9).all()).item()


def test_perkin_elmers_own_areas_are_reproduced():
    path = reference_data("instruments/andi/SOLV001.CDF")
    ours, theirs = integrate_trace(read_trace(path)), read_peaks(path)
    assert ours["rt"].to_list() == pytest.approx(theirs["rt"].to_list(), abs=0.015)
    assert (ours["area"] / theirs["area"] - 1).abs().median() < 0.01
