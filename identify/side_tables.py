"""What a report shows beside the candidates."""

import polars as pl

from ..core.journal import attach
from ..schema.bank_file import BankFile
from ..schema.queries import sql_file
from .compounds import about


def attach_side_tables(rows: pl.DataFrame, bank: BankFile) -> None:
    """Attach ``drift``, ``reference_ranges`` and ``candidate_sources``."""
    drift = rows.filter(pl.col("rank").fill_null(1) == 1).drop_nulls("drift")
    if drift.height:
        columns = ("run", "peak", pl.col("_ri").alias("ri"), "drift", "drift_sd")
        attach("drift", drift.select(columns).sort("run", "ri", maintain_order=True))
    named = rows.drop_nulls("compound_id")
    if named.is_empty():
        return
    query = sql_file(__file__, "candidate_values")
    values = pl.concat(
        about(bank, query, part["compound_id"], family=family).with_columns(family=pl.lit(family))
        for (family,), part in named.group_by("_family")
    )
    ranges = values.group_by("compound_id", "family").agg(
        ri_low=pl.col("ri").min(),
        ri_high=pl.col("ri").max(),
        n=pl.col("n").sum(),
        n_sources=pl.col("source_id").n_unique(),
    )
    attach("reference_ranges", ranges.sort("compound_id", "family"))
    counts = values.group_by("source_id").agg(
        compounds=pl.col("compound_id").n_unique(), values=pl.col("n").sum()
    )
    sources = bank.frame("SELECT source_id, name AS source, citation, licence FROM source")
    sources = sources.join(counts, on="source_id").drop("source_id")
    attach("candidate_sources", sources.sort("values", "source", descending=[True, False]))
