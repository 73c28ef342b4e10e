import numpy as np
import pytest
from polymers import CUBIC, VOLUME, curve, log_normal
from pytest import approx

from chrombank import DataError, journal
from chrombank.quant.gpc.molar_masses import molar_masses


def measured(signal, seed=0, noise=3e-4, **options):
    wobble = np.random.default_rng(seed).normal(0, noise, len(VOLUME))
    return molar_masses(curve(signal + 1 - 0.002 * VOLUME + wobble), coefficients=CUBIC, **options)


@pytest.mark.parametrize("seed", range(5))
def test_a_noisy_peak_is_found_and_the_taller_solvent_peak_left_out(seed):
    solvent = 10 * np.exp(-(((VOLUME - 25) / 0.2) ** 2))
    with journal() as said:
        rows = measured(log_normal(50e3, 100e3) + solvent, seed, calibrated_range=(9, 22))
    assert rows.select("mn", "mw").rows() == [approx((50e3, 100e3), rel=0.02)]
    assert any("peaks at 25" in text for text in said.notes)


@pytest.mark.parametrize("noise", [0, 3e-4])
def test_two_peaks_are_reported_apart(noise):
    rows = measured(3 * log_normal(500e3, 600e3) + log_normal(5e3, 6e3), noise=noise)
    assert rows.select("mn", "mw", "mass_share").rows() == [
        approx((500e3, 600e3, 0.75), rel=5e-3),
        approx((5e3, 6e3, 0.25), rel=5e-3),
    ]


def test_overlapping_peaks_are_one_unless_split():
    signal = log_normal(200e3, 240e3) + log_normal(40e3, 48e3)
    assert measured(signal)["mw"].to_list() == approx([144e3], rel=5e-3)
    assert measured(signal, split=True)["mass_share"].to_list() == approx([0.5, 0.5], abs=0.02)


def test_what_was_found_can_be_given_again():
    signal, marker = log_normal(50e3, 100e3), (25, 25.5)
    found = measured(signal, flow_marker=marker)
    flags = {"baseline": "baseline", "baseline_levels": "level", "limits": "limit"}
    given = {flag: found.select(f"{n}_from", f"{n}_to").row(0) for flag, n in flags.items()}
    assert measured(signal, flow_marker=marker, **given)["mn"][0] == approx(found["mn"][0])


@pytest.mark.parametrize("noise", [0, 3e-4])
def test_a_blank_has_no_peak(noise):
    with pytest.raises(DataError, match="no peak"):
        measured(0 * VOLUME, noise=noise)


@pytest.mark.parametrize("placed", [{"limits": (40, 50)}, {"baseline": (10, 50)}])
def test_positions_off_the_curve_are_refused(placed):
    with pytest.raises(DataError, match="lies off the curve"):
        measured(log_normal(50e3, 100e3), **placed)


def test_a_spike_is_no_peak():
    signal = log_normal(50e3, 100e3) + 3 * (np.arange(len(VOLUME)) == 50)
    assert measured(signal)["mw"].to_list() == approx([100e3], rel=0.01)


def test_a_dozen_points_give_averages_but_no_noise():
    volume = np.linspace(11.5, 18, 12)
    rows = molar_masses(curve(log_normal(50e3, 100e3, volume), volume), coefficients=CUBIC)
    assert rows["mn", "mw"].row(0) == approx((50e3, 100e3), rel=0.02)
    assert rows["mn_noise", "flag"].row(0) == (None, None)


def test_a_curve_that_begins_on_the_flank_is_flagged():
    volume = np.linspace(14, 20, 200)
    rows = molar_masses(curve(log_normal(50e3, 100e3, volume), volume), coefficients=CUBIC)
    assert rows["flag"].to_list() == ["cut"]
