"""Cross-validation: a new fit and the active version, both on data that they have not seen."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import polars as pl

from ..core.arrays import Floats, Mask
from ..core.correlation import Correlation
from .forms.base import Form, TooLittleDataError

_FOLDS = 10
_ROUNDING = 1e-6
_LEAST_SHARE_ANSWERED = 0.9


class Incumbent(NamedTuple):
    """The active version, the points that it was fitted to, and version 1."""

    active: Correlation
    points: pl.DataFrame
    first: Correlation


class Contest(NamedTuple):
    """Mean held-out losses over the points that both sides predict; None if there are none."""

    held_out: Floats
    old_loss: float | None
    new_loss: float | None
    better: bool


def cross_validate(form: Form, points: pl.DataFrame, incumbent: Incumbent) -> Contest:
    """Predict each group of points without it, by a new fit and by the active version.

    Where the active version was fitted to the group, it would be marking its own work. It is
    then fitted again to its own points less the group.
    """
    old, new = np.full(points.height, np.nan), np.full(points.height, np.nan)
    for held in _folds(points[form.group], form.max_folds):
        asked = points.filter(held)
        rival, lender = _blind_to(form, incumbent, asked[form.group])
        old[held] = form.predict(rival, asked)
        new[held] = form.predict(_fit_or(form, points.filter(~held), lender, rival), asked)
    both = np.isfinite(old) & np.isfinite(new)
    if not both.any():
        return Contest(new, None, None, better=False)
    judged = points.filter(both)
    old_loss, new_loss = (float(form.loss(judged, side[both]).mean()) for side in (old, new))
    answers = both.sum() >= _LEAST_SHARE_ANSWERED * np.isfinite(old).sum()
    lower = new_loss < old_loss - _ROUNDING * max(abs(old_loss), _ROUNDING)
    return Contest(new, old_loss, new_loss, better=bool(answers and lower))


def _folds(groups: pl.Series, most: int) -> Iterator[Mask]:
    number = groups.rank("dense").fill_null(0).to_numpy().astype(np.int64)
    count = int(number.max()) + 1
    folds = count if groups.n_unique() <= most else min(most, _FOLDS)
    fold_of = np.random.default_rng(0).permutation(count)[number] % folds
    return (fold_of == fold for fold in np.unique(fold_of))


def _blind_to(form: Form, incumbent: Incumbent, held: pl.Series) -> tuple[Correlation, Correlation]:
    """The active version as if it had never seen ``held``, and a version that never has."""
    active, points, first = incumbent
    if form.group not in points.columns:
        return active, active
    seen = points[form.group].is_in(held.implode()).fill_null(False)
    if not seen.any():
        return active, active
    return _fit_or(form, points.filter(~seen), first, first), first


def _fit_or(
    form: Form, points: pl.DataFrame, lender: Correlation, otherwise: Correlation
) -> Correlation:
    try:
        return form.fit(points, lender) if points.height else otherwise
    except TooLittleDataError:
        return otherwise
