"""Totals by chemical class."""

import polars as pl

from ..core.errors import UsageError
from ..core.peak_frame import holds
from .fractions import with_fraction


def class_totals(rows: pl.DataFrame) -> pl.DataFrame:
    """A row a run and class, largest first: its peaks, and its fractions with deviations.

    ``rows`` come from `quantify_peaks`. The factors of one class are taken to err together,
    as those of isomers do.
    """
    if not holds(rows, "class") or "mass_fraction" not in rows.columns:
        raise UsageError(
            "totals by class need a composition with classes",
            remedy="Use --method response, or give the peaks a column `class`.",
        )
    mass = pl.col("mass_fraction")
    known = pl.when(pl.count("mole_fraction") > 0)
    moles = [known.then(pl.sum("mole_fraction"))] if holds(rows, "mole_fraction") else []
    totals = (
        rows.with_columns(pl.col("class").fill_null("unidentified"))
        .group_by("run", "class", maintain_order=True)
        .agg(
            pl.len().cast(pl.Int64).alias("peaks"),
            mass.sum(),
            *moles,
            _rsd=((mass * pl.col("factor_rsd")).sum() / mass.sum()).fill_nan(0),
        )
    )
    for name in ("mass_fraction", "mole_fraction")[: 1 + len(moles)]:
        totals = with_fraction(totals, name, pl.col(name), pl.col("_rsd"))
    first_row = pl.int_range(pl.len()).min().over("run")
    return totals.sort(first_row, -mass, maintain_order=True).select(
        "run", "class", "peaks", pl.col(r"^mass_fraction.*$"), pl.col("^mole_fraction.*$")
    )
