import numpy as np
import pytest

from chrombank.fit.indices.curves import modified_index
from chrombank.fit.indices.dynamic import can_fit, fit_dynamic

TALK = (800, 0.1, 25, 2100, -7)
T, DOSE = (grid.ravel() for grid in np.meshgrid(np.arange(30.0, 151, 30), [1.0, 3, 6]))


def test_the_talks_coefficients_are_recovered():
    fit = fit_dynamic(T, DOSE, modified_index(T, DOSE, *TALK))
    assert fit.coefficients == pytest.approx(TALK, rel=1e-3)


def test_predictions_from_noisy_data_hold_the_truth():
    ri = modified_index(T, DOSE, *TALK) + np.random.default_rng(1).normal(0, 0.5, len(T))
    at = np.array([45.0, 100, 45]), np.array([2.0, 5, 18])
    predicted, sd = fit_dynamic(T, DOSE, ri).predict(*at)
    assert (np.abs(predicted - modified_index(*at, *TALK)) < 3 * sd).all()
    assert sd[0] < 1 < sd[2]


def test_an_index_that_ignores_dose_is_fitted_too():
    predicted, _ = fit_dynamic(T, DOSE, 700 + 0.2 * T).predict(np.array([50.0]), np.array([4.0]))
    assert predicted == pytest.approx([710])


def test_one_dose_or_two_temperatures_are_too_few():
    assert can_fit(T, DOSE)
    assert not can_fit(T, np.ones_like(T))
    assert not can_fit(T[T < 70], DOSE[T < 70])
