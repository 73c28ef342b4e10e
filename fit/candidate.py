"""Fitting one correlation to its points, and describing how well that went."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import polars as pl

from ..core.arrays import Floats
from ..core.correlation import Correlation
from .forms.base import Form, TooLittleDataError
from .forms.gather import numbers
from .points import digest_of
from .ranges import span
from .validate import Contest, Incumbent, cross_validate


class Candidate(NamedTuple):
    """A version that is not yet stored. Its points have ``fitted`` and ``held_out`` values."""

    correlation: Correlation
    points: pl.DataFrame
    contest: Contest


def fit_candidate(form: Form, points: pl.DataFrame, incumbent: Incumbent) -> Candidate:
    """Fit and cross-validate, or raise `TooLittleDataError`."""
    require_enough(form, points)
    with np.errstate(all="ignore"):  # a point that cannot be predicted is NaN, and is left out
        fitted = form.fit(points, incumbent.active)
        predicted = form.predict(fitted, points)
        contest = cross_validate(form, points, incumbent)
    if not np.isfinite(list(fitted.coefficients.values())).all():
        raise TooLittleDataError("the points do not fix every coefficient")
    y = numbers(points, "y")
    ranges = {name: span(numbers(points, name)) for name in form.inputs}
    described = replace(
        fitted,
        name=form.name,
        form=form.name,
        version=0,
        ranges=fitted.ranges or ranges,
        n=points.height,
        r=correlation_coefficient(y, predicted),
        rmse=root_mean_square(y - predicted),
        cv_rmse=root_mean_square(y - contest.held_out),
        source=f"Refitted to {points[form.group].n_unique()} {_groups(form)} in the bank",
        data_digest=digest_of(form, points),
    )
    results = points.with_columns(
        fitted=pl.Series(predicted, nan_to_null=True),
        held_out=pl.Series(contest.held_out, nan_to_null=True),
    )
    return Candidate(described, results, contest)


def require_enough(form: Form, points: pl.DataFrame) -> None:
    found = points[form.group].n_unique() if points.height else 0
    if found < form.min_groups:
        raise TooLittleDataError(
            f"the bank has {found} of the {form.min_groups} {_groups(form)} needed"
        )


def root_mean_square(misses: Floats) -> float | None:
    known = misses[np.isfinite(misses)]
    return float(np.sqrt(np.mean(known**2))) if len(known) else None


def correlation_coefficient(y: Floats, predicted: Floats) -> float | None:
    """Pearson's r between observed and fitted values; None if either does not vary."""
    known = np.isfinite(predicted)
    if known.sum() < 2 or np.ptp(y[known]) == 0 or np.ptp(predicted[known]) == 0:
        return None
    return float(np.corrcoef(y[known], predicted[known])[0, 1])


def _groups(form: Form) -> str:
    return "compounds" if form.group == "compound_id" else f"{form.group.removesuffix('_id')}s"
