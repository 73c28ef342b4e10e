"""From reported values to reports, and to how often each compound is reported."""

import polars as pl

REPORT_KEY = ("source_id", "run", "family", "temperature_c")
LARGEST_SAMPLE = 500
"""A longer list of compounds is a library."""
_POOLED_FROM = 4  # values for one compound, from which a source is taken to pool laboratories
_MOST_WEIGHT = 8000  # of one source, so that a huge library does not drown every other


def split_reports(values: pl.DataFrame) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The rows of ``report`` and ``report_value``; the latter with their report's columns."""
    reports = (
        values.group_by(REPORT_KEY)
        .agg(size=pl.len(), total=pl.col("n").sum(), most=pl.col("n").max())
        .sort(REPORT_KEY)
        .with_row_index("report_id")
        .select(
            pl.col("report_id").cast(pl.Int64),
            *REPORT_KEY,
            "size",
            is_sample=(pl.col("size") <= LARGEST_SAMPLE)
            & ((pl.col("most") < _POOLED_FROM) | pl.col("run").is_not_null()),
            weight=(_MOST_WEIGHT / pl.col("total").sum().over("source_id")).clip(upper_bound=1),
        )
    )
    values = values.join(reports, on=REPORT_KEY, nulls_equal=True)
    return reports, values.sort("compound_id", "report_id")


def count_mentions(values: pl.DataFrame, others: pl.Series) -> pl.DataFrame:
    """The rows of ``compound_frequency``. Each of ``others`` is mentioned at least once.

    A sample counts once, on however many columns and at however many temperatures it was run.
    """
    samples = values.filter("is_sample").unique(
        ("compound_id", "source_id", "run"), keep="first", maintain_order=True
    )
    counted = (
        pl.concat(
            [samples.with_columns(n=pl.lit(1, pl.Int64)), values.filter(~pl.col("is_sample"))]
        )
        .group_by("compound_id")
        .agg(mentions=pl.col("n").sum(), reported=(pl.col("n") * pl.col("weight")).sum().round(9))
    )
    rest = others.to_frame("compound_id").join(counted, on="compound_id", how="anti")
    weight = min(1.0, _MOST_WEIGHT / max(rest.height, 1))
    rest = rest.with_columns(mentions=pl.lit(1, pl.Int64), reported=pl.lit(weight))
    return pl.concat([counted, rest]).sort("compound_id")
