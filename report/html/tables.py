"""Frames, and what a terminal shows, as tables and text."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

import polars as pl

from ...core.rows import Rows, as_rows
from ..answer import Screen
from ..numbers import shown
from .blocks import Block, Cell, Group, Table, Text

MOST_ROWS = 5_000
_MOST_CELLS = 60_000
_MOST_COLUMNS = 200
_WIDE = 10
_UNMEASURED = ("estimated", "converted")


def plain_table(table: pl.DataFrame | Rows, caption: str = "") -> Table:
    """Every column, rounded as on a terminal. The caption says what a huge table leaves out."""
    height = len(table.values) if isinstance(table, Rows) else table.height
    columns = table.columns[:_MOST_COLUMNS]
    most = min(MOST_ROWS, _MOST_CELLS // max(len(columns), 1))
    rows = as_rows(table if isinstance(table, Rows) else table.head(most)).values[:most]
    styles = [
        "number" if any(type(row[i]) in (int, float, Decimal) for row in rows) else ""
        for i in range(len(columns))
    ]
    body = [
        [
            Cell(shown(value, name), "unmeasured" if _says_unmeasured(name, value) else style)
            for value, name, style in zip(row, columns, styles, strict=False)
        ]
        for row in rows
    ]
    said = [
        caption if height else "No rows.",
        left_out(len(rows), height, "rows"),
        left_out(len(columns), len(table.columns), "columns"),
    ]
    heads = [Cell(name, style) for name, style in zip(columns, styles, strict=True)]
    style = "wide" if len(columns) > _WIDE else ""
    return Table(heads, [Group(body)], " ".join(filter(None, said)), style)


def chosen_table(frame: pl.DataFrame, titles: Mapping[str, str], caption: str = "") -> Table:
    """Those of the titled columns that hold something."""
    names = [name for name in titles if name in frame.columns and frame[name].count()]
    table = plain_table(frame.select(names), caption)
    heads = [head._replace(text=titles[head.text]) for head in table.heads]
    return Table(heads, table.groups, table.caption, table.style)


def cell_table(heads: Sequence[str], groups: Sequence[Group], caption: str = "") -> Table:
    """A table of prepared cells, less its empty columns. A head is aligned as its cells are."""
    rows = [row for group in groups for row in group.rows]
    firsts = [
        next((row[i] for row in rows if row[i].text or row[i].figure), None)
        for i in range(len(heads))
    ]
    kept = {i: "number" * ("number" in cell.style) for i, cell in enumerate(firsts) if cell}
    return Table(
        [Cell(heads[i], style) for i, style in kept.items()],
        [group._replace(rows=[[row[i] for i in kept] for row in group.rows]) for group in groups],
        caption,
    )


def number(value: float | str | None, column: str = "") -> Cell:
    return Cell(shown(value, column), "number")


def unmeasured(basis: str | None) -> str:
    """The tag of a value that nobody measured."""
    return basis if basis in _UNMEASURED else ""


def screen_blocks(screen: Screen) -> list[Block]:
    return [Text(p.split("\n")) if isinstance(p, str) else plain_table(p) for p in screen]


def left_out(kept: int, total: int, what: str) -> str:
    """
    >>> left_out(5000, 7200, "rows")
    'Only the first 5,000 of 7,200 rows are shown; a .csv or .xlsx output holds them all.'
    """
    return (
        f"Only the first {kept:,} of {total:,} {what} are shown;"
        " a .csv or .xlsx output holds them all."
    ) * (kept < total)


def _says_unmeasured(column: str, value: object) -> bool:
    return column == "basis" and value in _UNMEASURED
