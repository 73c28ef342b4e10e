"""One word for how sure the naming of a peak is."""

import polars as pl

from ..prepare import ROW

LIKELY = 0.8
POSSIBLE = 0.3
CLOSE = 0.5
"""A rival with this much of the leader's probability makes a close race."""
_IN_THE_RACE = 0.05


def extrapolated(rows: pl.DataFrame) -> pl.Expr:
    """Whether the index lies outside its ladder, where its error is not known."""
    if "note" not in rows.columns:
        return pl.lit(False)
    return pl.col("note").str.contains("extrapolated", literal=True).fill_null(False)


def with_verdicts(found: pl.DataFrame) -> pl.DataFrame:
    """Adds ``verdict``, the peak's, to each of its rows, which are in order of rank."""
    p, leads = pl.col("probability"), pl.col("rank") == 1
    # Two peaks that one compound leads are in a race for it.
    leading = pl.when(leads).then(p)
    contested = leading.sum().over("run", "compound_id") - p
    found = found.with_columns(
        best=p.first().over(ROW),
        rival=pl.max_horizontal(
            pl.when(pl.col("rank") == 2).then(p), pl.when(leads).then(contested)
        ),
    )
    best, rival = pl.col("best"), pl.col("rival").max().over(ROW)
    verdict = (
        pl.when(best.is_null())
        .then(pl.lit("unidentified"))
        .when((best >= LIKELY) & ~extrapolated(found))
        .then(pl.lit("likely"))
        .when((best >= _IN_THE_RACE) & (rival >= CLOSE * best))
        .then(pl.lit("ambiguous"))
        .when(best >= POSSIBLE)
        .then(pl.lit("possible"))
        .otherwise(pl.lit("doubtful"))
    )
    return found.with_columns(verdict=verdict).drop("best", "rival")
