"""Tables as plain text that fits the terminal. Nothing is cut off: it is wrapped or stacked."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from itertools import chain, zip_longest
from typing import TYPE_CHECKING, Any

from ..core.rows import Rows
from .answer import Answer
from .numbers import rounding, shown

if TYPE_CHECKING:
    import polars as pl

_GAP = "  "
_NARROWEST_TEXT = 16
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


@dataclass
class _Column:
    title: str
    cells: list[str]
    numeric: bool
    width: int


def printable(text: str) -> str:
    """Text without the control characters by which a file could steer a terminal."""
    return _CONTROL.sub(" ", text)


def answer_text(answer: Answer, width: int) -> str:
    if answer.screen is None:
        return table_text(answer.rows, width, answer.columns)
    return "\n".join(
        _paragraphs(part, width) if isinstance(part, str) else table_text(part, width)
        for part in answer.screen()
    )


def table_text(table: Rows | pl.DataFrame, width: int = 80, names: Sequence[str] = ()) -> str:
    """All columns, or those of ``names`` that the table has and that are not empty.

    >>> print(table_text(Rows(["name", "ri"], [("hexanal", 800.04), ("octane", None)])), end="")
    name        ri
    -------  -----
    hexanal  800.0
    octane
    """
    titles = list(table.columns)
    places = (
        [titles.index(name) for name in names if name in titles] if names else range(len(titles))
    )
    columns = [_column(titles[place], _values(table, place)) for place in places]
    if names:
        columns = [column for column in columns if any(column.cells) or not column.cells]
    if len(columns) > 2 and len(columns[0].cells) == 1 and _span(columns) > width:
        pairs = [(column.title, column.cells[0]) for column in columns if column.cells[0]]
        return table_text(Rows(["", ""], pairs), width)
    return "\n".join("".join(_lines(block)) for block in _blocks(columns, width))


def _paragraphs(text: str, width: int) -> str:
    return "".join(f"{textwrap.fill(printable(line), width)}\n" for line in text.split("\n"))


def _values(table: Rows | pl.DataFrame, place: int) -> list[Any]:
    if isinstance(table, Rows):
        return [row[place] for row in table.values]
    return table.to_series(place).to_list()


def _column(name: str, values: list[Any]) -> _Column:
    title, rounded = printable(name), rounding(name)
    numeric = next((type(v) in (int, float, Decimal) for v in values if v is not None), False)
    cells = [
        v if type(v) is str else rounded(v) if type(v) is float else "" if v is None else shown(v)
        for v in values
    ]
    if not "".join(cells).isprintable():
        cells = [printable(cell) for cell in cells]
    return _Column(title, cells, numeric, max(map(len, [title, *cells])))


def _span(columns: Sequence[_Column], longest_text: int | None = None) -> int:
    widths = [
        c.width if c.numeric or longest_text is None else min(c.width, longest_text)
        for c in columns
    ]
    return sum(widths) + len(_GAP) * (len(columns) - 1)


def _blocks(columns: list[_Column], width: int) -> Iterator[list[_Column]]:
    """As many columns as fit side by side; each further block repeats the first column."""
    first, rest = columns[:1], columns[1:]
    while True:
        block = first + rest[:1]
        rest = rest[1:]
        while rest and _span([*block, rest[0]], _NARROWEST_TEXT) <= width:
            block.append(rest.pop(0))
        longest = next((n for n in range(width, 1, -1) if _span(block, n) <= width), width)
        yield [
            _Column(c.title, c.cells, c.numeric, c.width if c.numeric else min(c.width, longest))
            for c in block
        ]
        if not rest:
            return


def _lines(block: list[_Column]) -> Iterator[str]:
    head = [tuple(c.title for c in block), tuple("-" * c.width for c in block)]
    body = zip(*(c.cells for c in block), strict=True)
    layout = _GAP.join(f"%{'' if c.numeric else '-'}{c.width}s" for c in block)
    span = _span(block)
    for row in chain(head, body) if any(head[0]) else body:
        if len(line := layout % row) == span:
            yield f"{line.rstrip()}\n"
            continue
        wrapped = [_wrapped(text, column.width) for column, text in zip(block, row, strict=True)]
        for parts in zip_longest(*wrapped, fillvalue=""):
            yield f"{(layout % parts).rstrip()}\n"


@lru_cache(maxsize=4096)
def _wrapped(text: str, width: int) -> list[str]:
    return [text] if len(text) <= width else textwrap.wrap(text, width)
