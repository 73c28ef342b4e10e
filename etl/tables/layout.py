"""The kind of table that a reader is looking for, and the columns that it found."""

from dataclasses import dataclass
from typing import NamedTuple

PROBLEM = "problem"
BLOCK = "_block"
"""The column that counts how often the header has been repeated above a row."""


@dataclass(frozen=True)
class Layout:
    """Canonical columns by type. A table of this kind has at least one of ``keys``."""

    numbers: tuple[str, ...] = ()
    texts: tuple[str, ...] = ()
    keys: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()
    """Numbers that are left as text, under their own header, if they cannot be read."""
    by_phase: bool = False
    """Whether there may be a column of indices for each phase."""

    @property
    def names(self) -> tuple[str, ...]:
        return (*self.numbers, *self.texts)


class Column(NamedTuple):
    cells: str
    """Its name in the grid."""
    header: str
    name: str
    """Its name in the result: the canonical one, or else its header made unique."""
    known: bool = False
    numeric: bool = False
    unit: str | None = None
    phase: str | None = None
