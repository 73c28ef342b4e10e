"""The numbered lines of a report, split into cells."""

import csv
import re
from collections.abc import Iterable
from typing import NamedTuple

from ...core.errors import DataError
from ..tables.numbers import looks_numeric
from ..tables.vocabulary import meaning_of
from .source import Source

_QUOTED = re.compile(r'"[^"\n]*"')


class Line(NamedTuple):
    number: int
    cells: list[str]

    def cell(self, at: int) -> str:
        return self.cells[at] if at < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    def has_numbers(self) -> bool:
        return any(map(looks_numeric, self.cells))

    def is_header(self) -> bool:
        """Whether it heads a table of peaks."""
        if len(self.filled) < 2 or self.has_numbers():
            return False
        return any(meaning_of(cell, ["rt"]) for cell in self.filled if not cell.endswith(":"))


def separator_of(source: Source) -> str:
    """Commas also stand in numbers and names, so a tab or semicolon on many lines counts first."""
    lines = [line for line in _QUOTED.sub("", source.head_text).split("\n") if line.strip()]
    counts = {mark: sum(mark in line for line in lines) for mark in "\t;,"}
    found = next(mark for mark, count in counts.items() if count * 2 >= max(counts.values()))
    return source.options.separator or found


def split_lines(source: Source, texts: Iterable[str] | None = None, first: int = 1) -> list[Line]:
    """The lines that are not blank: of the whole file, or of ``texts`` from line ``first`` on."""
    separator = separator_of(source)
    lines = []
    for number, text in enumerate(source.text.split("\n") if texts is None else texts, first):
        try:
            cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True), [])
        except csv.Error as error:
            raise DataError(f"is not a report ({error})", file=source.path, row=number) from error
        cells = [cell.strip() for cell in cells]
        if any(cells):
            lines.append(Line(number, cells))
    return lines
