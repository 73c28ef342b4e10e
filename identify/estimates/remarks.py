"""Doubts about some peaks: a note in each one's row, and one warning for them all."""

import numpy as np
import polars as pl

from ...core.arrays import Floats, Mask
from ...core.correlation import Correlation
from ...core.journal import warn
from ...fit.ranges import outside
from .columns import text

_SYMBOLS = {"ri": "index", "j": "J", "j_m": "J_M", "j_t": "J_T", "k_ratio": "K_r"}
_NAMED_PEAKS = 5


def remark(peaks: pl.DataFrame, where: Mask, doubt: str, advice: str = "") -> pl.DataFrame:
    """The peaks, with ``doubt`` added to the note of those that it concerns."""
    if not where.any():
        return peaks
    warn(f"{_named(peaks.filter(where))}: {doubt}. {advice}".strip())
    before = text(peaks, "note")
    added = pl.concat_str(before, pl.lit(doubt), separator="; ", ignore_nulls=True)
    return peaks.with_columns(note=pl.when(pl.Series(where)).then(added).otherwise(before))


def flag_range(
    peaks: pl.DataFrame, correlation: Correlation, variable: str, values: Floats
) -> pl.DataFrame:
    """`remark` on the peaks for which a correlation is used beyond its fitted range."""
    beyond = outside(correlation, variable, values)
    if not np.any(beyond):
        return peaks
    low, high = correlation.ranges[variable]
    symbol = _SYMBOLS.get(variable, variable)
    doubt = f"{symbol} outside the range of {correlation.name} ({low:.4g} to {high:.4g})"
    return remark(peaks, beyond, doubt, "The estimated mass or boiling point is less sure there.")


def _named(peaks: pl.DataFrame) -> str:
    if peaks.height > _NAMED_PEAKS or peaks["run"].n_unique() > 1:
        return f"{peaks.height:,} peaks"
    return f"Peak{'s' * (peaks.height > 1)} {', '.join(peaks['peak'])}"
