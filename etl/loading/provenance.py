"""Recording an import and the sources that it credits."""

from __future__ import annotations

from datetime import UTC, datetime
from typing import TYPE_CHECKING, Literal

from ...schema.bank_file import BankFile
from ...schema.queries import fetch_frame, fetch_value, registered, sql_file

if TYPE_CHECKING:
    import polars as pl

BatchKind = Literal["seed", "import", "edit"]


def start_batch(bank: BankFile, name: str, kind: BatchKind, digest: str | None = None) -> int:
    """A new batch: what can later be undone as a whole."""
    with bank.write() as con:
        batch_id: int = fetch_value(
            con,
            "INSERT INTO batch (name, kind, digest, imported_at)"
            " VALUES ($name, $kind, $digest, $now) RETURNING batch_id",
            name=name,
            kind=kind,
            digest=digest,
            now=datetime.now(UTC).replace(tzinfo=None, microsecond=0),
        )
    return batch_id


def add_source(
    bank: BankFile,
    name: str,
    citation: str | None = None,
    licence: str | None = None,
    redistributable: bool = True,
) -> int:
    """The id of a source, which is added if it is new."""
    import polars as pl

    credit = pl.DataFrame(
        [(name, citation, licence, redistributable)],
        {"source": str, "citation": str, "licence": str, "redistributable": bool},
        orient="row",
    )
    source_id: int = add_sources(bank, credit)["source_id"][0]
    return source_id


def add_sources(bank: BankFile, credits: pl.DataFrame) -> pl.DataFrame:
    """`add_source` for rows of source, citation, licence and redistributable.

    Gives each ``source`` with its ``source_id``. A source that is known keeps its credit, but
    one row that forbids redistribution forbids it for the whole source.
    """
    with bank.write() as con, registered(con, credits=credits):
        con.execute(sql_file(__file__, "add_sources"))
        return fetch_frame(
            con,
            "SELECT name AS source, source_id FROM source"
            " WHERE name IN (SELECT source FROM credits)",
        )
