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
from ...etl.tables.curve import Curve, read_curve
from ...etl.tables.grid import Grid
from ...etl.tables.header import find_header
from ...etl.tables.options import TableOptions
from ...etl.tables.read import grid_for
from ...etl.tables.vocabulary import folded, meaning_of, scale_of
from .columns import MILLILITRES, POSITIONS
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
    titles = find_header(grid, LAYOUT, options).titles
    meanings = [found.name if (found := meaning_of(t, LAYOUT.names)) else "" for t in titles]
    named = {*meanings, *options.columns}
    as_curve = named & {"x", "y"} or (calibrated and named.isdisjoint(AMOUNTS))
    if named & {*MASSES, "slice_area"} and not as_curve:
        return read_slices(grid, options)
    curve = _curve(grid, meanings, options)
    return _in_order(*_axis(curve, options), grid.file)


def _from_instrument(path: Path, options: TableOptions) -> bool:
    return path.is_dir() or format_of(Source(path, options)) not in (None, time_signal)


def _curve(grid: Grid, meanings: list[str], options: TableOptions) -> Curve:
    """A second axis, or a column of masses, must not be taken for the signal."""
    named = {*meanings, *options.columns}
    axis = next((name for name in POSITIONS if name in options.columns), None)
    axis = axis or next((name for name in POSITIONS if name in named), None)
    others = [at for at, name in enumerate(meanings, 1) if name not in (*POSITIONS, *MASSES)]
    if len(meanings) - len(others) > 1 and named.isdisjoint({"y", "signal"}):
        if not others:
            raise DataError("has no column for the detector's signal", file=grid.file)
        options = replace(options, columns={**options.columns, "y": str(others[0])})
        note(f"The signal is read from column {others[0]}. Choose with --column y=HEADER.")
    return read_curve(grid, options, x=axis, y="signal")


def _axis(curve: Curve, options: TableOptions) -> tuple[Floats, Floats, str]:
    meaning = meaning_of(curve.x_name, POSITIONS)
    name = next((n for n in POSITIONS if n in options.columns), meaning and meaning.name)
    if name == "volume" or folded(curve.x_unit) in MILLILITRES:
        if options.time_unit:
            raise UsageError(f"--time-unit does not apply to the volumes of {curve.x_name!r}")
        return curve.x * MILLILITRES.get(folded(curve.x_unit), 1), curve.y, "mL"
    timed = name == "rt" or options.time_unit or scale_of(curve.x_unit, "time")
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
