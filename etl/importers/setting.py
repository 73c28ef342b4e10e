"""What every importer is given, and what it gives."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import polars as pl

from ...schema.bank_file import BankFile
from ...schema.phase_text import phase_in
from ...schema.phases import Phases
from ..loading.records import SCHEMA
from ..tables.options import TableOptions

Row = dict[str, str | float | None]
"""Some of the columns of `records.SCHEMA`."""

NO_PHASE = "no phase is stated (name it with --phase)"

_ROWS_A_FRAME = 20_000


@dataclass
class Setting:
    """The bank and the user's choices. ``phase`` and ``source`` serve values that state none."""

    bank: BankFile
    phase: str | None = None
    source: str | None = None
    options: TableOptions = field(default_factory=TableOptions)
    _phases: Phases | None = None
    _columns: dict[str, str | None] = field(default_factory=dict)

    @property
    def phases(self) -> Phases:
        self._phases = self._phases or Phases(self.bank)
        return self._phases

    def phase_of(self, column: str) -> str | None:
        """The name of the phase in a column's description."""
        if column not in self._columns:
            found = phase_in(self.phases, column)
            self._columns[column] = found.name if found else None
        return self._columns[column]


class Format(NamedTuple):
    """One kind of file."""

    recognises: Callable[[str], bool]
    """Is given the text that a file starts with."""
    read: Callable[[Path, Setting], Iterable[Row]]
    review: Callable[[pl.DataFrame, Setting], pl.DataFrame] = lambda rows, setting: rows
    """Sees the rows of all such files of a batch together."""


def frame_of(rows: Iterable[Row]) -> pl.DataFrame:
    """Every column of `records.SCHEMA`. Only a few rows at a time are Python objects."""
    remaining, frames = iter(rows), [pl.DataFrame(schema=SCHEMA)]
    while some := list(islice(remaining, _ROWS_A_FRAME)):
        used = set().union(*some)
        frames.append(pl.DataFrame(some, {name: SCHEMA[name] for name in SCHEMA if name in used}))
    return pl.concat(frames, how="diagonal")
