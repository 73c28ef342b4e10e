"""A folder: the files of one Agilent run (``.D``), or several runs and exports side by side."""

import contextlib
import re
from dataclasses import replace
from pathlib import Path

import polars as pl

from ...core.errors import DataError
from ...core.journal import aside, progress, warn
from ..tables.options import TableOptions
from .channel import Channel, unique_runs
from .combine import combined
from .registry import format_of
from .source import Source
from .units import per_second

# The reports of a run, the one with the most digits first.
_REPORTS = (r"result\.xml", r"report00\.csv", r"report\.txt", r"results\.csv", r"report01\.csv")
_TRACE = r"[a-z]{2,5}\d[a-z]?\.ch"
_LISTED = 5


def read_folder(folder: Path, options: TableOptions, *, reports: bool = True) -> list[Channel]:
    """Without ``reports``, a run's tables are not read, so that a damaged one does no harm."""
    entries = _entries(folder)
    if _is_run(folder):
        return _run(folder, entries, options, reports)
    runs, skipped = [], []
    with progress("Reading", len(entries)) as advance:
        for entry in entries:
            if entry.is_dir():
                found = _run(entry, _entries(entry), options, reports) if _is_run(entry) else []
            else:
                found = _file(entry, options)
            runs.append(found)
            skipped += [] if found or entry.suffix.casefold() == ".m" else [entry.name]
            advance(1)
    if not any(runs):
        raise DataError(
            "holds no instrument's files and no .D folders",
            file=folder,
            remedy="Give the file of peaks itself.",
        )
    if skipped:
        listed = ", ".join(skipped[:_LISTED]) + (", ..." if len(skipped) > _LISTED else "")
        warn(f"{folder.name}: left out, as no instrument's report or trace: {listed}.")
    return unique_runs(runs)


def _entries(folder: Path) -> list[Path]:
    try:
        return sorted(entry for entry in folder.iterdir() if not entry.name.startswith((".", "~$")))
    except OSError as error:
        raise DataError(f"cannot be read ({error.strerror})", file=folder) from error


def _is_run(folder: Path) -> bool:
    own = "|".join((*_REPORTS, _TRACE))
    named = folder.resolve().suffix.casefold() == ".d"
    return named or any(re.fullmatch(own, entry.name.casefold()) for entry in _entries(folder))


def _file(path: Path, options: TableOptions) -> list[Channel]:
    source = Source(path, options)
    form = format_of(source)
    return form.read(source) if form else []


def _run(folder: Path, entries: list[Path], options: TableOptions, reports: bool) -> list[Channel]:
    files = [entry for entry in entries if entry.is_file()]
    channels = _report(files, options) if reports else []
    for file in files:
        if file.suffix.casefold() == ".ch":
            try:
                channels += _file(file, options)
            except DataError as error:
                if not any(channel.table is not None for channel in channels):
                    raise
                warn(f"{file} {error.cause}; the run's report was read without it.")
    if not channels:
        raise DataError(
            "holds no report (Report.TXT, REPORT01.CSV, Result.xml, RESULTS.CSV) and no .ch trace",
            file=folder,
            remedy="Export the run's peaks as CSV, or its chromatogram as AIA/ANDI (.cdf).",
        )
    name = folder.resolve()
    run = name.stem if name.suffix.casefold() == ".d" else name.name
    channels = combined(replace(channel, run=run) for channel in channels)
    units = {} if all(channel.unit for channel in channels) else _printed_units(files, options)
    return [_with_unit(c, c.unit or units.get(c.signal, "")) for c in channels]


def _report(files: list[Path], options: TableOptions) -> list[Channel]:
    """The best report that can be read. They tell of the same peaks, so one is enough."""
    faults = []
    for name in _REPORTS:
        for file in (file for file in files if re.fullmatch(name, file.name.casefold())):
            try:
                channels = _readable_report(file, options)
            except DataError as error:
                faults.append(error)
                continue
            for fault in faults:
                warn(f"{fault.file} {fault.cause}; read {file.name} instead.")
            return channels
    if faults:
        if any(file.suffix.casefold() == ".ch" for file in files):
            faults[0].remedy = "Copy the run again, or add --integrate to use its raw traces."
        raise faults[0]
    return []


def _readable_report(file: Path, options: TableOptions) -> list[Channel]:
    if channels := _file(file, options):
        return channels
    raise DataError("is not a report that can be read", file=file)


def _printed_units(files: list[Path], options: TableOptions) -> dict[str, str]:
    for file in (file for file in files if file.name.casefold() == "report.txt"):
        with aside(), contextlib.suppress(DataError):
            return {channel.signal: channel.unit for channel in _file(file, options)}
    return {}


def _with_unit(channel: Channel, unit: str) -> Channel:
    """A CSV report does not give the signal's unit, but the trace or text beside it does."""
    if channel.table is None or "area_unit" not in channel.table.columns:
        return channel
    named = pl.col("area_unit").replace(per_second(), per_second(unit))
    return replace(channel, table=channel.table.with_columns(named))
