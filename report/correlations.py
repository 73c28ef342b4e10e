"""Refits and versions of correlations on a terminal."""

from collections.abc import Iterator

import polars as pl

from ..core.correlation import Correlation
from ..core.rows import Rows
from ..fit.forms.registry import forms
from .answer import Screen

_KIND = pl.col("kind")
_FEW_FITS = 3


def refit_screen(rows: pl.DataFrame, terms: pl.DataFrame | None, dry_run: bool) -> Screen:
    """What was activated, each new version beside the old one, and why the rest have none."""
    fitted = rows.filter(pl.col("new_version").is_not_null())
    activated = int((rows["outcome"] == "activated").sum())
    stored, active = (
        ("would be stored", "would be activated") if dry_run else ("stored", "activated")
    )
    parts: list[str | pl.DataFrame | Rows] = ["No new version."]
    if fitted.height:
        versions = "version" if fitted.height == 1 else "versions"
        table = fitted.select(
            "name",
            pl.format("{} → {}", "old_version", "new_version").alias("version"),
            "n",
            pl.col("old_error").round_sig_figs(3).alias("old"),
            pl.col("new_error").round_sig_figs(3).alias("new"),
            "unit",
            "outcome",
        )
        parts = [
            f"{fitted.height} new {versions} {stored}; {activated} {active}.",
            table,
            "Old and new are mean errors on held-out data.",
        ]
    if terms is not None and fitted.height <= _FEW_FITS:
        for one in terms.partition_by("name"):
            parts += diff_screen(one)
    elif terms is not None:
        parts.append("`chrombank correlations diff NAME` sets the coefficients side by side.")
    return [*parts, *_unfitted(rows)]


def list_screen(rows: pl.DataFrame) -> Screen:
    version = pl.col("version").cast(pl.String) + pl.when("active").then(pl.lit(" *")).otherwise(
        pl.lit("")
    )
    table = rows.select(
        "name",
        version,
        "n",
        pl.coalesce("cv_rmse", "rmse").round_sig_figs(3).alias("error"),
        pl.when("refits").then("unit").otherwise(pl.lit("(no refit)")),
        date=pl.col("fitted_at").dt.strftime("%Y-%m-%d"),
    )
    legend = (
        "* is the active version. The error is cross-validated, unless it is a published one's."
    )
    return [table, legend]


def show_screen(correlation: Correlation, rows: pl.DataFrame) -> Screen:
    lines = [f"{correlation.name}, version {correlation.version}"]
    if form := forms().get(correlation.name):
        lines += [form.equation, f"Unit of rmse: {form.unit}"]
    lines += [f"{key}: {text}" for key, text in correlation.settings.items()]
    table = rows.filter(_KIND != "range").select(
        "term", "value", _between("").alias("95% interval")
    )
    ranges = rows.filter(_KIND == "range").select(pl.format("{} {}", "term", _between("")))
    closing = [f"Range: {'; '.join(ranges.to_series())}."] if ranges.height else []
    return ["\n".join(lines), table, "\n".join([*closing, f"Source: {correlation.source}"])]


def diff_screen(rows: pl.DataFrame) -> Screen:
    name, old, new = rows.select("name", "old_version", "new_version").row(0)
    table = rows.filter(_KIND != "range").select(
        "term", "old", "new", _between("new_").alias("95% interval of new")
    )
    was, now = (_between(side).fill_null("not stated") for side in ("old_", "new_"))
    ranges = rows.filter(_KIND == "range").select(
        pl.format("Range of {}: {} (was {}).", "term", now, was)
    )
    closing = ["\n".join(ranges.to_series())] if ranges.height else []
    return [f"{name}: version {old} against version {new}", table, *closing]


def use_screen(rows: pl.DataFrame) -> Screen:
    lines = [
        f"{name} is now at version {new} (was {old})."
        if old != new
        else f"{name} is already at version {new}."
        for name, old, new in rows.iter_rows()
    ]
    return ["\n".join(lines) or "Every correlation is already at version 1."]


def _between(prefix: str) -> pl.Expr:
    low, high = (
        pl.col(f"{prefix}{end}").round_sig_figs(5).cast(pl.String).str.strip_suffix(".0")
        for end in ("low", "high")
    )
    return pl.format("{} to {}", low, high)


def _unfitted(rows: pl.DataFrame) -> Iterator[str]:
    unchanged = rows.filter(outcome="no new data")["name"]
    if len(unchanged):
        yield f"No new data: {', '.join(unchanged)}."
    lacking = rows.filter(outcome="too little data")
    if lacking.height > _FEW_FITS:
        names = ", ".join(lacking["name"])
        yield f"Too little data: {names}. `chrombank refit NAME` says what each one needs."
        return
    for name, why in lacking.select("name", "note").iter_rows():
        yield f"Too little data for {name}. {why}"
