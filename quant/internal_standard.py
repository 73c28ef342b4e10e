"""Setting each peak beside the internal standard of its run."""

import polars as pl

from ..core.origin import fault
from ..core.peak_frame import holds
from .checks import check_column, listed, with_defaults
from .flags import with_flag
from .matching import (
    AT,
    CROWDED,
    KEY,
    STANDARD_ROLES,
    Target,
    has_role,
    name_key,
    with_keys,
)

AREA = "area_standard"
AMOUNT = "amount_standard"
CROWDED_STANDARD = "another peak is near the standard"
PLACE = f"_is_{AT}"
"""The row of the standard's own peak."""


def marked_standard(rows: pl.DataFrame) -> Target | None:
    """The compound whose ``role`` is standard, if that singles out one."""
    rows, role = with_keys(rows), has_role(*STANDARD_ROLES)
    marked, others = rows.filter(role), rows.filter(~role)
    if marked[KEY].n_unique() != 1 or others.is_empty():
        return None
    if others.join(marked, on=KEY, how="semi").height:  # standards of the analyte itself
        return None
    return Target(marked["name"][0] if marked[KEY][0] else "", None)


def pair_with_standard(rows: pl.DataFrame, standard: Target, measure: str) -> pl.DataFrame:
    """The other rows, with the standard's response and amount as `AREA` and `AMOUNT`.

    A table that has `AREA` as a column needs no rows for the standard.
    """
    rows = with_defaults(rows, flag=pl.String, amount=pl.Float64, **{AMOUNT: pl.Float64})
    chosen = _is_standard(rows, standard)
    if holds(rows, AREA):
        others = with_defaults(rows.filter(~chosen), **{AREA: pl.Float64})
        check_column(others, AREA, zero=False)
        return others
    found = rows.filter(chosen)
    _check_one_a_run(rows, found, standard, measure)
    beside = found.select(
        "run",
        pl.col(measure).alias(AREA),
        pl.col(AT).alias(PLACE),
        _amount="amount",
        _crowded=pl.col("flag").str.contains(CROWDED),
    )
    paired = rows.filter(~chosen).drop(AREA, strict=False)
    paired = paired.join(beside, on="run", how="left", maintain_order="left")
    paired = with_flag(paired, pl.col("_crowded"), CROWDED_STANDARD)
    return paired.with_columns(pl.coalesce(AMOUNT, "_amount").alias(AMOUNT)).drop(
        "_amount", "_crowded"
    )


def _is_standard(rows: pl.DataFrame, standard: Target) -> pl.Expr:
    named = (pl.col(KEY) == name_key(standard.name)).fill_null(False)
    if standard.name.isdecimal() and "peak" in rows.columns:
        return pl.col("peak") == standard.name
    marked = has_role(*STANDARD_ROLES) & pl.col(KEY).is_null() & ~named.any().over("run")
    return named | marked


def _check_one_a_run(
    rows: pl.DataFrame, found: pl.DataFrame, standard: Target, measure: str
) -> None:
    called = f"the internal standard {standard.name}".strip()
    lacking = rows.join(found.filter(pl.col(measure) > 0), on="run", how="anti")
    if lacking.height:
        raise fault(
            lacking.drop("_row", strict=False),
            f"{called} has no peak in run {listed(lacking['run'])}",
            "Name its peak, or give its time, as in --internal-standard 3-pentanol@5.2.",
        )
    if (twice := found.filter(~pl.col("run").is_first_distinct())).height:
        raise fault(
            twice,
            f"{called} occurs more than once in run {twice['run'][0]}",
            "Keep one such row a run; a column `run` tells runs apart.",
        )
