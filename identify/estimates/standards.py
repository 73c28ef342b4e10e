"""Marking the two standards in a table that has no column for it, as a vendor's file has not."""

from collections.abc import Sequence

import polars as pl

from ...core.errors import DataError, UsageError
from ...core.origin import file_of
from .columns import given, labelled, series, split_label, text


def with_standards(peaks: pl.DataFrame, standards: Sequence[str]) -> pl.DataFrame:
    """Each of ``standards`` is ``"PEAK"`` or ``"PEAK=K_R"``, by number or name, in every run."""
    if isinstance(standards, str) or len(standards) != 2:
        raise UsageError("K_r needs two standards", remedy="Give --standard twice.")
    peaks = peaks.with_columns(text(peaks, "role"), k_ratio=series(given(peaks, "k_ratio")))
    for standard in standards:
        label, k_ratio = split_label("--standard", standard)
        chosen = labelled(peaks, label)
        counts = peaks.select("run", n=chosen).group_by("run", maintain_order=True).sum()
        for run, n in counts.filter(pl.col("n") != 1).iter_rows():
            raise DataError(
                f"run {run} has {n} peaks numbered or named {label!r}",
                file=file_of(peaks),
                remedy="Give --standard a value that one peak has in the peak or name column.",
            )
        peaks = peaks.with_columns(
            role=pl.when(chosen).then(pl.lit("standard")).otherwise("role"),
            k_ratio=pl.coalesce(pl.when(chosen).then(pl.lit(k_ratio, pl.Float64)), "k_ratio"),
        )
    return peaks
