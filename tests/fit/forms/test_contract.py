"""What every form in the registry must do."""

import shutil
from dataclasses import replace

import numpy as np
import polars as pl
import pytest
from form_data import FEEDERS, feed

from chrombank.fit.forms.base import POINT_COLUMNS
from chrombank.fit.forms.registry import forms
from chrombank.fit.points import digest_of, read_points
from chrombank.fit.refit import refit
from chrombank.fit.versions import read_version


@pytest.fixture(scope="module")
def fed(default_bank, tmp_path_factory):
    """A bank with data for every form, refitted once."""
    bank = type(default_bank)(shutil.copy(default_bank.path, tmp_path_factory.mktemp("fed")))
    feed(bank)
    for feeder in dict.fromkeys(FEEDERS.values()):
        feeder(bank)
    refit(bank)
    return bank


@pytest.fixture(scope="module", params=list(forms()))
def form(request):
    return forms()[request.param]


@pytest.fixture(scope="module")
def points(form, fed):
    return form.gather(fed)


def test_a_first_version_ships_with_its_source(form, default_bank):
    first = read_version(default_bank, form.name)
    assert (first.version, first.form) == (1, form.name)
    assert first.source
    assert first.coefficients


def test_an_empty_bank_is_too_little_data(form, empty_template):
    row = refit(empty_template, [form.name]).row(0, named=True)
    assert row["outcome"] == "too little data"
    assert form.needs in row["note"]


def test_points_are_finite_and_repeatable(form, fed, points):
    assert {*POINT_COLUMNS, form.group} <= set(points.columns)
    assert points["y"].is_finite().all()
    assert digest_of(form, form.gather(fed).reverse()) == digest_of(form, points)


def test_points_cite_observations_that_exist(form, fed, points):
    held = fed.frame(
        "SELECT observation_id FROM retention UNION SELECT observation_id FROM property_values"
    )
    cited = {i for ids in points["observation_ids"] for i in ([] if ids is None else ids)}
    assert cited <= set(held["observation_id"])
    assert cited or form.name == "mass"  # a mass computed from the formula is no observation


def test_a_refit_stores_a_whole_version(form, fed, points):
    new = read_version(fed, form.name, 2)
    assert new.n == points.height == read_points(fed, new).height
    assert np.isfinite([new.rmse, new.cv_rmse, *new.coefficients.values()]).all()
    assert new.ranges
    assert new.intervals
    assert all(low <= new[term] <= high for term, (low, high) in new.intervals.items())
    assert all(value >= 0 for (a, b), value in new.covariance.items() if a == b)


def test_the_stored_version_gives_the_stored_predictions(form, fed):
    new = read_version(fed, form.name, 2)
    stored = read_points(fed, new)
    expected = stored["fitted"].fill_null(np.nan).to_numpy()
    np.testing.assert_allclose(form.predict(new, stored), expected, rtol=1e-6, atol=1e-9)


def test_the_same_data_make_no_second_version(form, fed):
    assert refit(fed, [form.name])["outcome"].to_list() == ["no new data"]


def test_a_prediction_does_not_look_at_the_answer(form, fed, points):
    first = read_version(fed, form.name, 1)
    predicted = form.predict(first, points)
    assert np.isfinite(predicted).any()
    blind = points.with_columns(y=pl.col("y") * 2 + 1)
    np.testing.assert_allclose(form.predict(first, blind), predicted)


def test_one_gross_error_hardly_moves_the_fit(form, fed, points):
    first = replace(read_version(fed, form.name, 1), version=0)
    clean = form.predict(form.fit(points, first), points)
    y = points["y"].to_numpy().astype(float)
    wrong = points.height // 2
    error = 3 * max(abs(y[wrong]), y.std())
    y[wrong] += error
    moved = form.predict(form.fit(points.with_columns(y=y), first), points) - clean
    # Least squares would move the predictions by error / n on average.
    assert np.nanmean(np.abs(np.delete(moved, wrong))) < 0.5 * error / min(points.height, 100)
