"""What the bank knows of some compounds."""

from collections.abc import Sequence

import polars as pl

from ..core.journal import attach, warn
from ..fit.indices.reference import reference_indices
from ..schema.bank_file import BankFile
from ..schema.queries import fetch_frame, registered, sql_file
from .identity.suggest import explain_unknown

_MOST_EXPLAINED = 5
_POOLED = "nonpolar"


def lookup_compounds(
    bank: BankFile, queries: Sequence[str], *, temperature_c: float | None = None
) -> pl.DataFrame:
    """One row a query: a name, CAS number, InChIKey, SMILES or compound_id.

    An unknown one has a null ``compound_id``, and a warning suggests near names. ``indices`` is
    text; the side tables ``indices`` and ``values`` hold the numbers and what they rest on.
    """
    with bank.read() as con:
        asked = _asked(bank, queries)
        compounds = asked.select("compound_id").drop_nulls().unique()
        with registered(con, asked=compounds):
            facts = fetch_frame(con, "FROM compounds SEMI JOIN asked USING (compound_id)")
        indices = _indices(bank, facts, temperature_c)
        attach("indices", indices)
        attach("values", _values(bank, compounds))
    written = indices.group_by("compound_id").agg(indices=_as_text().str.join("; "))
    leading = ("query", "compound_id", "name", "cas", "mw", "tb_k", "indices")
    return (
        asked.join(facts, on="compound_id", how="left", maintain_order="left")
        .join(written, on="compound_id", how="left", maintain_order="left")
        .select(*leading, "tb_sd", "formula", "inchikey", "smiles")
    )


def lookup_values(bank: BankFile, queries: Sequence[str]) -> pl.DataFrame:
    """Every observation of each query's compound, with its conditions and source.

    A query that is unknown, or whose compound has no values, keeps one row.
    """
    with bank.read():
        asked = _asked(bank, queries)
        values = _values(bank, asked.select("compound_id").drop_nulls().unique())
    attach("values", values)
    return asked.join(values, on="compound_id", how="left", maintain_order="left_right")


def _asked(bank: BankFile, queries: Sequence[str]) -> pl.DataFrame:
    texts = [queries] if isinstance(queries, str) else [str(query) for query in queries]
    asked = pl.DataFrame(
        {"query": texts, "compound_id": bank.compound_ids(texts)},
        {"query": pl.String, "compound_id": pl.Int64},
    )
    unknown = asked.filter(pl.col("compound_id").is_null())["query"].unique(maintain_order=True)
    if len(unknown):
        for sentence in explain_unknown(bank, unknown.head(_MOST_EXPLAINED).to_list()):
            warn(sentence if sentence.endswith("?") else f"{sentence}.")
    if len(unknown) > _MOST_EXPLAINED:
        warn(f"{len(unknown) - _MOST_EXPLAINED:,} more queries are not in the bank.")
    return asked


def _values(bank: BankFile, compounds: pl.DataFrame) -> pl.DataFrame:
    with bank.read() as con, registered(con, asked=compounds):
        return fetch_frame(con, sql_file(__file__, "lookup_values"))


def _indices(bank: BankFile, compounds: pl.DataFrame, temperature_c: float | None) -> pl.DataFrame:
    """Each family's reference index, the measured ones first."""
    ids = compounds["compound_id"].to_list()
    families = bank.frame(
        "SELECT DISTINCT family FROM retention_consensus UNION SELECT $pooled ORDER BY ALL",
        pooled=_POOLED,
    )
    indices = pl.concat(
        reference_indices(bank, family, temperature_c=temperature_c, compound_ids=ids).with_columns(
            family=pl.lit(family)
        )
        for family in families["family"]
    )
    rank = pl.col("basis").replace_strict({"measured": 0, "converted": 1, "estimated": 2})
    return (
        indices.join(compounds.select("compound_id", "name"), on="compound_id")
        .sort("compound_id", rank, "family")
        .select("compound_id", "name", "family", "ri", "sd", "n", "basis", "flag")
    )


def _as_text() -> pl.Expr:
    """Such as ``methyl 791.0 ± 9.0 (n=3)`` or ``wax 1060.2 ± 80.0 (estimated)``."""
    basis = pl.col("basis")
    ground = pl.when(basis == "measured").then(pl.format("n={}", "n")).otherwise(basis)
    remarks = pl.concat_str(ground, "flag", separator=", ", ignore_nulls=True)
    return pl.format(
        "{} {} ± {} ({})", "family", pl.col("ri").round(1), pl.col("sd").round(1), remarks
    )
