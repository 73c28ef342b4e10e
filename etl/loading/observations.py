"""Storing the values of records as observations, but for those that the bank already holds."""

from collections.abc import Iterator
from typing import NamedTuple

import polars as pl

from ...schema.bank_file import BankFile
from ...schema.queries import fetch_value, registered, sql_file
from .curves import CURVE, curve_terms

_SHARED = ("compound_id", "source_id", "n", "basis", "note")
_RUN = ("run", "reported_name")


class Stored(NamedTuple):
    added: int
    matched: int


def store_observations(bank: BankFile, records: pl.DataFrame, batch_id: int) -> Stored:
    """``records`` carry the ids of their compound, source, phases and reference compound."""
    added = offered = 0
    with bank.write() as con:
        for table, values in _by_table(records):
            if values.height:
                statement = sql_file(__file__, "store_new").format(
                    table=table, columns=", ".join(values.columns)
                )
                with registered(con, offered=values):
                    added += fetch_value(con, statement, batch_id=batch_id)
                offered += values.height
    return Stored(added, offered - added)


def _by_table(records: pl.DataFrame) -> Iterator[tuple[str, pl.DataFrame]]:
    def values(quantity: str, column: str, *own: str | pl.Expr) -> pl.DataFrame:
        wanted = [pl.col(quantity).alias(column), pl.col(f"{quantity}_sd").alias("sd")]
        return records.select(*_SHARED, *wanted, *own).drop_nulls(column)

    def named(quantity: str, *own: str | pl.Expr) -> pl.DataFrame:
        return values(quantity, "value", pl.lit(quantity).alias("quantity"), *own)

    yield "retention", values("ri", "ri", "phase_id", "temperature_c", "dose_ug", *_RUN)
    yield "retention", values("ri_polar", "ri", pl.col("phase_polar_id").alias("phase_id"), *_RUN)
    curves = records.drop_nulls([CURVE, "phase_id"])
    conditions = ("compound_id", "source_id", "phase_id", "dose_ug", "note")
    yield "temperature_fit", curves.select(*conditions, *curve_terms())
    yield "boiling_point", values("tb_k", "tb_k")
    yield "molar_mass", values("mw", "mw")
    for quantity in ("delta_partition", "kc"):
        yield "partition_value", named(quantity)
    for quantity in ("k_ratio", "j_tcd", "j_fid"):
        yield "sensitivity", named(quantity)
    yield "sensitivity", named("rrf", "reference_id")
