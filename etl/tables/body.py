"""Telling a table's data from its repeated headers, rules, comments, totals and footer."""

from collections.abc import Sequence

import polars as pl

from ...core.journal import note
from ...core.origin import ROW
from .grid import Grid
from .header import Header
from .layout import BLOCK, Column
from .numbers import cleaned, to_floats
from .vocabulary import WORDS

_NUMBER = r"""^['="]*[+\-−–<]?\s?[.,]?\d"""
_TOTAL = rf"(?i)^(?:(?:{'|'.join(WORDS['totals'])})(?:$|[\s:=(,.])|[Σ∑]\s*:?$)"
_RULE = r"^[-=_*+|: ─═]*[-=_*─═]{3}[-=_*+|: ─═]*$"
_COMMENT = r"^(?:```|#+(?:\s|$)|#\p{L}{2}[^!?]*$|//)"
_SENTENCE = r"\p{L}.*:(?:\s|$)|^\*|^(?:\S+\s+){3}|(?i)^(?:end of|page \d|seite \d|стр)"
_DASHES = ["-", "--", "–", "—"]
_POSITIONS = ("rt", "ri", "adjusted_rt")
_IDENTIFIERS = ("cas", "inchikey", "smiles", "phase")
_LISTED = 5


def data_rows(grid: Grid, header: Header, columns: Sequence[Column]) -> pl.DataFrame:
    """The grid's rows of data, with `BLOCK`. Totals and footers are left out with a note."""
    rows = _without_repeats(grid, header)
    if rows.is_empty() or not any(column.numeric for column in columns):
        return rows
    if _all_data(rows, columns):
        return rows
    first = pl.coalesce(grid.columns)
    numbers = {c.name: _is_number(c) for c in columns if c.numeric}
    position = [numbers[name] for name in _POSITIONS if name in numbers]
    placed = pl.any_horizontal(position or [False])
    decoration = ~placed & (first.str.contains(_COMMENT) | first.str.contains(_RULE))
    dashes = pl.all_horizontal(pl.col(grid.columns).is_in(_DASHES).fill_null(True))
    rows = rows.filter(~(decoration & ~_filled_after_dash(grid, numbers)), ~dashes)
    labels = [first, *(pl.col(c.cells) for c in columns if c.name in ("name", "peak", "rt"))]
    total = pl.any_horizontal(label.str.contains(_TOTAL) for label in labels).fill_null(False)
    total &= ~placed | first.str.contains(rf"{_TOTAL}\W*$")
    anchored = pl.any_horizontal(
        *(position if "rt" in numbers else numbers.values()),
        *(pl.col(c.cells).is_not_null() for c in columns if c.name in _IDENTIFIERS),
    )
    rows = _left_out(rows, rows.select(total).to_series(), "totals", grid)
    rows = _left_out(rows, _footer(rows, anchored, columns, grid), "a footer", grid)
    return _left_out(rows, _unlabelled_total(rows, columns), "totals", grid)


def _all_data(rows: pl.DataFrame, columns: Sequence[Column]) -> bool:
    """Whether every row begins with a number and has its time or index, which spares the search."""
    placed = [column for column in columns if column.name in _POSITIONS][:1]
    return bool(placed) and all(
        rows[column.cells].cast(pl.Float64, strict=False).is_finite().sum() == rows.height
        for column in {columns[0], *placed}
    )


def _is_number(column: Column) -> pl.Expr:
    return pl.col(column.cells).str.contains(_NUMBER).fill_null(False)


def _filled_after_dash(grid: Grid, numbers: dict[str, pl.Expr]) -> pl.Expr:
    """A row that begins with "---" for a blank cell and goes on with numbers is no rule."""
    return pl.coalesce(grid.columns).str.starts_with("-") & pl.any_horizontal(numbers.values())


def _without_repeats(grid: Grid, header: Header) -> pl.DataFrame:
    """Leave out the header where a new page or run repeats it, with the titles just above it."""
    rows = grid.cells.slice(header.end).with_columns(pl.lit(0, pl.UInt32).alias(BLOCK))
    same = [
        pl.all_horizontal(pl.col(c).eq_missing(v) for c, v in zip(grid.columns, row, strict=True))
        for row in grid.rows(header.end)[header.start :]
    ]
    if not same or not rows.select(same[0].any()).item():
        return rows
    alone = _filled(grid) == 1 if len(grid.columns) > 1 else pl.lit(False)
    title = alone & ~pl.coalesce(grid.columns).str.contains(_NUMBER)
    above_header = pl.when(~title).then(same[0]).backward_fill().fill_null(False)
    rows = rows.with_columns(same[0].cum_sum().alias(BLOCK))
    return rows.filter(~pl.any_horizontal(*same, above_header))


def _footer(
    rows: pl.DataFrame, anchored: pl.Expr, columns: Sequence[Column], grid: Grid
) -> pl.Series:
    """Below the last row of data: sentences, and all that a blank line sets apart."""
    data = rows.select(anchored.arg_true()).to_series()
    if data.is_empty() or data[-1] == rows.height - 1:
        return pl.repeat(False, rows.height, eager=True)
    below = pl.int_range(pl.len()) > data[-1]
    gap = (pl.col(ROW).diff() > 1).fill_null(False)
    apart = ((gap & below).cum_sum() > 0) & ((gap & ~below).sum() * 2 < len(data))
    first = pl.coalesce(grid.columns)
    named = any(column.name == "name" for column in columns[:1])
    words = first.str.contains(
        _SENTENCE if named else rf"{_SENTENCE}|\p{{L}}{{2}}.*\s(?:\p{{L}}|\d+[-./]\d+[-./])"
    )
    numberless = ~pl.any_horizontal(_is_number(column) for column in columns if column.numeric)
    labelled = first.str.contains(r"\p{L}.*:(?:\s|$)")
    remark = (words & numberless & ((_filled(grid) == 1) | (not named))) | labelled
    return rows.select(below & (apart | remark) & ~first.str.contains(_NUMBER)).to_series()


def _unlabelled_total(rows: pl.DataFrame, columns: Sequence[Column]) -> pl.Series:
    """A last row that lacks the time, number or name that all others have, and sums their areas."""
    last = pl.int_range(rows.height, eager=True) == rows.height - 1
    labels = [rows[c.cells] for c in columns if c.name in (*_POSITIONS, "peak", "name")]
    areas = [rows[c.cells] for c in columns if c.name in ("area", "area_percent")]
    if (
        rows.height < 3
        or not areas
        or not any(cells.count() == rows.height - 1 for cells in labels)
    ):
        return last & False
    readings = (to_floats(cleaned(areas[0]), mark).fill_null(0) for mark in ".,")
    sums = any(v[-1] > 0 and abs(v[:-1].sum() / v[-1] - 1) < 0.005 for v in readings)
    return last & (sums and all(cells[-1] is None for cells in labels))


def _filled(grid: Grid) -> pl.Expr:
    return pl.sum_horizontal(pl.col(grid.columns).is_not_null())


def _left_out(rows: pl.DataFrame, which: pl.Series, what: str, grid: Grid) -> pl.DataFrame:
    numbers = rows[ROW].filter(which)
    if numbers.is_empty():
        return rows
    listed = ", ".join(map(str, numbers[:_LISTED])) + (", ..." if len(numbers) > _LISTED else "")
    place = f"{grid.file.name}: left" if grid.file else "Left"
    note(f"{place} out row{'s' * (len(numbers) > 1)} {listed} as {what}.")
    return rows.filter(~which)
