"""A user's own SQL. The connection is the guard: it is read-only and reaches no file."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import duckdb

from ..core.errors import DataError
from ..core.limits import MAX_ROWS
from ..core.rows import Rows
from ..schema.bank_file import BankFile
from ..schema.queries import Connection, registered

if TYPE_CHECKING:
    import polars as pl

_CHUNK = 100_000


def query_rows(bank: BankFile, query: str, tables: Mapping[str, pl.DataFrame]) -> Rows:
    """The result as plain values, so that a short query need not load polars."""
    values: list[tuple[Any, ...]] = []
    with _asking(bank, query, tables) as con:
        result = con.execute(query)
        names = [column[0] for column in result.description or []]
        while chunk := result.fetchmany(_CHUNK):
            values += chunk
            if len(values) > MAX_ROWS:
                raise DataError(f"the query gives more than {MAX_ROWS:,} rows", remedy="Add LIMIT.")
    return Rows(_distinct(names), values)


def query_frame(bank: BankFile, query: str, tables: Mapping[str, pl.DataFrame]) -> pl.DataFrame:
    import polars as pl

    with _asking(bank, query, tables) as con:
        result = con.sql(query)
        if result is None:
            return pl.DataFrame()
        # Run it first: an error inside the Arrow stream would reach the user as polars' panic.
        return pl.DataFrame(result.materialize())


@contextmanager
def _asking(bank: BankFile, query: str, tables: Mapping[str, pl.DataFrame]) -> Iterator[Connection]:
    with bank.read() as con:
        try:
            if not con.extract_statements(query):
                raise DataError("the query is empty")
            with registered(con, **tables):
                yield con
        except (duckdb.IOException, duckdb.FatalException):
            raise  # the bank's file is at fault, not the query
        except duckdb.Error as error:
            raise _refusal(error) from error


def _refusal(error: duckdb.Error) -> DataError:
    cause, *more = [line for line in str(error).splitlines() if line.strip()]
    if isinstance(error, duckdb.PermissionException):
        return DataError("SQL cannot reach files", remedy="Read a table with --with NAME=FILE.")
    if "read-only mode" in cause:
        return DataError("SQL cannot change the bank", remedy="`chrombank import` adds values.")
    hint = next((line for line in more if line.startswith(("Did you mean", "Candidate b"))), None)
    return DataError(cause, remedy=hint)


def _distinct(names: list[str]) -> list[str]:
    """A join may give two columns one name, which JSON and frames cannot hold.

    >>> _distinct(["name", "ri", "name"])
    ['name', 'ri', 'name_1']
    """
    distinct: list[str] = []
    for name in names:
        spellings = (f"{name}_{n}" if n else name for n in range(len(names)))
        distinct.append(next(spelling for spelling in spellings if spelling not in distinct))
    return distinct
