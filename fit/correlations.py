"""Listing, showing, comparing and switching the versions of correlations."""

from collections.abc import Mapping

import polars as pl

from ..core.correlation import Correlation
from ..core.errors import DataError
from ..core.journal import attach
from ..schema.bank_file import BankFile
from .forms.registry import forms
from .plots import attach_fits
from .points import read_points
from .refresh import refresh
from .terms import compared_terms, covariance_rows, term_rows
from .versions import read_version, set_active


def list_correlations(bank: BankFile) -> pl.DataFrame:
    """Every version of every correlation. ``refits`` says whether ``refit`` fits it."""
    versions = bank.frame(
        "SELECT name, version, active, n, r, rmse, cv_rmse, fitted_at, form, source"
        " FROM correlations ORDER BY name, version"
    )
    units = {name: form.unit for name, form in forms().items()}
    return versions.with_columns(
        unit=pl.col("name").replace_strict(units, default=None, return_dtype=pl.String),
        refits=pl.col("name").is_in(list(units)),
    )


def show_correlation(bank: BankFile, name: str, version: int | None = None) -> pl.DataFrame:
    """A version's coefficients, statistics and ranges; by default the active one's."""
    with bank.read():
        correlation = read_version(bank, name, version)
        _attach(bank, correlation)
    return _owned(term_rows(correlation), correlation)


def correlation_covariance(bank: BankFile, name: str, version: int | None = None) -> pl.DataFrame:
    """The covariance of each pair of a version's coefficients."""
    correlation = read_version(bank, name, version)
    return _owned(covariance_rows(correlation), correlation)


def correlation_points(bank: BankFile, name: str, version: int | None = None) -> pl.DataFrame:
    """The points that a version was fitted to, each with the observations behind it."""
    with bank.read():
        correlation = read_version(bank, name, version)
        points = read_points(bank, correlation)
        _attach(bank, correlation)
    ids = pl.col("observation_ids").cast(pl.List(pl.String)).list.join(" ")
    return _owned(points.with_columns(ids, residual=pl.col("y") - pl.col("fitted")), correlation)


def diff_correlation(
    bank: BankFile, name: str, old: int | None = None, new: int | None = None
) -> pl.DataFrame:
    """Two versions side by side.

    By default ``new`` is the newest, and ``old`` the active one or, if that is ``new``, the last.
    """
    with bank.read():
        active = read_version(bank, name).version
        newest = bank.frame("SELECT max(version) FROM correlations WHERE name = $n", n=name).item()
        after = read_version(bank, name, newest if new is None else new)
        if old is None and newest == 1:
            raise DataError(f"{name} has only one version", remedy="`chrombank refit` makes more.")
        if old is None:
            old = active if active != after.version else max(after.version - 1, 1)
        before = read_version(bank, name, old)
        _attach(bank, before, after)
    return compared_terms(before, after)


def use_correlations(bank: BankFile, versions: Mapping[str, int]) -> pl.DataFrame:
    """Make these versions the active ones, all or none, and rebuild what is derived from them."""
    with bank.write():
        rows = [(name, read_version(bank, name).version, new) for name, new in versions.items()]
        for name, _, new in rows:
            set_active(bank, name, new)
        if any(old != new and _feeds_derived(name) for name, old, new in rows):
            refresh(bank)
    columns = {"name": pl.String, "old_version": pl.Int64, "new_version": pl.Int64}
    return pl.DataFrame(rows, columns, orient="row")


def use_first_versions(bank: BankFile) -> pl.DataFrame:
    """Go back to version 1 of every correlation. Saved calibrations are left as they are."""
    with bank.write():
        later = bank.frame(
            "SELECT name FROM correlations WHERE active AND version > 1 AND form = name"
            " ORDER BY name"
        )
        return use_correlations(bank, dict.fromkeys(later["name"], 1))


def _feeds_derived(name: str) -> bool:
    return name not in forms() or forms()[name].feeds_derived


def _attach(bank: BankFile, *versions: Correlation) -> None:
    last = versions[-1]
    attach("covariance", covariance_rows(last))
    if form := forms().get(last.name):
        attach_fits([(form, versions, read_points(bank, last))])


def _owned(rows: pl.DataFrame, correlation: Correlation) -> pl.DataFrame:
    owner = {"name": pl.lit(correlation.name), "version": pl.lit(correlation.version, pl.Int64)}
    return rows.with_columns(**owner).select(*owner, pl.exclude(*owner))
