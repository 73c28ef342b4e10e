"""A table without polars, whose import would double the time of a short query."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    import polars as pl


class Rows(NamedTuple):
    columns: Sequence[str]
    values: Sequence[tuple[Any, ...]]


def as_rows(table: Rows | pl.DataFrame) -> Rows:
    return table if isinstance(table, Rows) else Rows(table.columns, table.rows())
