"""Fitting each correlation that has new data, and activating it if it predicts better."""

from collections.abc import Iterable
from dataclasses import dataclass

import polars as pl

from ..core.correlation import Correlation
from ..core.errors import DataError
from ..core.journal import aside, attach, note, progress
from ..schema.bank_file import BankFile
from ..schema.queries import fetch_value
from .candidate import Candidate, fit_candidate, require_enough
from .forms.base import Form, TooLittleDataError
from .forms.registry import forms
from .plots import attach_fits
from .points import digest_of, packed, read_points
from .refresh import refresh
from .terms import compared_terms
from .validate import Incumbent
from .versions import read_version, save_correlation

_COLUMNS = {
    "name": pl.String,
    "outcome": pl.String,
    "old_version": pl.Int64,
    "new_version": pl.Int64,
    "n": pl.Int64,
    **dict.fromkeys(("old_error", "new_error", "r", "rmse", "cv_rmse"), pl.Float64),
    "unit": pl.String,
    "note": pl.String,
}


@dataclass(frozen=True)
class _Attempt:
    form: Form
    old: Correlation
    outcome: str
    note: str | None = None
    new: Candidate | None = None


def refit(
    bank: BankFile, names: Iterable[str] | str = (), *, dry_run: bool = False
) -> pl.DataFrame:
    """Refit the named correlations, or all. One row each says what came of it.

    ``outcome`` is activated, not better, no new data or too little data. ``old_error`` and
    ``new_error`` are the mean losses on held-out data by which that was decided. All is stored
    in one transaction, or with ``dry_run`` nothing is.
    """
    with bank.read(), aside():
        chosen = _chosen(bank, [names] if isinstance(names, str) else list(names))
        idle = _idle(bank, chosen)
    attempts = idle or _refit_all(bank, chosen, dry_run)  # with nothing to fit, no lock is taken
    fitted = [(a.form, a.old, a.new) for a in attempts if a.new]
    if fitted:
        attach(
            "coefficients",
            pl.concat(compared_terms(old, new.correlation) for _, old, new in fitted),
        )
        attach_fits([(form, [old, new.correlation], new.points) for form, old, new in fitted])
    attach("refit_settings", pl.DataFrame({"dry_run": [dry_run]}))
    if dry_run:
        note("This was a dry run: nothing was stored.")
    return pl.DataFrame([_row(attempt) for attempt in attempts], _COLUMNS)


def _chosen(bank: BankFile, names: list[str]) -> list[Form]:
    for name in names:
        if read_version(bank, name).name not in forms():
            raise DataError(
                f"{name} is a fixed rule or a saved calibration, and is not refitted",
                remedy="`chrombank correlations` shows which can be.",
            )
    held = set(bank.frame("SELECT name FROM correlation_active")["name"])
    return [form for name, form in forms().items() if name in (names or held)]


def _idle(bank: BankFile, chosen: list[Form]) -> list[_Attempt]:
    """Why each has nothing to fit; empty if any has."""
    attempts = []
    for form in chosen:
        if (attempt := _nothing_to_fit(bank, form, form.gather(bank))) is None:
            return []
        attempts.append(attempt)
    return attempts


def _refit_all(bank: BankFile, chosen: list[Form], dry_run: bool) -> list[_Attempt]:
    attempts = []
    with bank.write(commit=not dry_run), aside(), progress("Fitting", len(chosen)) as advance:
        for form in chosen:
            points = form.gather(bank)
            attempt = _nothing_to_fit(bank, form, points) or _refit_one(bank, form, points)
            attempts.append(attempt)
            if attempt.outcome == "activated" and form.feeds_derived:
                refresh(bank)  # at once, since later forms may gather from what it derives
            advance(1)
    return attempts


def _nothing_to_fit(bank: BankFile, form: Form, points: pl.DataFrame) -> _Attempt | None:
    active = read_version(bank, form.name)
    try:
        require_enough(form, points)
    except TooLittleDataError as lack:
        return _too_little(form, active, lack)
    with bank.read() as con:
        version = fetch_value(
            con,
            "SELECT max(version) FROM correlation_version"
            " WHERE name = $name AND data_digest = $digest",
            name=form.name,
            digest=digest_of(form, points),
        )
    if version is None:
        return None
    return _Attempt(form, active, "no new data", f"Version {version} was fitted to these data.")


def _refit_one(bank: BankFile, form: Form, points: pl.DataFrame) -> _Attempt:
    active = read_version(bank, form.name)
    incumbent = Incumbent(active, _identified(bank, active), read_version(bank, form.name, 1))
    try:
        new = fit_candidate(form, points, incumbent)
    except TooLittleDataError as lack:
        return _too_little(form, active, lack)
    better = new.contest.better
    stored = save_correlation(bank, new.correlation, packed(new.points), activate=better)
    outcome = "activated" if better else "not better"
    return _Attempt(form, active, outcome, new=new._replace(correlation=stored))


def _identified(bank: BankFile, correlation: Correlation) -> pl.DataFrame:
    """A version's points, each with its compound's present identifier."""
    points = read_points(bank, correlation)
    if points.height and points["compound_id"].null_count() == points.height:
        ids = bank.compound_ids(points["label"].to_list())  # shipped points have only names
        return points.with_columns(compound_id=pl.Series(ids, dtype=pl.Int64))
    merged = dict(bank.frame("SELECT old_id, compound_id FROM compound_merge").rows())
    return points.with_columns(pl.col("compound_id").replace(merged)) if merged else points


def _too_little(form: Form, active: Correlation, lack: TooLittleDataError) -> _Attempt:
    why = str(lack)
    return _Attempt(
        form, active, "too little data", f"{why[:1].upper()}{why[1:]}. It needs {form.needs}."
    )


def _row(attempt: _Attempt) -> dict[str, object]:
    row: dict[str, object] = {
        "name": attempt.form.name,
        "outcome": attempt.outcome,
        "old_version": attempt.old.version,
        "unit": attempt.form.unit,
        "note": attempt.note,
    }
    if attempt.new:
        new, contest = attempt.new.correlation, attempt.new.contest
        row |= {"new_version": new.version, "n": new.n, "r": new.r}
        row |= {"rmse": new.rmse, "cv_rmse": new.cv_rmse}
        row |= {"old_error": contest.old_loss, "new_error": contest.new_loss}
    return row
