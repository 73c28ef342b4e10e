"""The index that a compound is expected to have on a family of phases."""

from collections.abc import Sequence

import polars as pl

from ...schema.bank_file import BankFile


def reference_indices(
    bank: BankFile,
    family: str,
    *,
    temperature_c: float | None = None,
    compound_ids: Sequence[int] | None = None,
    estimates: bool = True,
) -> pl.DataFrame:
    """compound_id, ri, sd, n, basis and flag of every compound that has an index."""
    rows = bank.frame(
        "SELECT compound_id, ri, sd, n, basis, NULL::VARCHAR AS flag FROM retention_consensus"
        " WHERE family = $family AND ($estimates OR basis <> 'estimated') ORDER BY compound_id",
        family=family,
        estimates=estimates,
    )
    return rows if compound_ids is None else rows.filter(pl.col("compound_id").is_in(compound_ids))
