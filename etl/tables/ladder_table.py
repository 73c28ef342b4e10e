"""Ladders: the times of n-alkanes, or of any compounds of known index."""

import re
from dataclasses import replace

import polars as pl

from ...core.alkanes import alkane_name, carbon_number
from ...core.errors import DataError
from ...core.journal import note, warn
from ...core.origin import FILE, ROW, fault, file_of
from .grid import Grid
from .header import find_header
from .layout import Layout
from .options import TableOptions
from .read import grid_for, read_layout
from .sources import Source

_LAYOUT = Layout(("rt", "ri"), ("carbon", "name", "formula", "peak", "run", "signal"), ("rt",))
_WHOLE = re.compile(r"(\d+)(?:[.,]0*)?")
_MOST_CARBONS = 150


class UnnumberedLadderError(DataError):
    """A table has times, but does not say which alkanes they belong to."""


def read_ladder_table(source: Source, options: TableOptions | None = None) -> pl.DataFrame:
    """``rt``, ``ri`` and ``name`` of each rung. One without a time has a null ``rt``.

    >>> read_ladder_table(pl.DataFrame({"Alkan": ["n-C10"], "Zeit": ["5,0"]})).row(0)[:3]
    (5.0, 1000.0, 'decane')
    """
    options = options or TableOptions()
    grid = grid_for(source, _LAYOUT, options)
    table = read_layout(grid, _LAYOUT, _headerless(grid, options))
    rows, index = table.checked(), table.column("ri")
    if index and index.header.casefold() == "index" and (rows["ri"] < 100).all():
        rows = rows.drop("ri")  # it counts the rows
    return _rungs(rows, options, bare_numbers=True)


def ladder_from_peaks(peaks: pl.DataFrame, options: TableOptions | None = None) -> pl.DataFrame:
    """The ladder among the named peaks of a run."""
    return _rungs(peaks.drop("ri", "peak", strict=False), options or TableOptions())


def _headerless(grid: Grid, options: TableOptions) -> TableOptions:
    """Two bare columns are a ladder if the first holds alkanes. Counting from 1, it holds peaks."""
    header = find_header(grid, _LAYOUT, options)
    if options.columns or header.start != header.end or len(grid.columns) != 2:
        return options
    carbons = [_carbons(cell, True) for cell in grid.cells["c0"].slice(header.end, 200)]
    if not all(carbons) or carbons[0] == 1:
        return options
    note("The ladder has no header; its columns were read as the alkane and its time.")
    return replace(options, columns={"carbon": "1", "rt": "2"})


def _rungs(rows: pl.DataFrame, options: TableOptions, bare_numbers: bool = False) -> pl.DataFrame:
    found = [
        _rung(row, rows, at, bare_numbers) for at, row in enumerate(rows.iter_rows(named=True))
    ]
    ladder = rows.with_columns(
        ri=pl.Series([ri for ri, _ in found], dtype=pl.Float64),
        name=pl.Series([name for _, name in found], dtype=pl.String),
    )
    if not ladder["ri"].count():
        raise UnnumberedLadderError(
            "the ladder has no carbon numbers, alkane names or indices",
            file=file_of(rows),
            remedy=f"Add {options.flag('column')} carbon=HEADER, or --first-alkane N "
            "if its peaks are consecutive alkanes.",
        )
    others = ladder.filter(pl.col("ri").is_null() & pl.col("rt").is_not_null())
    if names := others["name"].drop_nulls().unique(maintain_order=True).to_list():
        warn(
            f"Left out of the ladder, as no n-alkane and without an index: {', '.join(names[:8])}."
        )
    if unnamed := others["name"].null_count():
        note(f"Unnamed peaks left out of the ladder: {unnamed}.")
    origin = [name for name in (FILE, ROW) if name in rows.columns]
    return ladder.filter(pl.col("ri").is_not_null()).select("rt", "ri", "name", *origin)


def _rung(
    row: dict[str, str | None], rows: pl.DataFrame, at: int, bare_numbers: bool
) -> tuple[float | None, str | None]:
    """A row's index and name. An index that is given counts before any carbon number."""
    name, given, cell = row.get("name"), row.get("ri"), row.get("carbon")
    named = _carbons(name, bare_numbers and not given and not cell)
    if not name:
        named = _carbons(row.get("formula"), False) or _carbons(row.get("peak"), False)
    stated = _carbons(cell, True)
    if cell and not stated and not given:
        raise fault(rows[at], f"{cell!r} is not a carbon number", "Write it as 10, C10 or decane.")
    ri = float(given) if given else 100.0 * (stated or named or 0)
    if named and ri != 100 * named:
        raise fault(
            rows[at],
            f"{name or alkane_name(named)} is C{named}, but the row gives it the index {ri:g}",
            "Correct the name or the number.",
        )
    carbons = named or (stated if not name and ri == 100 * (stated or 0) else None)
    return ri or None, alkane_name(carbons) if carbons else name


def _carbons(cell: str | None, bare_numbers: bool) -> int | None:
    if cell and bare_numbers and (whole := _WHOLE.fullmatch(cell)):
        number = int(whole[1])
        if number <= _MOST_CARBONS:
            return number or None
        return number // 100 if number % 100 == 0 else None  # an index, under "alkane"
    return carbon_number(cell) if cell else None
