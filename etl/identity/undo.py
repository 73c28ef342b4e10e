"""Taking back what an import said about compounds."""

from collections.abc import Sequence

import polars as pl

from ...schema.bank_file import BankFile
from ...schema.queries import fetch_frame, registered, sql_file
from .resolve import settle


def forget_batches(bank: BankFile, batch_ids: Sequence[int]) -> None:
    """Remove the compounds, names and identifiers that only these batches need.

    What their remaining observations need stays. What another batch also claims passes to it.
    """
    gone = pl.DataFrame({"batch_id": list(batch_ids)}, {"batch_id": pl.Int64})
    with bank.write() as con, registered(con, gone=gone):
        touched = fetch_frame(
            con, "SELECT DISTINCT compound_id FROM compound_claim SEMI JOIN gone USING (batch_id)"
        )
        con.execute(sql_file(__file__, "forget"))
        settle(con, touched["compound_id"])
