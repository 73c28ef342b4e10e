"""Telling a table's columns of indices and of names, and which belong together."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..index_fields import index_number
from .document import plain
from .footnotes import Footnote, header_notes
from .grid import Cell, Column

INDEX_WORDS = re.compile(
    r"(?i)(?:retention|linear|arithmetic|kov[aá]t\S*) ind(?:ex|ice)|kov[aá][tc]|ret\.? ind"
)
_ABBREVIATION = re.compile(
    r"(?<![A-Z])(?:[CELMPRT]?L?R\.? ?I|LTPRI|[CEL]?K\.? ?I|[LR]?KRI|I\.?[RK]L?|AI)"
    r"(?![A-Z]{5})"
    r"|\b[RK]i\b|^I(?:[TRK]|exp|lit|calc?)?\b"
)
_NOT_AN_INDEX = re.compile(r"(?i)%|[Δ∆]|delta|diff|m/z|\bmin\b|\barea\b|[µμmn]g\b|match|\bM\.?W\b")
_NAME = re.compile(
    r"(?i)compound|compo[ns]|constituent|name|volatile|analyte|metabolite|substance|odou?rant"
    r"|molecule|chemical|identity|\bVOC"
)
_NOT_A_NAME = re.compile(
    r"(?i)class|group|type|famil|formula|method|identification|descript|odou?r\b|%|\bCAS\b|\bno\b"
)
_INDEX_CELL = re.compile(r"(\d[\d., ]*?) ?(?:± ?(\d[\d.]*))?[ *∗†‡§#]*(?:[a-z](?:, ?[a-z])?)?")
_PAIR = re.compile(r"([^/(]*)[/(]([^/()]*)\)?")
_LOWEST, _HIGHEST = 200, 6_000


class Group(NamedTuple):
    """A table may hold several side by side."""

    names: Column
    indices: list[Column]
    cas: Column | None


def index_in(text: str) -> tuple[float, float | None] | None:
    """The index in a cell and its deviation. A bound or a range is none.

    >>> index_in("1,032 ± 2"), index_in("<800")
    ((1032.0, 2.0), None)
    """
    if not (found := _INDEX_CELL.fullmatch(plain(text))):
        return None
    try:
        ri, deviation = index_number(found[1]), float(found[2]) if found[2] else None
    except ValueError:
        return None
    return (ri, deviation) if _LOWEST <= ri <= _HIGHEST else None


def groups_of(columns: list[Column], footnotes: list[Footnote], of_indices: bool) -> list[Group]:
    """``of_indices``: the caption announces indices, so that a header need not."""
    indices = [
        part
        for column in columns
        for part in _unpaired(column)
        if _holds_indices(part) and _is_headed_as_index(part, footnotes, of_indices)
    ]
    names = _name_columns(columns) if indices else []
    if not names:
        return []
    # Side by side, each group starts as far before its names as the first does.
    lead = names[0].place - min(names[0].place, indices[0].place)
    starts = [0, *(column.place - lead for column in names[1:]), columns[-1].place + 1]
    numbers = [column for column in columns if re.match(r"CAS\b", plain(column.header))]
    return [
        Group(
            column,
            [index for index in indices if start <= index.place < end],
            next((cas for cas in numbers if start <= cas.place < end), None),
        )
        for column, start, end in zip(names, starts, starts[1:], strict=False)
    ]


def _unpaired(column: Column) -> Iterator[Column]:
    """Cells such as 931/936 under "RI exp/lit", or 931 (936) under "RI (lit.)", are two columns."""
    pairs = [_PAIR.fullmatch(cell.text) for cell in column.cells]
    filled = sum(bool(cell.text) for cell in column.cells)
    separator = "/" if "/" in column.header else "("
    first, _, second = column.header.partition(separator)
    if not second or 2 * sum(map(bool, pairs)) <= filled:
        yield column
        return
    lone = [cell if separator == "(" else Cell() for cell in column.cells]
    yield Column(
        column.place, [first], [Cell(p[1]) if p else c for p, c in zip(pairs, lone, strict=True)]
    )
    if _ABBREVIATION.search(plain(first)) or INDEX_WORDS.search(first):
        header = second if _ABBREVIATION.search(plain(second)) else f"RI {second}"
        yield Column(column.place, [header], [Cell(p[2] if p else "") for p in pairs])


def _holds_indices(column: Column) -> bool:
    lines = [line for cell in column.cells for line in cell.text.split("\n")]
    numbers = [line for line in lines if re.match(r"\d", line)]
    return 2 * sum(index_in(line) is not None for line in numbers) > len(numbers)


def _is_headed_as_index(column: Column, footnotes: list[Footnote], of_indices: bool) -> bool:
    header = plain(column.header)
    own = plain(column.headers[-1]) if column.headers else ""
    if _NOT_AN_INDEX.search(re.sub(r"(?i)\d+ ?%\W*(?:di)?phenyl", "", own)):
        return False
    if _ABBREVIATION.search(header) or INDEX_WORDS.search(header):
        return True
    if any(INDEX_WORDS.search(note.text) for note in header_notes(column.headers, footnotes)):
        return True
    named = r"(?i)^(?:exp|calc|obs|lit|ref)|polar|wax|ffap|^[a-z]{2,3}[-‐– ]?[15](?: ?ms)?$"
    return of_indices and bool(re.search(named, header))


def _name_columns(columns: list[Column]) -> list[Column]:
    wordy = {column: count for column in columns if (count := _distinct_words(column))}
    possible = [column for column in wordy if not _NOT_A_NAME.search(_lowest_header(column))]
    headed = [column for column in possible if _NAME.search(column.header)]
    if not (headed or possible):
        possible = [column for column in wordy if _NAME.search(column.header)]
    if not (candidates := headed or possible):
        return []
    best = max(candidates, key=wordy.__getitem__)
    alike = [column for column in candidates if _lowest_header(column) == _lowest_header(best)]
    # Neighbours under one header are a class and its members, not two groups.
    return [c for c in alike if c is best or abs(c.place - best.place) > 1]


def _lowest_header(column: Column) -> str:
    return plain(column.headers[-1]).lower().rstrip("s") if column.headers else ""


def _distinct_words(column: Column) -> int:
    """How many different names a column holds; none if it holds mostly other things."""
    texts = [plain(cell.text) for cell in column.cells if cell.text]
    words = [text for text in texts if re.search(r"[^\W\d_]{4}", text)]
    return len(set(words)) if 2 * len(words) > len(texts) else 0
