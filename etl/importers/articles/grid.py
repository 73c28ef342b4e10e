"""An article's table as columns, with its spans resolved and its header rows joined."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from .document import plain, text_of

_WIDEST = 200
_NUMERIC = re.compile(r"[\d.,]+(?: ?[±/(*∗†‡].*| [a-z])?")


@dataclass(eq=False)
class Cell:
    """One object, however many places it spans."""

    text: str = ""


@dataclass(eq=False)
class Column:
    place: int
    headers: list[str]
    """From the top row down."""
    cells: list[Cell]

    @property
    def header(self) -> str:
        return " ".join(self.headers).replace("\n", " ")


def columns_of(table: Element) -> list[Column]:
    head = [row for group in table.iterfind("thead") for row in group.iterfind("tr")]
    body = [*table.iterfind("tr"), *table.iterfind("tbody/tr")]
    top, rows = _spread(head), _spread(body)
    leading = next((n for n, row in enumerate(rows) if _has_number(row)), len(rows))
    # Header rows are often marked up as body. A row with one text is a subheading or a title.
    top += [row for row in rows[:leading] if _texts(row) > 1]
    top = [row for row in top if _texts(row) > 1 or not _spans_all(row)]
    width = max((max(row, default=-1) + 1 for row in top + rows), default=0)
    rows = [_aligned(row, top, width) for row in rows]
    columns: list[Column] = []
    for place in range(width):
        above = dict.fromkeys(row[place] for row in top if place in row)
        headers = [cell.text for cell in above if cell.text]
        column = Column(place, headers, [row.get(place) or Cell() for row in rows[leading:]])
        if columns and _continues(columns[-1], column):
            pairs = zip(columns[-1].cells, column.cells, strict=True)
            columns[-1].cells = [left if left.text else right for left, right in pairs]
        else:
            columns.append(column)
    return columns


def _spread(rows: list[Element]) -> list[dict[int, Cell]]:
    grid: list[dict[int, Cell]] = [{} for _ in rows]
    for number, row in enumerate(rows):
        place = 0
        for element in _cells(row):
            while place in grid[number]:
                place += 1
            cell, places = Cell(text_of(element)), range(place, place + _span(element, "colspan"))
            for covered in grid[number : number + _span(element, "rowspan")]:
                covered.update(dict.fromkeys(range(place, min(places.stop, _WIDEST)), cell))
            place = places.stop
    return grid


def _aligned(row: dict[int, Cell], top: list[dict[int, Cell]], width: int) -> dict[int, Cell]:
    """A row with a cell for each header goes by their order: spans are often ragged."""
    above = [tuple(header.get(place) for header in top) for place in range(width)]
    headers = list(dict.fromkeys(key for key in above if any(key)))
    cells = list(dict.fromkeys(row[place] for place in sorted(row)))
    if len(cells) != len(headers):
        return row
    return {place: cells[headers.index(key)] for place, key in enumerate(above) if any(key)}


def _cells(row: Element) -> Iterator[Element]:
    return (element for element in row[:_WIDEST] if element.tag in ("td", "th"))


def _span(cell: Element, direction: str) -> int:
    found = re.fullmatch(r"\s*([0-9]{1,4})\s*", cell.get(direction, ""))
    return max(int(found[1]), 1) if found else 1


def _has_number(row: dict[int, Cell]) -> bool:
    return any(_NUMERIC.fullmatch(plain(cell.text.split("\n")[0])) for cell in row.values())


def _texts(row: dict[int, Cell]) -> int:
    return len({cell for cell in row.values() if cell.text})


def _spans_all(row: dict[int, Cell]) -> bool:
    return len(set(row.values())) == 1


def _continues(left: Column, right: Column) -> bool:
    """Typesetters let one column span several, and not always the same ones."""
    pairs = [(a, b) for a, b in zip(left.cells, right.cells, strict=True) if a.text or b.text]
    return left.headers == right.headers and 2 * sum(a is b for a, b in pairs) > len(pairs)
