"""Moving SQL text and frames between Python and DuckDB, without pyarrow."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import duckdb

if TYPE_CHECKING:
    import polars as pl

Connection: TypeAlias = duckdb.DuckDBPyConnection


@cache
def sql_file(beside: str, name: str) -> str:
    """The text of ``sql/<name>.sql`` next to a module: ``sql_file(__file__, "views")``."""
    return (Path(beside).parent / "sql" / f"{name}.sql").read_text(encoding="utf-8")


def fetch_frame(con: Connection, query: str, **parameters: Any) -> pl.DataFrame:
    """The rows of a query, whose ``$name`` places are filled from ``parameters``."""
    import polars as pl

    return pl.DataFrame(con.sql(query, params=parameters or None))


def fetch_value(con: Connection, query: str, **parameters: Any) -> Any:
    """The first column of a query's first row, or None."""
    rows = con.execute(query, parameters or None).fetchall()
    return rows[0][0] if rows else None


class _Stream:
    """Hides that this is a polars frame, for which DuckDB would ask for pyarrow."""

    def __init__(self, frame: pl.DataFrame) -> None:
        self._frame = frame

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self._frame.__arrow_c_stream__(requested_schema)


@contextmanager
def registered(con: Connection, **frames: pl.DataFrame) -> Iterator[None]:
    """Let SQL read frames as tables, under their keywords, for the length of a block."""
    for name, frame in frames.items():
        con.register(name, _Stream(frame))
    try:
        yield
    finally:
        for name in frames:
            with suppress(duckdb.Error):  # a failed transaction refuses every statement
                con.unregister(name)


def insert_frame(con: Connection, table: str, rows: pl.DataFrame) -> None:
    """Append rows to one of the bank's tables, matching columns by name."""
    with registered(con, new_rows=rows):
        con.execute(f"INSERT INTO {table} BY NAME SELECT * FROM new_rows")
