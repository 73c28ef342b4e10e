"""A laboratory's own identified runs."""

import polars as pl

from ...core.origin import FILE, ROW
from ...core.peak_frame import as_peaks, require
from ..loading.records import refuse_candidates

_KEPT = ("run", "name", "cas", "ri", "phase", "ri_polar", "phase_polar", "temperature_c", FILE, ROW)


def run_records(peaks: pl.DataFrame, temperature_c: float | None = None) -> pl.DataFrame:
    """The named peaks, with the indices that `index_peaks` gave them."""
    peaks = as_peaks(peaks)
    require(peaks, "name", "ri", remedy="An identified run has names, and indices or a --ladder.")
    refuse_candidates(peaks)
    remark = pl.col("note") if "note" in peaks.columns else pl.lit("")
    skipped = (
        pl.when(pl.col("name").is_null())
        .then(pl.lit("an unnamed peak"))
        .when(pl.col("ri").is_null() | remark.str.contains("extrapolated"))
        .then(pl.lit("outside the ladder"))
    )
    records = peaks.select(*(name for name in _KEPT if name in peaks.columns), skipped=skipped)
    if temperature_c is None:
        return records
    return records.with_columns(temperature_c=pl.lit(temperature_c))
