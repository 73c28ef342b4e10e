"""Ladders: the times of n-alkanes, or of any compounds of known index."""

import re
from dataclasses import replace

import polars as pl

from ...core.alkanes import alkane_name, carbon_number
from ...core.errors import DataError
from ...core.journal import note, warn
from ...core.origin import FILE, ROW, fault, file_of
from .grid import HEAD_ROWS, Grid
from .header import find_header
from .ladder_row import upright
from .layout import Column, Layout
from .options import TableOptions
from .read import grid_for, read_layout
from .sources import Source
from .vocabulary import LOOSE, meaning_of

_LAYOUT = Layout(("rt", "ri"), ("carbon", "name"), ("rt",))
_WHOLE = re.compile(r"(\d+)(?:[.,]0*)?")
_MOST_CARBONS = 150
_SCATTER = 5
"""By how much an alkane's index, as software computed it, may miss its hundred."""


class UnnumberedLadderError(DataError):
    """A table has times, but does not say which alkanes they belong to."""


def read_ladder_table(source: Source, options: TableOptions | None = None) -> pl.DataFrame:
    """``rt``, ``ri`` and ``name`` of each rung. One without a time has a null ``rt``.

    >>> read_ladder_table(pl.DataFrame({"Alkan": ["n-C10"], "Zeit": ["5,0"]})).row(0)[:3]
    (5.0, 1000.0, 'decane')
    """
    options = options or TableOptions()
    grid = upright(grid_for(source, _LAYOUT, options))
    table = read_layout(grid, _LAYOUT, _headerless(grid, options))
    rows = table.checked()
    rows = rows.drop(column.name for column in table.columns if _counts_rows(column, rows))
    if not {"ri", "carbon", "name"} & set(rows.columns):
        rows = _with_names(rows)
    return _rungs(rows, options, bare_numbers=True)


def ladder_from_peaks(peaks: pl.DataFrame, options: TableOptions | None = None) -> pl.DataFrame:
    """The ladder among the named peaks of a run."""
    return _rungs(peaks.drop("ri", strict=False), options or TableOptions())


def _headerless(grid: Grid, options: TableOptions) -> TableOptions:
    """Two bare columns are a ladder if the first holds alkanes, not times or peak numbers."""
    header = find_header(grid, _LAYOUT, options)
    if options.columns or header.start != header.end or len(grid.columns) != 2:
        return options
    rows = grid.rows(HEAD_ROWS)[header.end :]
    carbons = [_carbons(first, True) for first, _ in rows]
    indices = all(re.fullmatch(r"([5-9]|\d\d)00", second or "") for _, second in rows)
    if not all(carbons) or carbons[0] == 1 or indices:
        return options
    note("The ladder has no header; its columns were read as the alkane and its time.")
    return replace(options, columns={"carbon": "1", "rt": "2"})


def _counts_rows(column: Column, rows: pl.DataFrame) -> bool:
    """Under a vague header such as "Index" or "n", what counts from 0 or 1 is a row's number."""
    meaning = meaning_of(column.header, ("ri", "carbon"))
    vague = meaning is not None and meaning.rank == LOOSE and column.header.casefold() not in "cс"
    return vague and rows[column.name].cast(pl.Float64, strict=False)[0] in (0, 1)


def _with_names(rows: pl.DataFrame) -> pl.DataFrame:
    """Whatever its header, a column mostly of alkanes holds the names."""
    for cells in rows.drop(FILE, strict=False).select(pl.col(pl.String)):
        if sum(bool(cell and carbon_number(cell)) for cell in cells) * 2 > cells.count():
            return rows.with_columns(name=cells)
    return rows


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
    stated = _carbons(cell, True)
    if cell and not stated and not given:
        raise fault(rows[at], f"{cell!r} is not a carbon number", "Write it as 10, C10 or decane.")
    ri = float(given) if given else 100.0 * (stated or named or 0)
    if named and abs(ri - 100 * named) > _SCATTER:
        raise fault(
            rows[at],
            f"{name or alkane_name(named)} is C{named}, but the row gives it the index {ri:g}",
            "Correct the name or the number.",
        )
    carbons = named or (stated if not name and ri == 100 * (stated or 0) else None)
    return (100.0 * carbons, alkane_name(carbons)) if carbons else (ri or None, name)


def _carbons(cell: str | None, bare_numbers: bool) -> int | None:
    if cell and bare_numbers and (whole := _WHOLE.fullmatch(cell)):
        number = int(whole[1])
        if number <= _MOST_CARBONS:
            return number or None
        return number // 100 if number % 100 == 0 else None  # an index, under "alkane"
    return carbon_number(cell) if cell else None
