"""What a command hands over to be shown."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias

from ..core.rows import Rows

if TYPE_CHECKING:
    import polars as pl

Screen: TypeAlias = "Sequence[str | pl.DataFrame | Rows]"


@dataclass(frozen=True)
class Answer:
    """``rows`` go whole into files, CSV and JSON. A terminal may show less, answer first."""

    rows: pl.DataFrame | Rows
    columns: Sequence[str] = ()
    """The columns for a terminal, in order; absent and empty ones are left out. Default: all."""
    screen: Callable[[], Screen] | None = None
    """Gives the lines of text and the tables that a terminal shows in place of the rows."""
    failed: bool = False
    """The rows are printed, but the command exits with 1."""
