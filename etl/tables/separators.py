"""Which character parts a text's columns."""

import re
from collections import Counter
from collections.abc import Sequence

from .aligned import header_spans
from .numbers import looks_numeric
from .vocabulary import COLUMNS, key_of, meaning_of

NONE = "\x1f"
"""Stands for the separator of a table of one column."""
SPACES = " "
_CANDIDATES = ("\t", ";", "|", NONE, ",", SPACES)  # at equal evidence, the earlier one
_QUOTED = re.compile(r'"[^"]*"')


def find_separator(lines: Sequence[str], mapped: Sequence[str] = ()) -> str:
    """The separator that gives the most known headers, or else the most regular rows.

    >>> find_separator(["Время, мин;Площадь", "6,5;12"]), find_separator(["0,5 12,3", "1 12,4"])
    (';', ' ')
    """
    lines = [line for line in lines if line.strip()]
    present = [s for s in _CANDIDATES if s == NONE or any(s in line for line in lines)]
    keys = {key_of(header) for header in mapped if not header.isdecimal()}
    return max(present, key=lambda separator: _evidence(lines, separator, keys))


def _evidence(lines: Sequence[str], separator: str, mapped: set[str]) -> tuple[int, float, float]:
    rows = [_cells(line, separator) for line in lines]
    known = max((_known(row, separator, mapped) for row in rows), default=0)
    width, count = Counter(map(len, rows)).most_common(1)[0] if rows else (0, 0)
    cells = [cell for row in rows[-20:] for cell in row if cell]
    numeric = sum(map(looks_numeric, cells)) / max(len(cells), 1)
    one_column = known and (numeric or re.search(r"[^\W\d]{2}", lines[-1]))
    regular = count / len(rows) if width > 1 or one_column else 0
    return known, round(regular, 1), numeric if separator != SPACES or numeric > 0.9 else 0


def _known(row: Sequence[str], separator: str, mapped: set[str]) -> int:
    """Known headers in a row. Among numbers, or among the words of a title, they are chance."""
    if sum(map(looks_numeric, row)) * 2 >= len(row):
        return 0
    known = sum(key_of(cell) in mapped or bool(meaning_of(cell, COLUMNS)) for cell in row if cell)
    return known if separator != SPACES or known * 2 > len(row) else 0


def _cells(line: str, separator: str) -> list[str]:
    if separator == SPACES:
        if re.search(r"[\t;|]|\D,[\s\D]", line):
            return [line]
        return [line[start:end].strip('"') for start, end in header_spans(line)]
    if '"' in line:
        line = _QUOTED.sub(lambda quoted: quoted[0][1:-1].replace(separator, " "), line)
    cells = [cell.strip() for cell in line.split(separator)]
    return cells if separator != NONE or not re.search(r"[\t;|]|[^\W\d],\S", line) else [""]
