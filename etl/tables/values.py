"""Turning a table's columns of text into numbers in canonical units."""

from collections.abc import Sequence

import polars as pl

from ...core.journal import note, warn
from ...core.origin import ROW
from ...core.units import ZERO_CELSIUS_K
from .decimals import Range, decimal_marks
from .grid import Grid
from .layout import Column
from .numbers import cleaned, is_trace, to_floats
from .options import TableOptions
from .times import clock_minutes, split_time_unit
from .vocabulary import COLUMNS, WORDS, folded, scale_of

Scale = tuple[int, int]


def parse_columns(
    rows: pl.DataFrame, columns: Sequence[Column], grid: Grid, options: TableOptions
) -> dict[str, tuple[pl.Series, pl.Series]]:
    """For each column: its values, and which of its cells are neither a number nor blank."""
    scales = _scales(columns, grid, options)
    plain = {c.name: _plain(rows[c.cells], _range(c.name, scales[c.name])) for c in columns}
    if (
        grid.separator != ";"
        and options.decimal != ","
        and all(v is not None for v in plain.values())
    ):
        nothing = pl.repeat(False, rows.height, eager=True)
        return {
            c.name: (_converted(values, c, scales[c.name]).alias(c.name), nothing)
            for c in columns
            if (values := plain[c.name]) is not None
        }
    return _parse_by_evidence(rows, columns, scales, grid, options)


def _plain(cells: pl.Series, limits: Range | None) -> pl.Series | None:
    """The numbers, if all are written as a program writes them and have a likely size."""
    values = cells.cast(pl.Float64, strict=False)
    likely = values.is_between(*limits) if limits else values.is_finite()
    return values if likely.sum() == cells.count() else None


def _parse_by_evidence(
    rows: pl.DataFrame,
    columns: Sequence[Column],
    scales: dict[str, Scale],
    grid: Grid,
    options: TableOptions,
) -> dict[str, tuple[pl.Series, pl.Series]]:
    texts = {column.name: cleaned(rows[column.cells]) for column in columns}
    own_units = {}
    for name in texts:
        if _entry(name).get("unit") == "time" and texts[name].str.contains(r"\p{L}\.?$").any():
            bare, own_units[name] = split_time_unit(texts[name])
            texts[name] = cleaned(bare)
    ranges = {name: found for name in texts if (found := _range(name, scales[name]))}
    marks = decimal_marks(pl.DataFrame({**texts, ROW: rows[ROW]}), ranges, grid, options)
    parsed = {}
    for column in columns:
        name, cells = column.name, texts[column.name]
        numbers = to_floats(cells, marks[name])
        values = _converted(numbers, column, scales[name])
        if name in own_units:
            values = (numbers * own_units[name]).fill_null(values)
        unread = cells.is_not_null() & values.is_null()
        if unread.any():
            values, unread = _second_reading(cells, values, column, grid)
        parsed[name] = values.alias(name), unread
    return parsed


def _second_reading(
    cells: pl.Series, values: pl.Series, column: Column, grid: Grid
) -> tuple[pl.Series, pl.Series]:
    """What is no plain number may be a time with colons, or a trace."""
    label = f"{grid.file.name}, {column.name}" if grid.file else column.name
    if _entry(column.name).get("unit") == "time":
        values = values.fill_null(clock_minutes(cells, label))
    elif column.name.startswith(("area", "height", "share", "amount")):
        traces = is_trace(cells).fill_null(False)
        if traces.any():
            note(f"{label}: {traces.sum()} such as {cells.filter(traces)[0]!r} read as blank.")
            cells = cells.set(traces, None)
    return values, cells.is_not_null() & values.is_null()


def _entry(name: str) -> dict[str, object]:
    return COLUMNS.get(name.partition(" ")[0], {})


def _scales(columns: Sequence[Column], grid: Grid, options: TableOptions) -> dict[str, Scale]:
    """A time without a unit of its own, such as a width, is in the unit of the retention times."""
    rt = next((column for column in columns if column.name == "rt"), None)
    stated, given = scale_of(rt and rt.unit, "time"), scale_of(options.time_unit, "time")
    if rt and stated and given and stated != given:
        warn(
            f"{grid.file.name if grid.file else 'The table'}: {rt.header!r} was read in "
            f"{options.time_unit}, as {options.flag('time-unit')} says, against its header."
        )
    scales = {}
    for column in columns:
        kind = _entry(column.name).get("unit")
        own = scale_of(column.unit, kind) if kind in ("time", "dose") else None
        if kind == "time":
            own = (given or stated) if column is rt else (own or given or stated)
        scales[column.name] = own or (1, 1)
    return scales


def _range(name: str, scale: Scale) -> Range | None:
    limits = _entry(name).get("range")
    if not isinstance(limits, list):
        return None
    return limits[0] * scale[1] / scale[0], limits[1] * scale[1] / scale[0]


def _converted(values: pl.Series, column: Column, scale: Scale) -> pl.Series:
    if _entry(column.name).get("unit") == "celsius":
        unit = folded(column.unit or "")
        if unit in WORDS["units"]["kelvin"]:
            return (values - ZERO_CELSIUS_K).round(9)
        if unit in WORDS["units"]["fahrenheit"]:
            return ((values - 32) * 5 / 9).round(9)
    return values if scale == (1, 1) else values * scale[0] / scale[1]
