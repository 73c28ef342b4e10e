"""What the bank says of compounds, apart from their indices."""

import polars as pl

from ..core.units import ZERO_CELSIUS_K
from ..schema.bank_file import BankFile
from ..schema.queries import registered, sql_file


def compound_facts(bank: BankFile, compound_ids: pl.Series | None = None) -> pl.DataFrame:
    """compound_id, mw, tb_c and class, and the measured delta_partition and k_ratio."""
    query = sql_file(__file__, "compound_facts")
    if compound_ids is None:
        return bank.frame(query, zero_celsius=ZERO_CELSIUS_K)
    return about(
        bank,
        f"FROM ({query}) SEMI JOIN wanted USING (compound_id)",
        compound_ids,
        zero_celsius=ZERO_CELSIUS_K,
    )


def about(
    bank: BankFile, query: str, compound_ids: pl.Series, **parameters: object
) -> pl.DataFrame:
    """The rows of a query that finds these compounds in the table ``wanted``."""
    wanted = compound_ids.cast(pl.Int64).drop_nulls().unique().to_frame("compound_id")
    with bank.read() as con, registered(con, wanted=wanted):
        return bank.frame(query, **parameters)
