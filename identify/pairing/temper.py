"""Letting the doubt of a pairing into the probabilities of its names."""

import polars as pl

from ..assemble import COLUMNS
from ..prepare import ROW
from ..ranking.verdicts import LIKELY, NEGLIGIBLE, with_verdicts
from .substances import SURE

ON_PHASE = "_on_phase"
"""The chance that the polar index is on the phase that it is ranked on."""
_OF_CANDIDATE = (
    *("compound_id", "name", "cas", "ri_reference", "ri_sd", "basis", "error_sum"),
    *("n_reference", "flag", "mw", "tb_c", "ri_polar_reference", "why"),
)


def temper(both: pl.DataFrame, alone: pl.DataFrame | None, top: int) -> pl.DataFrame:
    """``P(name) = p P(name | both columns) + (1 - p) P(name | the non-polar column)``.

    ``p`` is the pairing's probability times the phase's. A member of a shared peak has no second
    term, for it exists only if the pairing is right. No name ends surer than both ``p`` and
    the one column.
    """
    alone = both.clear() if alone is None else alone
    fixed = pl.col("verdict") == "known"
    peaks = both.filter(~fixed).unique(ROW, keep="first", maintain_order=True)
    peaks = peaks.drop(*_OF_CANDIDATE, "rank", "probability", "verdict").join(
        alone.group_by(ROW).agg(_unknown_alone=pl.col("p_unknown").first()), on=ROW, how="left"
    )
    p, sole = pl.col("pair_probability") * pl.col(ON_PHASE), pl.col("_alone").fill_null(0)
    mixed = p * pl.col("probability").fill_null(0) + (1 - p) * sole
    rows = peaks.join(_candidates(both, alone), on=ROW, how="left").with_columns(
        probability=pl.when(pl.col("compound_id").is_not_null()).then(
            pl.min_horizontal(mixed, pl.max_horizontal(p, sole))
        ),
        p_unknown=p * pl.col("p_unknown") + (1 - p) * pl.col("_unknown_alone").fill_null(0),
    )
    rank = pl.col("rank").fill_null(1)
    rows = _with_advice(with_verdicts(_ranked(rows)))
    rows = rows.filter((rank == 1) | ((rank <= top) & (pl.col("probability") >= NEGLIGIBLE)))
    every = pl.concat([both.filter(fixed), rows.select(both.columns)], how="vertical_relaxed")
    return every.sort(ROW, "rank").select(*COLUMNS, pl.exclude(COLUMNS))


def _candidates(both: pl.DataFrame, alone: pl.DataFrame) -> pl.DataFrame:
    keys = [ROW, "compound_id"]
    both, alone = (
        t.select(ROW, *_OF_CANDIDATE, "probability").drop_nulls(keys) for t in (both, alone)
    )
    further = alone.join(both, on=keys, how="anti").with_columns(
        probability=0.0, why=pl.lit("fits the non-polar column, if the pairing is wrong")
    )
    return pl.concat([both, further], how="vertical_relaxed").join(
        alone.select(*keys, _alone="probability"), on=keys, how="left"
    )


def _ranked(rows: pl.DataFrame) -> pl.DataFrame:
    """The two rankings may give one compound to different peaks; together it has one chance."""
    total = pl.col("probability").sum().over("run", "compound_id").clip(lower_bound=1)
    rows = rows.with_columns(pl.col("probability") / total)
    rows = rows.sort(ROW, -pl.col("probability"), "compound_id")
    place = pl.int_range(1, pl.len() + 1).over(ROW)
    return rows.with_columns(rank=pl.when(pl.col("compound_id").is_not_null()).then(place))


def _with_advice(rows: pl.DataFrame) -> pl.DataFrame:
    p = pl.col("pair_probability")
    doubt = pl.format("the pairing is only {}% sure", (100 * p).floor().cast(pl.Int64))
    unsettled = (p < LIKELY) & (pl.col("verdict") != "likely")
    return rows.with_columns(
        why=pl.when((p < SURE) & (pl.col("pair_verdict") != "unmatched"))
        .then(pl.concat_str("why", doubt, separator="; ", ignore_nulls=True))
        .otherwise("why"),
        next_step=pl.when(unsettled)
        .then(pl.lit("settle the pairing: spike with a standard and run both columns"))
        .otherwise("next_step"),
    )
