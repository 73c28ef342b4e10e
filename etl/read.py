"""Peaks, ladders and traces from any file or folder. The format is told from the content."""

from __future__ import annotations

import contextlib
import dataclasses
from pathlib import Path
from typing import TYPE_CHECKING

import polars as pl

from ..core.alkanes import carbon_number
from ..core.errors import DataError
from ..core.files import PathLike
from ..core.journal import no_side_tables, note
from ..core.origin import ROW, file_of
from .instruments import time_signal
from .instruments.channel import Channel
from .instruments.collect import collect_peaks, trace_of
from .instruments.registry import format_of
from .instruments.signals import main_signals, named_signals
from .instruments.source import Source
from .tables.grid import Grid, grid_from_frame
from .tables.ladder_table import UnnumberedLadderError, ladder_from_peaks, read_ladder_table
from .tables.options import TableOptions
from .tables.peak_table import read_peak_table

if TYPE_CHECKING:
    from ..core.trace import Trace


def read_peaks(
    path: PathLike,
    options: TableOptions | None = None,
    *,
    signal: str | None = None,
    integrate: bool = False,
    every_signal: bool = False,
) -> pl.DataFrame:
    """The peaks in a table, an instrument's report or run folder, or a raw trace.

    A vendor's own table is used unless ``integrate`` is set. Of several detectors the FID is
    taken, unless ``signal`` names another or ``every_signal`` asks for all. Where a TCD saw the
    same peaks as the FID, both areas are given, as ``area_fid`` and ``area_tcd``.
    """
    options = options or TableOptions()
    channels = _channels(Path(path), options, traces=integrate)
    if channels is None:
        peaks = read_peak_table(path, options)
        if "rt" not in options.columns and time_signal.holds_points(peaks):
            return read_peaks(path, options, signal=signal, integrate=True)
        if signal is None and (every_signal or not _has_signals(peaks)):
            return peaks
        channels = _table_channels(Path(path), peaks)
    if not every_signal:
        return collect_peaks(_chosen(channels, options, signal), channels, integrate=integrate)
    if signal:
        channels = named_signals(channels, signal, options.flag("signal"))
    return collect_peaks(channels, integrate=integrate)


def read_ladder(
    path: PathLike,
    options: TableOptions | None = None,
    *,
    first_alkane: int | str | None = None,
    signal: str | None = None,
    integrate: bool = False,
) -> pl.DataFrame:
    """``rt``, ``ri`` and ``name`` of the standards in a ladder's table, report or trace.

    Where the file does not say which peaks are which alkanes, the series is looked for among
    them and numbered from ``first_alkane``.
    """
    options = options or TableOptions()
    channels = _channels(Path(path), options, traces=integrate)
    if channels is None:
        with contextlib.suppress(UnnumberedLadderError):
            if signal is None:
                return _as_given(read_ladder_table(path, options), first_alkane)
        channels = _table_channels(Path(path), read_peak_table(path, options))
    chosen = _chosen(channels, options, signal)
    _require_one_run(chosen, "a ladder")
    with no_side_tables():  # or a report would draw this trace for a sample of the same name
        peaks = collect_peaks(chosen, integrate=integrate)
    is_calibration = {"ri", "name"} <= set(peaks.columns) and "area" not in peaks.columns
    if is_calibration:
        return _as_given(read_ladder_table(_as_grid(peaks)), first_alkane)
    names = peaks["name"].drop_nulls().to_list() if "name" in peaks.columns else []
    if sum(carbon_number(name) is not None for name in names) > 1:
        return _as_given(ladder_from_peaks(peaks, options), first_alkane)
    from ..peaks.series import number_alkanes

    return number_alkanes(peaks, first_alkane)


def read_traces(
    path: PathLike, options: TableOptions | None = None, *, signal: str | None = None
) -> list[Trace]:
    """The raw trace of each run, by default the FID's. A file that holds only peaks gives none."""
    options = options or TableOptions()
    channels = [channel for channel in _channels(Path(path), options) or () if channel.trace]
    return [trace_of(channel) for channel in channels and _chosen(channels, options, signal)]


def read_trace(
    path: PathLike, options: TableOptions | None = None, *, signal: str | None = None
) -> Trace:
    """The one raw trace of a file or folder. Any table of two columns is taken for one."""
    options = options or TableOptions()
    channels = _channels(Path(path), options, traces=True) or []
    chosen = _chosen(
        [channel for channel in channels if channel.trace] or channels, options, signal
    )
    _require_one_run(chosen, "a trace")
    return trace_of(chosen[0])


def _channels(path: Path, options: TableOptions, *, traces: bool = False) -> list[Channel] | None:
    """None for a plain table, unless it is to be read as a trace."""
    if options.area_columns and not traces:
        return None
    if path.is_dir():
        from .instruments.folders import read_folder

        return read_folder(path, options, reports=not traces)
    source = Source(path, options)
    form = format_of(source)
    if form is None:
        return time_signal.read(source) if traces else None
    if form is time_signal and not traces and {"rt", "ri"} & set(options.columns):
        return None
    if channels := form.read(source):
        return channels
    raise DataError(
        "is an instrument's report, but holds no peak table and no trace",
        file=path,
        remedy="Export it again with its peak table.",
    )


def _chosen(channels: list[Channel], options: TableOptions, signal: str | None) -> list[Channel]:
    flag = options.flag("signal")
    return main_signals(named_signals(channels, signal, flag) if signal else channels, flag)


def _has_signals(peaks: pl.DataFrame) -> bool:
    """Whether a plain table lists several detectors, and not, say, a number for each peak."""
    if "signal" not in peaks.columns:
        return False
    named = peaks["signal"].str.contains(r"^\W*\p{L}").any()
    return named and bool(peaks.select(pl.col("signal").drop_nulls().n_unique() > 1).item())


def _table_channels(path: Path, peaks: pl.DataFrame) -> list[Channel]:
    signal = (
        pl.col("signal").forward_fill().over("run") if "signal" in peaks.columns else pl.lit("")
    )
    parts = peaks.with_columns(signal=signal).partition_by("run", "signal", as_dict=True)
    return [Channel(path, str(run), str(name or ""), table=p) for (run, name), p in parts.items()]


def _require_one_run(chosen: list[Channel], what: str) -> None:
    if len(chosen) > 1:
        raise DataError(
            f"holds {len(chosen)} runs, such as {chosen[0].run} and {chosen[1].run}, "
            f"but {what} is of one",
            file=chosen[0].file,
            remedy="Export the one run to a file of its own.",
        )


def _as_grid(peaks: pl.DataFrame) -> Grid:
    """The standards as a ladder's table, under the numbers of their rows in the file."""
    grid = grid_from_frame(peaks.select("rt", "ri", "name"), Path(file_of(peaks) or ""))
    rows = pl.Series(ROW, [0, *peaks[ROW]])
    return dataclasses.replace(grid, cells=grid.cells.with_columns(rows))


def _as_given(ladder: pl.DataFrame, first_alkane: int | str | None) -> pl.DataFrame:
    if first_alkane is not None:
        note("The ladder numbers its own rungs, so --first-alkane has no effect.")
    return ladder
