"""``chrombank init``."""

import click

from ..core.journal import note
from .common import open_bank


@click.command("init")
@click.option("--empty", is_flag=True, help="Phases and correlations only, no compounds.")
def command(empty: bool) -> None:
    """Build a new bank now.

    Any command builds the bank when it first needs it. An existing bank is never replaced.

    \b
    Example:
      chrombank --bank lab.duckdb init --empty
    """
    bank = open_bank()
    kept = bank.exists() and not empty
    if not kept:
        bank.create(empty=empty)
    with bank.read() as con:
        [(compounds, indices)] = con.execute(
            "SELECT count(*), (SELECT count(*) FROM retention_values) FROM compounds"
        ).fetchall()
    state = f"The bank at {bank.path} exists already. It" if kept else "It"
    note(f"{state} holds {compounds:,} compounds and {indices:,} measured indices.")
