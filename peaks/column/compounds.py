"""Following one compound through several runs."""

import polars as pl

from ...core.errors import DataError
from ...core.journal import note
from ...core.origin import file_of


def by_compound(peaks: pl.DataFrame, varied: str) -> dict[str, pl.DataFrame]:
    """Each compound's rows, from runs that differ in the column ``varied``.

    Peaks are matched by name; else by their order, if all runs have as many; else each run's
    largest peak is followed.
    """
    if "name" in peaks.columns and peaks["name"].count():
        labelled = peaks.drop_nulls("name")
        label = pl.col("name").first().over(pl.col("name").str.to_lowercase())
    else:
        labelled, label = _unnamed(peaks, varied)
    groups = labelled.with_columns(name=label).partition_by("name", maintain_order=True)
    return {group["name"][0]: group for group in groups}


def chosen_peak(peaks: pl.DataFrame, peak: str) -> pl.DataFrame:
    """The rows of the peak with this name or number; or of each run's ``last`` or ``largest``."""
    wanted = peak.strip().lower()
    chosen = pl.col("peak").str.to_lowercase() == wanted
    if "name" in peaks.columns:
        chosen |= pl.col("name").str.to_lowercase() == wanted
    measure = {"last": "rt", "largest": _size(peaks)}.get(wanted)
    if measure and measure in peaks.columns:
        chosen = pl.col(measure) == pl.col(measure).max().over("run")
    rows = peaks.filter(chosen)
    if rows.is_empty():
        raise DataError(
            f"has no peak {peak!r}",
            file=file_of(peaks),
            remedy="--peak takes a peak's name or number, last or largest.",
        )
    if "name" in rows.columns and rows["name"].n_unique() > 1:  # named in some runs only
        return rows.with_columns(pl.col("name").fill_null(pl.col("name").drop_nulls().first()))
    return rows


def _unnamed(peaks: pl.DataFrame, varied: str) -> tuple[pl.DataFrame, pl.Expr]:
    injection = ["run", varied]
    counts = peaks.group_by(injection).len()["len"]
    if counts.max() == 1 or "rt" not in peaks.columns or _replicates(peaks, injection):
        return peaks, pl.lit("the peak")
    if counts.n_unique() == 1:
        order = pl.col("rt").rank("ordinal").over(injection)
        return peaks.drop_nulls("rt"), "peak " + order.cast(pl.String)
    size = _size(peaks)
    if size is None:
        raise DataError(
            "the runs differ in their number of peaks, which have no names",
            file=file_of(peaks),
            remedy="Name the peaks, or choose one with --peak.",
        )
    note("The runs differ in their peaks, so each run's largest is followed; --peak picks another.")
    largest = pl.col(size) == pl.col(size).max().over(injection)
    return peaks.filter(largest), pl.lit("largest peak")


def _replicates(peaks: pl.DataFrame, injection: list[str]) -> bool:
    """Rows of one run and setting, at all but the same time, are repeats of one peak."""
    spread = (pl.col("rt").max() - pl.col("rt").min()) / pl.col("rt").mean()
    return bool((peaks.group_by(injection).agg(spread)["rt"] < 0.005).all())


def _size(peaks: pl.DataFrame) -> str | None:
    return next((c for c in ("area", "height") if c in peaks.columns and peaks[c].count()), None)
