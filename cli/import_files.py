"""``chrombank import``."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..core.errors import UsageError
from ..report.answer import Answer
from .common import INPUT, invocation, open_bank, prints_rows
from .inputs import PeakInputs, indexed_peak_options

if TYPE_CHECKING:
    import polars as pl

details_option = click.option(
    "--details", is_flag=True, help="Print each skipped row and doubtful name, not the counts."
)


@click.command("import")
@click.argument("files", metavar="FILE...", type=INPUT, nargs=-1, required=True)
@click.option("--phase", help="The phase of the indices that state none.")
@click.option("--source", metavar="NAME", help="Whom to credit.  [default: the file's name]")
@click.option("--dry-run", is_flag=True, help="Count what would happen, and change nothing.")
@click.option("--skip-bad", is_flag=True, help="Leave bad rows out, where they would stop it all.")
@details_option
@click.option(
    "--temperature", type=float, metavar="C", help="Of an --isothermal run with its --ladder."
)
@indexed_peak_options
@prints_rows
def command(
    files: tuple[Path, ...],
    details: bool,
    temperature: float | None,
    inputs: PeakInputs,
    **loading: Any,
) -> Answer:
    """Add values to the bank: all of them, or none.

    Reads reference tables, MSP and MSL libraries, MassBank records, JATS articles, saved PubChem
    pages, exports, and folders of these. With --ladder, it reads your own runs with named peaks.
    The same file twice adds nothing.

    \b
    Example:
      chrombank import demo/reference.csv
      chrombank import oil.D --ladder alkanes.D --phase HP-5MS --source "our lab"
    """
    bank = open_bank()
    if inputs.isothermal != (temperature is not None):
        raise UsageError("an isothermal run needs both --isothermal and --temperature")
    if inputs.ladder is None:
        return import_answer(bank.import_files(files, options=inputs.table, **loading), details)
    names = [file.name for file in files]
    labels = names if len(set(names)) == len(names) else map(str, files)
    runs = {label: inputs.read(file) for label, file in zip(labels, files, strict=True)}
    return import_answer(bank.import_runs(runs, temperature_c=temperature, **loading), details)


def import_answer(counts: pl.DataFrame, details: bool) -> Answer:
    """The counts in sentences for a terminal; or, on request, the rows behind them."""
    if details:
        return Answer(invocation().said.tables["remarks"])
    return Answer(counts, screen=lambda: [_sentences(row) for row in counts.iter_rows(named=True)])


def _sentences(row: dict[str, Any]) -> str:
    text = (
        "{file}: {added:,} values added, {matched:,} matched (already there),"
        " {skipped:,} rows skipped."
    )
    if row["compounds_added"] or row["compounds_matched"]:
        text += "\nCompounds: {compounds_added:,} added, {compounds_matched:,} matched."
    return (text + "\nSkipped: {reasons}." * bool(row["reasons"])).format(**row)
