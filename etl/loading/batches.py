"""Several batches in one transaction, and the account of what each did."""

from collections.abc import Iterable

import polars as pl

from ...core.errors import UsageError
from ...core.journal import attach, note, progress, warn
from ...fit.refresh import refresh
from ...schema.bank_file import BankFile
from ...schema.phases import find_phases
from .load import REMARKS, Tally, load_records
from .records import as_records

Batch = tuple[str, pl.DataFrame]
"""A name, such as a file's, and rows with columns of `records.SCHEMA`."""

_COUNTS = ("added", "matched", "skipped", "compounds_added", "compounds_matched")
_EXAMPLES = 3


def import_batches(
    bank: BankFile,
    batches: Iterable[Batch],
    *,
    phase: str | None = None,
    source: str | None = None,
    dry_run: bool = False,
    skip_bad: bool = False,
) -> pl.DataFrame:
    """Load all, or nothing. The side table ``remarks`` lists skipped rows and doubtful names."""
    if source is not None and not source.strip():
        raise UsageError("the source's name is empty")
    find_phases(bank, [] if phase is None else [phase])
    ready = [(name, as_records(rows, source=source or name, phase=phase)) for name, rows in batches]
    del batches  # rows are let go once they are stored: the refresh needs their memory
    tallies = []
    with bank.write(commit=not dry_run), progress("Importing", len(ready)) as advance:
        while ready:
            name, records = ready.pop(0)
            tallies.append((name, load_records(bank, records, source or name, skip_bad=skip_bad)))
            del records
            advance(1)
        if not dry_run and any(tally.added or tally.compounds_added for _, tally in tallies):
            refresh(bank)
    remarks = pl.concat([REMARKS.to_frame(), *(tally.remarks for _, tally in tallies)])
    attach("remarks", remarks)
    _warn_of_doubts(remarks.filter(outcome="doubtful")["name"].drop_nulls())
    if dry_run:
        note("This was a dry run: the bank was not changed.")
    schema = {"file": pl.String, **dict.fromkeys(_COUNTS, pl.Int64), "reasons": pl.String}
    return pl.DataFrame([_account(name, tally) for name, tally in tallies], schema, orient="row")


def _account(name: str, tally: Tally) -> tuple[str | int | None, ...]:
    skipped = tally.remarks.filter(outcome="skipped")
    # Reasons that differ only in the value that they quote are counted as one.
    kinds = skipped.group_by(
        pl.col("reason").str.replace_all(r"'[^']*'|-?\d[\d.]*", "").alias("kind"),
        maintain_order=True,
    ).agg(pl.col("reason").first(), pl.len(), varied=pl.col("reason").n_unique() > 1)
    reasons = "; ".join(
        f"{count:,} {'such as ' * varied}{reason}"
        for _, reason, count, varied in kinds.sort(
            "len", descending=True, maintain_order=True
        ).rows()
    )
    counts = (tally.added, tally.matched, skipped.height)
    return name, *counts, tally.compounds_added, tally.compounds_matched, reasons or None


def _warn_of_doubts(names: pl.Series) -> None:
    if names.len():
        shown = "; ".join(names.head(_EXAMPLES)) + "; ..." * (names.len() > _EXAMPLES)
        subject = "1 name is" if names.len() == 1 else f"{names.len():,} names are"
        warn(
            f"{subject} unknown or doubtful: {shown}\n"
            "--details lists them with the reasons; `chrombank merge` joins duplicates."
        )
