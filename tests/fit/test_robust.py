import numpy as np
import pytest
from scipy.stats import linregress

from chrombank.fit.forms.base import TooLittleDataError
from chrombank.fit.robust import robust_fit

X = np.arange(30.0)
DESIGN = np.column_stack([np.ones(len(X)), X])


def noisy(seed):
    return 2 + 3 * X + np.random.default_rng(seed).normal(0, 1, len(X))


def test_clean_data_give_what_least_squares_gives():
    fit, peer = robust_fit(DESIGN, noisy(0), ["a", "b"]), linregress(X, noisy(0))
    assert fit["b"] == pytest.approx(peer.slope, abs=peer.stderr / 2)
    assert fit.covariance["b", "b"] ** 0.5 == pytest.approx(peer.stderr, rel=0.05)
    assert fit.covariance["a", "b"] < 0


def test_a_tenth_of_wrong_values_is_ignored():
    y = noisy(1)
    y[[3, 20, 29]] += 200
    assert robust_fit(DESIGN, y, ["a", "b"])["b"] == pytest.approx(3, abs=0.1)


def test_the_intervals_hold_the_truth_about_19_times_in_20():
    intervals = [robust_fit(DESIGN, noisy(seed), ["a", "b"]).intervals["b"] for seed in range(200)]
    assert 0.90 <= np.mean([low <= 3 <= high for low, high in intervals]) <= 0.99


@pytest.mark.parametrize("design", [DESIGN[:2], np.ones((9, 2)), DESIGN * [1, 0]])
def test_points_that_fix_nothing_are_refused(design):
    with pytest.raises(TooLittleDataError):
        robust_fit(design, np.arange(float(len(design))), ["a", "b"])
