"""Listing the sources, and undoing an import."""

import difflib

import polars as pl

from ..core.errors import DataError
from ..fit.refresh import refresh
from ..schema.bank_file import BankFile
from ..schema.observations import OBSERVATION_TABLES
from ..schema.queries import fetch_value, sql_file
from .identity.undo import forget_batches


def list_sources(bank: BankFile) -> pl.DataFrame:
    """Each source with its counts, its terms and the imports that brought its values."""
    return bank.frame(sql_file(__file__, "list_sources"))


def remove_source(bank: BankFile, name: str) -> pl.DataFrame:
    """Take out a source, or all that one imported file brought, and count what went.

    Compounds and names that only those values needed go with them.
    """
    with bank.write() as con:
        sources, batches = _named(bank, name)
        chosen = {"sources": sources, "batches": batches}
        condition = "source_id IN $sources OR batch_id IN $batches"
        compounds = fetch_value(con, "SELECT count(*) FROM compound")
        touched = _ids(bank, f"SELECT DISTINCT batch_id FROM observation WHERE {condition}", chosen)
        values = sum(
            fetch_value(con, f"DELETE FROM {table} WHERE {condition}", **chosen)
            for table in OBSERVATION_TABLES
        )
        touched = _ids(
            bank,
            "SELECT batch_id FROM batch WHERE batch_id IN $ids AND kind <> 'seed'",
            {"ids": touched + batches},
        )
        forget_batches(bank, touched)
        con.execute(sql_file(__file__, "tidy_sources"))
        # What is left of such a batch is no longer its whole file, which may be imported anew.
        con.execute("UPDATE batch SET digest = NULL WHERE batch_id IN $ids", {"ids": touched})
        refresh(bank)
        compounds -= fetch_value(con, "SELECT count(*) FROM compound")
    return pl.DataFrame({"removed": [name], "values": [values], "compounds": [compounds]})


def _named(bank: BankFile, name: str) -> tuple[list[int], list[int]]:
    """The sources and batches of that name. A file's extension may be left off."""
    known = bank.frame(
        "SELECT name, source_id, NULL::BIGINT AS batch_id FROM source"
        " UNION ALL SELECT name, NULL, batch_id FROM batch WHERE kind <> 'seed'"
    )
    found = known.filter(name=name)
    if found.is_empty():
        found = known.filter(pl.col("name").str.replace(r"\.[[:alpha:]]{3,7}$", "") == name)
    if found["name"].n_unique() != 1:
        near = difflib.get_close_matches(name, set(known["name"]), n=3)
        hint = f"; did you mean {', '.join(near)}?" if near else ""
        raise DataError(
            f"no source or import is named {name!r}{hint}", remedy="`chrombank sources` lists them."
        )
    return found["source_id"].drop_nulls().to_list(), found["batch_id"].drop_nulls().to_list()


def _ids(bank: BankFile, query: str, parameters: dict[str, list[int]]) -> list[int]:
    return bank.frame(query, **parameters).to_series().to_list()
