"""Records into the bank, as one batch."""

import hashlib
from dataclasses import dataclass, field

import polars as pl

from ...core.origin import FILE, ROW, fault
from ...schema.bank_file import BankFile
from ...schema.queries import fetch_value
from ..identity.records import names_nothing
from ..identity.resolve import NO_COMPOUND, prefer_names, resolve_compounds
from .curves import CURVE
from .observations import store_observations
from .phases import with_phase_ids
from .provenance import BatchKind, add_sources, start_batch
from .records import CREDIT, IDENTITY, QUANTITIES

REMARKS = pl.Schema(
    {"file": pl.String, "row": pl.Int64, "name": pl.String, "outcome": pl.String}
    | {"reason": pl.String}
)


@dataclass
class Tally:
    """What one batch did. ``added`` and ``matched`` count values."""

    added: int = 0
    matched: int = 0
    compounds_added: int = 0
    compounds_matched: int = 0
    remarks: pl.DataFrame = field(default_factory=REMARKS.to_frame)
    """Each row that was skipped, and each compound whose identity is in doubt."""


def load_records(
    bank: BankFile,
    records: pl.DataFrame,
    name: str,
    *,
    kind: BatchKind = "import",
    skip_bad: bool = False,
) -> Tally:
    """Add what `as_records` gives. The caller then refreshes what is derived."""
    with bank.write() as con:
        records = with_phase_ids(bank, records)
        if not skip_bad:
            _refuse_bad_rows(records)
        reason = pl.coalesce(pl.col("problem").str.extract("^(.*)"), "skipped")
        passed_over = _remarks(records, "skipped", reason)
        records = records.filter(pl.col("problem").is_null(), pl.col("skipped").is_null())
        digest = _digest(records, name)
        if fetch_value(con, "SELECT count(*) FROM batch WHERE digest = $digest", digest=digest):
            tally = _tally_of_repeat(records)
        else:
            batch_id = start_batch(bank, name, kind, digest)
            tally = _store(bank, records, batch_id)
            if tally.matched:  # those values are another batch's, and go when that is removed
                con.execute("UPDATE batch SET digest = NULL WHERE batch_id = ?", [batch_id])
    tally.remarks = pl.concat([passed_over, tally.remarks]).sort("file", "row", maintain_order=True)
    return tally


def _refuse_bad_rows(records: pl.DataFrame) -> None:
    bad = records.filter(pl.col("problem").is_not_null())
    if bad.height:
        cause, _, remedy = bad["problem"][0].partition("\n")
        more = f" (the first of {bad.height:,} bad rows)" if bad.height > 1 else ""
        remedy = remedy or "Correct it, or leave bad rows out with --skip-bad."
        raise fault(bad, f"{cause}{more}", f"Nothing was imported. {remedy}")


def _digest(records: pl.DataFrame, name: str) -> str:
    """Equal for the same values, however the file is named and was saved."""
    content = records.drop(FILE, ROW).with_columns(pl.col("source").replace(name, ""))
    digest = hashlib.sha256()
    for column in content:
        if column.count():
            digest.update(column.to_frame().write_csv().encode())
    return digest.hexdigest()


def _tally_of_repeat(records: pl.DataFrame) -> Tally:
    named = records.select(*IDENTITY, *QUANTITIES).filter(~names_nothing())
    nameless = _remarks(records.filter(names_nothing()), "skipped", pl.lit(NO_COMPOUND))
    return Tally(matched=sum(named[quantity].count() for quantity in QUANTITIES), remarks=nameless)


def _store(bank: BankFile, records: pl.DataFrame, batch_id: int) -> Tally:
    wanted = records.select(*IDENTITY, "synonym", FILE, ROW).unique(
        [*IDENTITY, "synonym"], keep="first", maintain_order=True
    )
    found = resolve_compounds(bank, wanted, batch_id).unique(
        IDENTITY, keep="first", maintain_order=True
    )
    records = records.join(
        found.select(*IDENTITY, "compound_id", "reason"),
        on=IDENTITY,
        nulls_equal=True,
        maintain_order="left",
    )
    nameless = _remarks(records.filter(pl.col("compound_id").is_null()), "skipped")
    records = _with_references(bank, records.drop_nulls("compound_id"), batch_id)
    valued = pl.any_horizontal(pl.col(*QUANTITIES, CURVE).is_not_null())
    if (listed := records.filter(~valued).select("compound_id", "name", "synonym")).height:
        with bank.write() as con:
            prefer_names(con, listed, batch_id)
    sources = add_sources(bank, records.filter(valued).select(CREDIT).unique())
    stored = store_observations(bank, records.join(sources, on="source"), batch_id)
    found = found.drop_nulls("compound_id")
    new = found.filter(outcome="added")["compound_id"].n_unique()
    remarks = pl.concat([nameless, _remarks(found, "doubtful")])
    return Tally(*stored, new, found["compound_id"].n_unique() - new, remarks)


def _with_references(bank: BankFile, records: pl.DataFrame, batch_id: int) -> pl.DataFrame:
    """Adds the id of the compound that a response factor is relative to."""
    names = records.drop_nulls("rrf").select(name="reference").unique(maintain_order=True)
    ids = (
        dict(resolve_compounds(bank, names, batch_id)["name", "compound_id"].iter_rows())
        if names.height
        else {}
    )
    return records.with_columns(
        reference_id=pl.col("reference").replace_strict(ids, default=None, return_dtype=pl.Int64)
    )


def _remarks(rows: pl.DataFrame, outcome: str, reason: pl.Expr | str = "reason") -> pl.DataFrame:
    return (
        rows.with_columns(reason=reason, outcome=pl.lit(outcome))
        .drop_nulls("reason")
        .select(pl.col(FILE).alias("file"), pl.col(ROW).alias("row"), "name", "outcome", "reason")
        .cast(REMARKS)
    )
