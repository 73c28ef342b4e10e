"""The comparison of a new fit with the active version, on a form that memorises its points."""

import numpy as np
import polars as pl
import pytest

from chrombank.core.correlation import Correlation
from chrombank.fit.forms.base import Form
from chrombank.fit.validate import Incumbent, cross_validate


def memorise(points, active):
    known = {str(compound): y for compound, y in points.select("compound_id", "y").rows()}
    return Correlation("", "", {"mean": points["y"].mean(), **known})


def recall(correlation, points):
    known = correlation.coefficients
    return np.array([known.get(str(c), known["mean"]) for c in points["compound_id"]])


FORM = Form("memory", "", "", "", "", "", gather=None, fit=memorise, predict=recall)


def table(compounds, values):
    return pl.DataFrame({"compound_id": compounds, "y": values}, strict=False)


def published(mean):
    first = Correlation("", "", {"mean": mean})
    return Incumbent(first, pl.DataFrame(), first)


def test_a_compounds_points_are_held_out_together():
    contest = cross_validate(FORM, table([1, 1, 2, 2], [10.0, 10.0, 20.0, 20.0]), published(15))
    assert contest.held_out.tolist() == [20, 20, 10, 10]
    assert (contest.old_loss, contest.new_loss, contest.better) == (5, 10, False)


def test_the_active_version_gets_no_credit_for_what_it_has_seen():
    old = table([1, 2], [10.0, 20.0])
    incumbent = Incumbent(memorise(old, None), old, published(0).first)
    contest = cross_validate(FORM, table([1, 2, 3, 4], [10.0, 20.0, 15.0, 15.0]), incumbent)
    assert contest.old_loss == pytest.approx((10 + 10 + 0 + 0) / 4)
    assert contest.new_loss == pytest.approx((20 / 3 + 20 / 3) / 4)
    assert contest.better


def test_a_tie_keeps_the_active_version():
    assert not cross_validate(FORM, table([1, 2, 3], [7.0, 7.0, 7.0]), published(7)).better


def test_many_compounds_are_each_predicted_once_in_folds():
    contest = cross_validate(FORM, table(range(100), np.arange(100.0)), published(0))
    assert len(np.unique(contest.held_out)) <= 10
    assert np.isfinite(contest.held_out).all()
