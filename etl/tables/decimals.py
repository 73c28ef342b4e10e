"""Whether 1,234 is a decimal or a thousand, from the evidence in the file."""

from collections.abc import Mapping

import polars as pl

from ...core.errors import DataError
from ...core.origin import ROW
from .grid import Grid
from .numbers import TWO_WAY, WITH_COMMA, WITH_POINT, to_floats
from .options import TableOptions

Range = tuple[float, float]


def decimal_marks(
    columns: pl.DataFrame, ranges: Mapping[str, Range], grid: Grid, options: TableOptions
) -> dict[str, str]:
    """The decimal mark for the two-way cells of each column of cleaned cells.

    A column's other cells count first, then its likely range and the other columns. Where
    these say nothing or disagree, the file is refused, unless a point is the plain reading.
    """
    names = [name for name in columns.columns if name != ROW]
    if options.decimal and not grid.typed:
        return dict.fromkeys(names, options.decimal)
    doubts = {name: columns[name].filter(_two_way(columns[name], grid)) for name in names}
    if all(cells.is_empty() for cells in doubts.values()):
        return dict.fromkeys(names, ".")
    shown = {name: _shown(columns[name], grid) for name in names}
    likely = {name: _likely(doubts[name], ranges.get(name)) for name in names}
    in_file = set().union(*shown.values()) or set().union(*likely.values())
    marks = dict.fromkeys(names, ".")
    for name in names:
        if doubts[name].is_empty():
            continue
        evidence = shown[name] or likely[name] | (in_file if len(in_file) == 1 else set())
        if options.decimal or len(evidence) == 1:
            marks[name] = options.decimal or next(iter(evidence))
        elif not _plainly_points(doubts[name], likely[name], in_file, grid):
            raise _ambiguous(columns.filter(_two_way(columns[name], grid)), name, grid, options)
    return marks


def _two_way(cells: pl.Series, grid: Grid) -> pl.Series:
    two_way = cells.str.contains(TWO_WAY).fill_null(False)
    return two_way & cells.str.contains(",", literal=True) if grid.typed else two_way


def _shown(cells: pl.Series, grid: Grid) -> set[str]:
    """The marks of the cells that can be read in one way only."""
    sure = cells.filter(~cells.str.contains(TWO_WAY))
    if grid.typed:  # a stored number says nothing of how the text beside it was typed
        sure = sure.filter(sure.str.contains(",", literal=True))
    forms = {".": WITH_POINT, ",": WITH_COMMA}
    return {mark for mark, form in forms.items() if sure.str.contains(form).any()}


def _likely(doubts: pl.Series, limits: Range | None) -> set[str]:
    """The mark that alone puts every two-way cell within the column's range."""
    if limits is None or doubts.is_empty():
        return set()
    fitting = {mark for mark in ".," if to_floats(doubts, mark).is_between(*limits).all()}
    return fitting if len(fitting) == 1 else set()


def _plainly_points(doubts: pl.Series, likely: set[str], in_file: set[str], grid: Grid) -> bool:
    """Points group thousands only where commas are decimal, which semicolons also suggest."""
    if doubts.str.contains(",", literal=True).any():
        return False
    return likely == {"."} or ("," not in in_file and grid.separator != ";")


def _ambiguous(rows: pl.DataFrame, name: str, grid: Grid, options: TableOptions) -> DataError:
    cell = rows[name].head(1)
    point, comma = (to_floats(cell, mark)[0] for mark in ".,")
    flag = options.flag("decimal")
    return DataError(
        f"{name} {cell[0]!r} may be {point:g} or {comma:g}, and the file does not show which",
        file=grid.file,
        row=rows[ROW][0],
        remedy=f"Add {flag} point for {point:g}, or {flag} comma for {comma:g}.",
    )
