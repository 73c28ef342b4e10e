"""From reported values to reports, and to how often each compound is reported."""

import numpy as np
import polars as pl

from ...core.arrays import Integers

REPORT_KEY = ("source_id", "run", "family", "temperature_c")
LARGEST_SAMPLE = 500
"""A longer list of compounds is a library."""
_POOLED_FROM = 4  # values for one compound, from which a source is taken to pool laboratories
_OCTAVE_WEIGHT = 1000  # about what each doubling of the count holds in eighty articles


def split_reports(values: pl.DataFrame) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The rows of ``report`` and of ``report_value``.

    The latter come with their report's columns, their ``mentions`` and the ``weight`` of each.
    """
    reports = (
        values.group_by(REPORT_KEY)
        .agg(size=pl.len(), most=pl.col("n").max())
        .sort(REPORT_KEY)
        .select(
            *REPORT_KEY,
            "size",
            report_id=pl.int_range(pl.len()),
            is_sample=(pl.col("size") <= LARGEST_SAMPLE)
            & ((pl.col("most") < _POOLED_FROM) | pl.col("run").is_not_null()),
        )
    )
    values = values.join(reports, on=REPORT_KEY, nulls_equal=True).sort("compound_id", "report_id")
    values = _weighed(values)
    weights = values.group_by("report_id").agg(pl.col("weight").mean().round(9))
    return reports.join(weights, on="report_id", maintain_order="left"), values


def count_mentions(values: pl.DataFrame, others: pl.Series) -> pl.DataFrame:
    """The rows of ``compound_frequency``. Each of ``others`` is mentioned at least once."""
    counted = values.group_by("compound_id").agg(
        pl.col("mentions").sum(), reported=(pl.col("mentions") * pl.col("weight")).sum().round(9)
    )
    rest = others.to_frame("compound_id").join(counted, on="compound_id", how="anti")
    weight = min(1.0, _OCTAVE_WEIGHT / max(rest.height, 1))
    rest = rest.with_columns(mentions=pl.lit(1, pl.Int64), reported=pl.lit(weight))
    return pl.concat([counted, rest]).sort("compound_id")


def stretches(values: pl.DataFrame, *keys: str) -> Integers:
    """Numbers the stretches of neighbouring rows that agree in ``keys``, from 0.

    Values are in order of compound and report, and so those of a source or a run stand together.

    >>> stretches(pl.DataFrame({"run": ["a", "a", None, None, "a"]}), "run").tolist()
    [0, 0, 1, 1, 2]
    """
    return np.cumsum(values.select(_starts(*keys)).to_series().to_numpy(), dtype=np.int64) - 1


def _starts(*keys: str) -> pl.Expr:
    changes = (pl.col(key).ne_missing(pl.col(key).shift()) for key in keys)
    return pl.any_horizontal(pl.int_range(pl.len()) == 0, *changes)


def _weighed(values: pl.DataFrame) -> pl.DataFrame:
    """A sample mentions a compound once, on however many columns it was run.

    The peaks of real runs are spread about evenly over compounds reported once, two or three
    times, four to seven times, and so on. A huge library is mostly rarities, which would drown
    the rest; so no such octave of one source may weigh more than a fixed amount.
    """
    first = _starts("compound_id", "source_id", "run")
    values = values.with_columns(
        mentions=pl.when("is_sample").then(first.cast(pl.Int64)).otherwise("n")
    )
    group = stretches(values, "compound_id", "source_id")
    counts = np.bincount(group, values["mentions"].to_numpy())
    values = values.with_columns(octave=np.floor(np.log2(counts) + 1e-9).astype(np.int64)[group])
    allowed = (_OCTAVE_WEIGHT / pl.col("mentions")).clip(upper_bound=1)
    octaves = (
        values.group_by("source_id", "octave")
        .agg(pl.col("mentions").sum())
        .sort("source_id", "octave")
        .select("source_id", "octave", weight=allowed.cum_min(reverse=True).over("source_id"))
    )
    return values.join(octaves, on=["source_id", "octave"], maintain_order="left")
