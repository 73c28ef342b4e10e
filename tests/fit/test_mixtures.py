"""Shared peaks, against mixture 3 of Arutyunov et al. (2005)."""

import numpy as np
import pytest

from chrombank.fit.equations.mixtures import value_of_member, value_of_sum

TCD, FID = np.array([0.14, 0.08]), np.array([0.18, 0.07])


def test_k_ratio_of_peaks_7_and_8():
    shares = np.array([0.05, 0.06]), np.array([0.07, 0.06])
    assert value_of_sum(np.array([1.07, 0.88]), *shares) == pytest.approx(0.975, abs=0.002)


def test_mass_of_cyclopentane_from_peak_5():
    mass = value_of_member(71.7, np.array([74.12]), TCD, FID)
    assert mass == pytest.approx(70.7, abs=0.2)
    assert value_of_sum(np.array([mass, 74.12]), TCD, FID) == pytest.approx(71.7)


def test_no_member_where_the_others_exceed_the_sum():
    assert np.isnan(value_of_member(71.7, np.array([300.0]), TCD, FID))
