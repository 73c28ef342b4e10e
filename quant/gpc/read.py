"""A sample's elution curve or slice table, from a file, a frame or a trace."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.errors import DataError, UsageError
from ...core.files import PathLike
from ...core.journal import note
from ...core.trace import Trace
from ...etl.instruments import time_signal
from ...etl.instruments.registry import format_of
from ...etl.instruments.source import Source
from ...etl.read import read_trace
from ...etl.tables.curve import read_curve
from ...etl.tables.grid import HEAD_ROWS, Grid
from ...etl.tables.header import Header, find_header
from ...etl.tables.layout import Layout
from ...etl.tables.numbers import looks_numeric
from ...etl.tables.options import TableOptions
from ...etl.tables.read import grid_for, read_layout
from ...etl.tables.vocabulary import folded, meaning_of, scale_of
from .columns import MILLILITRES, POSITIONS, filled, positions_of
from .elution import Elution
from .slices import AMOUNTS, LAYOUT, MASSES, Slices, read_slices

Sample = PathLike | pl.DataFrame | Trace

_FEWEST_POINTS = 5


def read_sample(
    source: Sample, options: TableOptions, signal: str | None, *, calibrated: bool
) -> Elution | Slices:
    """A table with masses is one of slices, unless it is a plain curve that we can calibrate."""
    if isinstance(source, Trace):
        return _in_order(source.time_min, source.values, "min", None)
    if not isinstance(source, pl.DataFrame) and _from_instrument(Path(source), options):
        trace = read_trace(source, options, signal=signal)
        return _in_order(trace.time_min, trace.values, "min", Path(source))
    if signal:
        raise UsageError(
            "--signal is for an instrument's file", remedy="In a table, use --column y=HEADER."
        )
    grid = grid_for(source, LAYOUT, options)
    header = find_header(grid, LAYOUT, options)
    meanings = [found.name if (found := meaning_of(t, LAYOUT.names)) else "" for t in header.titles]
    named = {*meanings, *options.columns}
    as_curve = named & {"x", "y"} or (calibrated and named.isdisjoint(AMOUNTS))
    if named & {*MASSES, "slice_area"} and not as_curve:
        return read_slices(grid, options)
    if named & {*POSITIONS} and "x" not in named:
        return _in_order(*_named_curve(grid, header, meanings, options), grid.file)
    return _in_order(*_plain_curve(grid, options), grid.file)


def _from_instrument(path: Path, options: TableOptions) -> bool:
    return path.is_dir() or format_of(Source(path, options)) not in (None, time_signal)


def _named_curve(
    grid: Grid, header: Header, meanings: list[str], options: TableOptions
) -> tuple[Floats, Floats, str]:
    """A time or volume that its header names, whose likely size also settles the decimal mark."""
    columns = {"signal" if name == "y" else name: at for name, at in options.columns.items()}
    if "signal" not in columns:
        columns["signal"] = str(_signal_column(grid, header, meanings, options) + 1)
    axis = next(
        name
        for name in (*columns, *POSITIONS)
        if name in POSITIONS and name in {*columns, *meanings}
    )
    if axis == "volume" and options.time_unit:
        raise UsageError("--time-unit does not apply to a curve against volume")
    table = read_layout(grid, Layout((axis, "signal")), replace(options, columns=columns))
    rows = table.checked().drop_nulls([axis, "signal"])
    if blank := table.frame.height - rows.height:
        note(f"Rows with a blank cell were left out: {blank}.")
    position, unit = positions_of(replace(table, frame=rows)) or (np.empty(0), "")
    return position, filled(rows, "signal"), unit


def _signal_column(grid: Grid, header: Header, meanings: list[str], options: TableOptions) -> int:
    """The one so headed, or else the first of numbers after the axis; no axis and no masses."""
    body = grid.cells.slice(header.end, HEAD_ROWS)
    axis = next((at for at, name in enumerate(meanings) if name in POSITIONS), 0)
    free = [
        at
        for at, name in enumerate(meanings)
        if name not in (*POSITIONS, *MASSES)
        and {str(at + 1), header.titles[at]}.isdisjoint(options.columns.values())
        and any(map(looks_numeric, body[grid.columns[at]]))
    ]
    if not free:
        raise DataError(
            "has no column of numbers for the detector's signal",
            file=grid.file,
            remedy="Check --separator, or name it with --column y=HEADER.",
        )
    chosen = min(free, key=lambda at: (meanings[at] != "signal", at < axis))
    if len(free) > 1:
        note(f"The signal is {header.titles[chosen]!r}. Choose another with --column y=HEADER.")
    return chosen


def _plain_curve(grid: Grid, options: TableOptions) -> tuple[Floats, Floats, str]:
    curve = read_curve(grid, options, y="signal")
    if scale := MILLILITRES.get(folded(curve.x_unit)):
        return curve.x * scale, curve.y, "mL"
    timed = options.time_unit or scale_of(curve.x_unit, "time")
    return curve.minutes(options.time_unit), curve.y, "min" if timed else ""


def _in_order(position: Floats, signal: Floats, unit: str, file: Path | None) -> Elution:
    if not (np.isfinite(position).all() and np.isfinite(signal).all()):
        raise DataError("the curve holds a value that is not a finite number", file=file)
    distinct, group, counts = np.unique(position, return_inverse=True, return_counts=True)
    if len(distinct) < _FEWEST_POINTS:
        raise DataError(
            f"a curve needs {_FEWEST_POINTS} points or more, not {len(distinct)}", file=file
        )
    if repeated := len(position) - len(distinct):
        note(f"Points at one position were averaged: {repeated:,} fewer remain.")
    return Elution(distinct.astype(np.float64), np.bincount(group, signal) / counts, unit, file)
