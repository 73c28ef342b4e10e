"""Peak tables."""

from collections.abc import Sequence
from pathlib import Path

import polars as pl

from ...core.journal import note, warn
from ...core.origin import FILE, ROW, fault, file_of
from ...core.peak_frame import PEAK_NUMBERS, PEAK_TEXTS, as_peaks
from .area_columns import warn_of_further_areas
from .layout import Layout
from .options import TableOptions
from .read import Table, read_layout
from .sources import Source

_KEYS = (
    *("rt", "ri", "area", "adjusted_rt", "ri_polar", "area_percent", "height", "delta_partition"),
    *("area_hexane", "area_tcd", "area_fid", "share_tcd", "share_fid", "name"),
)
_OPTIONAL = ("amount", "asymmetry", "height_percent", "area_percent", "mw")


def read_peak_table(
    source: Source,
    options: TableOptions | None = None,
    *,
    run: str | None = None,
    numbers: Sequence[str] = (),
) -> pl.DataFrame:
    """The canonical peak frame. ``numbers`` names further columns to be read as numbers.

    >>> read_peak_table(pl.DataFrame({"Ret. Time (s)": [390]})).select("peak", "rt").rows()
    [('1', 6.5)]
    """
    layout = Layout((*PEAK_NUMBERS, *numbers), PEAK_TEXTS, _KEYS, _OPTIONAL)
    options = options or TableOptions()
    table = read_layout(source, layout, options)
    warn_of_further_areas(table.columns, options)
    peaks = _with_phases(_with_area_unit(table.checked(), table), table)
    if "rt" in peaks.columns and (early := peaks.filter(pl.col("rt") < 0)).height:
        raise fault(early, f"rt {early['rt'][0]:g} is negative", "Correct the cell.")
    if "peak" in peaks.columns:
        peaks = peaks.with_columns(pl.col("peak").str.replace(r"^(\d+)[.,]0*$", "${1}"))
    file = file_of(peaks)
    run = run or (Path(file).stem if file else "1")
    peaks = _without_headings(_with_runs(peaks, table.blocks, run))
    return _runs_by_phase(as_peaks(peaks, run)) if table.column("peak") else as_peaks(peaks, run)


def _with_area_unit(peaks: pl.DataFrame, table: Table) -> pl.DataFrame:
    area = table.column("area")
    if area is None and table.column("area_percent"):
        return peaks.rename({"area_percent": "area"}).with_columns(area_unit=pl.lit("%"))
    if area and area.unit and "area_unit" not in peaks.columns:
        return peaks.with_columns(area_unit=pl.lit(area.unit))
    return peaks


def _with_phases(peaks: pl.DataFrame, table: Table) -> pl.DataFrame:
    """A header such as "RI (DB-5)" names the phase."""
    for index, phase in (("ri", "phase"), ("ri_polar", "phase_polar")):
        column = table.column(index)
        if column and column.phase and phase not in peaks.columns:
            peaks = peaks.with_columns(pl.lit(column.phase).alias(phase))
    return peaks


def _with_runs(peaks: pl.DataFrame, blocks: pl.Series, run: str) -> pl.DataFrame:
    """A run's name holds until the next. Under a repeated header, earlier times begin a new run."""
    if "run" in peaks.columns:
        return peaks.with_columns(pl.col("run").forward_fill())
    order = next((name for name in ("rt", "ri") if name in peaks.columns), None)
    if order is None or not blocks[-1]:
        return peaks
    starts = ((blocks.diff() > 0) & (peaks[order].forward_fill().diff() < 0)).fill_null(False)
    if not starts.any():
        return peaks
    note(f"{run}: the table starts again under a repeated header; read as {starts.sum() + 1} runs.")
    return peaks.with_columns(run=f"{run}-" + (starts.cum_sum() + 1).cast(pl.String))


def _without_headings(peaks: pl.DataFrame) -> pl.DataFrame:
    """A row with nothing but a run's name, or words in place of a peak's number, is a heading."""
    blank = pl.all_horizontal(pl.exclude("run", "peak", FILE, ROW).is_null())
    if "peak" in peaks.columns:
        blank &= ~pl.col("peak").str.contains(r"^\S*\d\S*$").fill_null(False)
    elif "run" not in peaks.columns:
        return peaks
    headings = peaks.filter(blank)
    if headings.height == peaks.height:
        raise fault(peaks, "no row holds a time, an index, an area or a name")
    if headings.height:
        note(f"Headings were left out: {headings.height}, the first in row {headings[ROW][0]}.")
    return peaks.filter(~blank)


def _runs_by_phase(peaks: pl.DataFrame) -> pl.DataFrame:
    """One sample on two columns is two runs, which shows in peak numbers that repeat."""
    key = [name for name in ("run", "signal", "peak") if name in peaks.columns]
    repeated = peaks.select(key).is_duplicated()
    if not repeated.any():
        return peaks
    if "phase" in peaks.columns and not peaks.select(*key, "phase").is_duplicated().any():
        note("Peak numbers start again on each phase, so each phase is a run of its own.")
        return peaks.with_columns(
            run=pl.concat_str("run", "phase", separator=" ", ignore_nulls=True)
        )
    if "rank" in peaks.columns:  # the output of `identify` has a row for each candidate
        return peaks
    run, peak = peaks.filter(repeated).select("run", "peak").row(0)
    warn(
        f"Run {run} has more than one peak {peak}. If the table holds several runs, "
        "name their column with --column run=HEADER."
    )
    return peaks
