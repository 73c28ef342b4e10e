"""One word for how sure the naming of a peak is."""

import polars as pl

from ..prepare import ROW

LIKELY = 0.8
POSSIBLE = 0.3
CLOSE = 0.5
"""A rival with this much of the leader's probability makes a close race."""
NEGLIGIBLE = 1e-4
"""A candidate below it is not shown."""
_REPEATED = 2.0  # non-polar index units, within which a laboratory repeats its own value


def unproven(unit: float) -> pl.Expr:
    """Whether all that speaks for a candidate is a single value which the peak does not repeat.

    A short list gives such a candidate a high probability, because it lacks the rivals.
    """
    miss = (pl.col("_ri") - pl.col("drift") - pl.col("ri_reference")).abs()
    lone = (pl.col("n_reference").fill_null(0) <= 1) & ~pl.col("exact")
    return (pl.col("index_alone") & lone & (miss > _REPEATED * unit)).fill_null(False)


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
    unsafe = extrapolated(found)
    if "unproven" in found.columns:
        unsafe |= pl.col("unproven").first().over(ROW)
    verdict = (
        pl.when(best.is_null())
        .then(pl.lit("unidentified"))
        .when((best >= LIKELY) & ~unsafe)
        .then(pl.lit("likely"))
        .when((rival >= CLOSE * best) & (best + pl.min_horizontal(best, rival) >= POSSIBLE))
        .then(pl.lit("ambiguous"))
        .when(best >= POSSIBLE)
        .then(pl.lit("possible"))
        .otherwise(pl.lit("doubtful"))
    )
    return found.with_columns(verdict=verdict).drop("best", "rival")
