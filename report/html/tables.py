"""Frames, and what a terminal shows, as tables and text."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

import polars as pl

from ...core.rows import Rows, as_rows
from ..answer import Screen
from ..numbers import shown
from .blocks import Block, Cell, Group, Table, Text, aside

MOST_ROWS = 5_000
_MOST_CELLS = 60_000
_WIDEST = 11
_KEYS = ("run", "peak", "name")
_NUMBER = re.compile(r"[-<]? ?[\d.]+ ± [\d.]+( \*)?")
_UNMEASURED = ("estimated", "converted")


def plain_tables(table: pl.DataFrame | Rows) -> list[Block]:
    """Any rows, less the empty columns, in as many tables as it takes to fit on paper."""
    height = len(table.values) if isinstance(table, Rows) else table.height
    most = min(MOST_ROWS, max(_MOST_CELLS // max(len(table.columns), 1), 1))
    rows = as_rows(table if isinstance(table, Rows) else table.head(most)).values[:most]
    if not rows:
        return [Text(["No rows."])]
    columns = dict(enumerate(zip(*rows, strict=True)))
    filled = [i for i, values in columns.items() if any(v is not None for v in values)]
    empty = [table.columns[i] for i in sorted(columns.keys() - filled)]
    remarks = aside(
        left_out(len(rows), height, "rows"), f"Empty: {', '.join(empty)}." * bool(empty)
    )
    if height == 1 and len(filled) > _WIDEST:
        pairs = [(table.columns[i], shown(rows[0][i], table.columns[i])) for i in filled]
        return [plain_table(Rows(["column", "value"], pairs)), remarks]
    parts = [
        Rows([table.columns[i] for i in part], list(zip(*(columns[i] for i in part), strict=True)))
        for part in _split(filled, table.columns)
    ]
    return [*map(plain_table, parts), remarks]


def plain_table(table: Rows, caption: str = "") -> Table:
    """Rounded as on a terminal."""
    styles = [
        "number" * any(_is_number(row[i]) for row in table.values)
        for i in range(len(table.columns))
    ]
    body = [
        [
            Cell(
                shown(value, name), "unmeasured" if name == "basis" and unmeasured(value) else style
            )
            for value, name, style in zip(row, table.columns, styles, strict=True)
        ]
        for row in table.values
    ]
    heads = [Cell(name, style) for name, style in zip(table.columns, styles, strict=True)]
    return Table(heads, [Group(body)], caption)


def chosen_table(frame: pl.DataFrame, titles: Mapping[str, str], caption: str = "") -> Table:
    """Those of the titled columns that hold something."""
    names = [name for name in titles if name in frame.columns and frame[name].count()]
    caption = caption or left_out(MOST_ROWS, frame.height, "rows")
    table = plain_table(as_rows(frame.head(MOST_ROWS).select(names)), caption)
    return replace(table, heads=[head._replace(text=titles[head.text]) for head in table.heads])


def cell_table(heads: Sequence[str], groups: Sequence[Group], caption: str = "") -> Table:
    """A table of prepared cells, less its empty columns. A head is aligned as its cells are."""
    rows = [row for group in groups for row in group.rows]
    firsts = [
        next((row[i] for row in rows if row[i].text or row[i].tag or row[i].figure), None)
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
    return [
        block
        for part in screen
        for block in ([Text(part.split("\n"))] if isinstance(part, str) else plain_tables(part))
    ]


def left_out(kept: int, total: int, what: str) -> str:
    """
    >>> left_out(5000, 7200, "rows")
    'Only the first 5,000 of 7,200 rows are shown; a .csv or .xlsx output holds them all.'
    """
    return (
        f"Only the first {kept:,} of {total:,} {what} are shown;"
        " a .csv or .xlsx output holds them all."
    ) * (kept < total)


def _split(places: list[int], names: Sequence[str]) -> Iterator[list[int]]:
    """Columns in sets of about one size, each led by those that tell the rows apart.

    >>> [len(part) for part in _split(list(range(14)), "abcdefghijklmn")]
    [8, 7]
    """
    if len(places) <= _WIDEST:
        yield places
        return
    keys = [i for i in places if i == places[0] or names[i] in _KEYS][: len(_KEYS)]
    rest = [i for i in places if i not in keys]
    size = math.ceil(len(rest) / math.ceil(len(rest) / (_WIDEST - len(keys))))
    for start in range(0, len(rest), size):
        yield keys + rest[start : start + size]


def _is_number(value: object) -> bool:
    if isinstance(value, str):
        return bool(_NUMBER.fullmatch(value))
    return type(value) in (int, float, Decimal)
