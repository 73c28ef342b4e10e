"""The n-alkanes' line of lg Kc against the index: the bank's, the user's, or each run's own."""

import numpy as np
import polars as pl

from ...core.alkanes import carbon_number
from ...core.arrays import Floats
from ...core.errors import DataError
from ...core.journal import attach, note
from ...core.origin import file_of
from ...fit.versions import load_correlation
from ...schema.bank_file import BankFile
from .columns import given, series, text
from .options import PartitionOptions
from .remarks import flag_range


def with_alkane_line(
    peaks: pl.DataFrame, bank: BankFile, options: PartitionOptions, needed: Floats
) -> pl.DataFrame:
    """Adds ``_intercept`` and ``_slope``. ``needed`` is the index of the peaks that use them."""
    if options.fit_alkanes:
        lines = _own_lines(peaks, peaks["run"].filter(~np.isnan(needed)).unique())
        return peaks.join(lines, on="run", how="left", maintain_order="left")
    if options.alkane_line:
        intercept, slope = options.alkane_line
    else:
        line = load_correlation(bank, "alkane_partition")
        peaks, intercept, slope = (
            flag_range(peaks, line, "ri", needed),
            line["intercept"],
            line["slope"],
        )
    return peaks.with_columns(_intercept=pl.lit(float(intercept)), _slope=pl.lit(float(slope)))


def _own_lines(peaks: pl.DataFrame, runs: pl.Series) -> pl.DataFrame:
    names = text(peaks, "name")
    alkane_names = [name for name in names.drop_nulls().unique() if carbon_number(name)]
    alkanes = (
        peaks.select("run", "peak", "ri", lg_kc=series(np.log10(given(peaks, "kc"))))
        .filter(names.is_in(alkane_names))
        .drop_nulls()
    )
    ri, lg_kc = pl.col("ri"), pl.col("lg_kc")
    slope = pl.cov(ri, lg_kc) / ri.var()
    lines = (
        alkanes.group_by("run", maintain_order=True)
        .agg(_intercept=lg_kc.mean() - slope * ri.mean(), _slope=slope)
        .filter(pl.col("_slope").is_finite() & (pl.col("_slope") > 0))
    )
    for run in sorted(set(runs) - set(lines["run"])):
        raise DataError(
            f"run {run} needs two or more n-alkanes whose Kc rises with their index",
            file=file_of(peaks),
            remedy="Name them in the name column (decane, n-C10), with areas in both layers.",
        )
    if lines.height == 1:
        _, intercept, rise = lines.row(0)
        note(f"The run's n-alkanes give lg Kc = {intercept:.4g} + {rise:.4g}·I.")
    fitted = pl.col("_intercept") + pl.col("_slope") * ri
    points = alkanes.join(lines, on="run", maintain_order="left")
    attach("alkane_line", points.select("run", "peak", "ri", "lg_kc", fitted=fitted))
    return lines
