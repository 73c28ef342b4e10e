from math import gamma

import numpy as np
import polars as pl
import pytest
from polymers import CUBIC, LG_MASS, VOLUME, curve, flory, log_normal, standards
from pytest import approx

from chrombank import DataError, Trace, UsageError, journal
from chrombank.quant.gpc.molar_masses import molar_masses

MOMENTS = ("mn", "mw", "mz", "mz1")
SAMPLE = curve(log_normal(50e3, 100e3))
EXACT = approx((50e3, 100e3, 200e3, 400e3), rel=1e-3)
WHOLE = {"baseline": (6, 28), "limits": (7, 27)}
PLACEMENTS = pytest.mark.parametrize(
    "placed", [WHOLE, {"baseline": (6, 28)}, {"limits": (7, 27)}, {}], ids=str
)


def averages(sample=SAMPLE, **options):
    if "standards" not in options:
        options.setdefault("coefficients", CUBIC)
    (row,) = molar_masses(sample, **options).to_dicts()
    return row


def moments(sample=SAMPLE, **options):
    row = averages(sample, **options)
    return tuple(row[name] for name in MOMENTS)


@PLACEMENTS
def test_a_log_normal_on_a_drifting_baseline_gives_its_moments(placed):
    row = averages(
        curve(log_normal(50e3, 100e3) + 3 + 0.01 * VOLUME), mark_houwink=(2e-4, 0.7), **placed
    )
    assert tuple(row[name] for name in MOMENTS) == EXACT
    mv = (50e3 * 100e3) ** 0.5 * 2 ** (0.7 / 2)
    assert (row["mv"], row["dispersity"]) == approx((mv, 2), rel=1e-3)
    assert row["intrinsic_viscosity"] == approx(2e-4 * mv**0.7, rel=1e-3)


@PLACEMENTS
def test_a_flory_distribution_gives_its_moments(placed):
    row = averages(curve(flory(80e3)), mark_houwink=(2e-4, 0.7), **placed)
    assert [row[name] for name in MOMENTS] == approx([80e3, 160e3, 240e3, 320e3], rel=1e-3)
    assert row["mv"] == approx(80e3 * gamma(2.7) ** (1 / 0.7), rel=1e-3)


def test_a_digitised_curve_may_be_sparse_uneven_and_unsorted():
    random = np.random.default_rng(1)
    volume = random.permutation(np.linspace(10, 20, 70) + random.uniform(-0.04, 0.04, 70))
    sample = curve(log_normal(50e3, 100e3, volume), volume)
    assert moments(sample)[:3] == approx((50e3, 100e3, 200e3), rel=2e-3)


def test_mp_is_the_mass_at_the_top_even_between_points():
    signal = np.exp(-((VOLUME - 15.007) ** 2))
    assert averages(curve(signal))["mp"] == approx(10 ** LG_MASS(15.007), rel=1e-4)


def test_standards_give_back_the_curve_that_they_lie_on():
    with journal() as said:
        assert moments(standards=standards(), degree=3) == EXACT
    assert said.tables["gpc_standards"]["residual"].abs().max() < 1e-9


def test_universal_coefficients_and_two_pairs_agree_with_the_hand_calculation():
    # M2 = (K1/K2 · M1^1.8)^(1/1.5) = 4^(2/3) · M1^1.2, which is log-normal again.
    median = 4 ** (2 / 3) * (50e3 * 100e3) ** 0.6
    expected = approx((median / 2**0.72, median * 2**0.72), rel=1e-3)
    pairs = {"standard_mark_houwink": (4e-4, 0.8), "mark_houwink": (1e-4, 0.5)}
    assert moments(**pairs)[:2] == expected
    assert moments(standards=standards(), universal=True, **pairs)[:2] == expected
    viscous = standards().with_columns(iv=4e-4 * pl.col("mw") ** 0.8)
    assert moments(standards=viscous, universal=True, mark_houwink=(1e-4, 0.5))[:2] == expected
    size = (LG_MASS * 1.8 + np.log10(4e-4)).coef
    assert moments(coefficients=size, universal=True, mark_houwink=(1e-4, 0.5))[:2] == expected


def test_the_flow_rate_turns_only_times_into_volumes():
    signal = SAMPLE["signal"]
    assert moments(curve(signal, VOLUME * 2, "time_min"), flow=0.5, **WHOLE) == EXACT
    assert moments(curve(signal, VOLUME * 120, "Time (s)"), flow=0.5) == EXACT
    assert moments(Trace(VOLUME * 2, signal.to_numpy()), flow=0.5) == EXACT
    assert moments(flow=0.5) == EXACT
    assert moments(flow=0.5, standards=standards("time_min", 2)) == EXACT
    both = curve(signal, VOLUME * 2, "time_min").select("time_min", volume=VOLUME, RI="signal")
    assert moments(both) == EXACT


def test_times_are_not_read_on_a_calibration_in_volumes():
    with pytest.raises(DataError, match="sample is in min but the calibration in mL"):
        moments(SAMPLE.rename({"volume_ml": "time"}), standards=standards())


def test_the_baseline_comes_before_the_flow_marker_and_the_limits_after():
    late = curve(SAMPLE["signal"] + VOLUME, VOLUME * 1.04)
    placed = {"baseline": (6 * 1.04, 28 * 1.04), "baseline_levels": (6, 28)}
    assert moments(late, flow_marker=(25, 26), **placed, limits=(7, 27)) == EXACT
    half = averages(late, flow_marker=(25, 26), **placed, limits=(7, 15))
    assert half["mn"] == approx(averages(baseline=(6, 28), limits=(7, 15))["mn"])
    assert (half["baseline_to"], half["limit_to"]) == approx((28 * 1.04, 15))


def test_beyond_its_range_the_calibration_follows_the_tangent():
    narrow = curve(np.exp(-(((VOLUME - 22) / 0.1) ** 2)))
    row = averages(narrow, calibrated_range=(10, 20))
    assert row["mp"] == approx(10 ** (LG_MASS(20) + 2 * LG_MASS.deriv()(20)), rel=1e-4)
    assert (row["outside_range"], row["flag"]) == (1, "extrapolated; implausible")


def test_half_of_a_symmetric_peak_lies_outside_a_range_that_ends_at_its_top():
    row = averages(curve(np.exp(-((VOLUME - 15) ** 2))), calibrated_range=(8, 15), **WHOLE)
    assert row["outside_range"] == approx(0.5, abs=1e-6)


@pytest.mark.parametrize("coefficients", [(20, -2, 0.06), (1, 0.2), (5, 0)])
def test_a_calibration_that_does_not_fall_throughout_is_refused(coefficients):
    with pytest.raises(DataError, match="not monotonic"):
        averages(coefficients=coefficients, **WHOLE)


def test_a_turn_beyond_the_calibrated_range_does_no_harm():
    assert averages(coefficients=(20, -2, 0.06), calibrated_range=(10, 16), **WHOLE)["mn"] > 0


def test_noise_is_how_far_the_baseline_moves_an_average():
    noisy = curve(SAMPLE["signal"] + np.random.default_rng(2).normal(0, 1e-4, len(VOLUME)))
    placed = {"baseline": (6, 28), "limits": (11, 19)}
    row = averages(noisy, baseline_levels=(0, 0), **placed)
    assert row["noise"] == approx(1e-4, rel=0.2)
    raised = averages(noisy, baseline_levels=(row["noise"], row["noise"]), **placed)
    assert row["mn_noise"] == approx(raised["mn"] - row["mn"], rel=0.02)


def test_an_average_that_negative_signal_undoes_is_empty_and_flagged():
    row = averages(baseline=(6, 28), baseline_levels=(0, 0.01), limits=(11, 28))
    assert row["mn"] is None and "negative signal" in row["flag"]


def test_the_distribution_is_the_log_normal_that_went_in():
    rows = molar_masses(SAMPLE, coefficients=CUBIC, distribution=True)
    spread = np.sqrt(np.log(2)) / np.log(10)
    assert rows["dw_dlogm"].max() == approx(1 / spread / np.sqrt(2 * np.pi), rel=1e-3)
    median = np.interp(0.5, rows["cumulative"], rows["mass"])
    assert median == approx((50e3 * 100e3) ** 0.5, rel=1e-3)
    assert rows["cumulative"].gather([0, -1]).to_list() == [0, 1]


def test_the_difference_from_the_users_averages():
    row = averages(compare={"Mn": 40e3, "PDI": 2.5})
    assert row["mn_difference_percent"] == approx(25, abs=0.1)
    assert row["dispersity_difference_percent"] == approx(-20, abs=0.1)


def test_a_peak_that_points_down_needs_invert():
    down = curve(-SAMPLE["signal"])
    with pytest.raises(DataError, match="--invert"):
        averages(down, **WHOLE)
    assert moments(down, invert=True) == EXACT


@pytest.mark.parametrize(
    "options",
    [
        {"flow": 0},
        {"flow": float("nan")},
        {"flow_marker": (25, 0)},
        {"fractions": -1},
        {"fractions": 500, "distribution": True},
        {"limits": (12, 12)},
        {"limits": [(10, 15), (14, 18)]},
        {"baseline_levels": (0, 0)},
        {"baseline": (6, float("inf"))},
        {"universal": True},
        {"standard_mark_houwink": (1e-4, 0.7)},
        {"mark_houwink": (0.7, 1e-4)},
        {"degree": 2},
        {"coefficients": [5]},
        {"coefficients": None},
        {"standards": standards(), "coefficients": CUBIC},
        {"compare": {"mq": 1}},
        {"compare": {"mv": 1}},
        {"save": "no bank"},
    ],
    ids=lambda options: "+".join(options),
)
def test_senseless_options_are_refused(options):
    with pytest.raises(UsageError):
        averages(**options)
