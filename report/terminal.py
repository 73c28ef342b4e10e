"""Tables as plain text that fits the terminal. Nothing is cut off: it is wrapped or stacked."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from itertools import zip_longest

from ..core.rows import Rows, as_rows
from .answer import Answer
from .numbers import rounding, shown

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
        return table_text(_chosen(as_rows(answer.rows), answer.columns), width)
    return "\n".join(
        _paragraphs(part, width) if isinstance(part, str) else table_text(as_rows(part), width)
        for part in answer.screen()
    )


def table_text(table: Rows, width: int = 80) -> str:
    """
    >>> print(table_text(Rows(["name", "ri"], [("hexanal", 800.04), ("octane", None)])), end="")
    name        ri
    -------  -----
    hexanal  800.0
    octane
    """
    columns = [_column(table, position) for position in range(len(table.columns))]
    if len(table.values) == 1 and len(columns) > 2 and _span(columns) > width:
        pairs = [(column.title, column.cells[0]) for column in columns if column.cells[0]]
        return table_text(Rows(["", ""], pairs), width)
    return "\n".join("".join(_lines(block)) for block in _blocks(columns, width))


def _paragraphs(text: str, width: int) -> str:
    return "".join(f"{textwrap.fill(printable(line), width)}\n" for line in text.split("\n"))


def _chosen(table: Rows, names: Sequence[str]) -> Rows:
    if not names:
        return table
    places = [list(table.columns).index(name) for name in names if name in table.columns]
    if table.values:
        places = [i for i in places if any(row[i] not in (None, "") for row in table.values)]
    columns = ([row[i] for row in table.values] for i in places)
    return Rows([table.columns[i] for i in places], list(zip(*columns, strict=True)))


def _column(table: Rows, position: int) -> _Column:
    title = printable(table.columns[position])
    values = [row[position] for row in table.values]
    numeric = next((type(v) in (int, float, Decimal) for v in values if v is not None), False)
    rounded = rounding(title)
    cells = [v if type(v) is str else rounded(v) if type(v) is float else shown(v) for v in values]
    if _CONTROL.search("".join(cells)):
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
    for row in [*head, *body] if any(head[0]) else body:
        if len(line := layout % row) == span:
            yield f"{line.rstrip()}\n"
            continue
        wrapped = [_wrapped(text, column.width) for column, text in zip(block, row, strict=True)]
        for parts in zip_longest(*wrapped, fillvalue=""):
            yield f"{(layout % parts).rstrip()}\n"


@lru_cache(maxsize=4096)
def _wrapped(text: str, width: int) -> list[str]:
    return [text] if len(text) <= width else textwrap.wrap(text, width)
