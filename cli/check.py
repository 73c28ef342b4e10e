"""``chrombank check``."""

import click

from ..core.journal import note
from ..report.answer import Answer
from .common import open_bank, prints_rows


@click.command("check")
@click.option(
    "--k-sd",
    type=float,
    default=4.0,
    show_default=True,
    help="List values more than this many deviations from the consensus.",
)
@prints_rows
def command(k_sd: float) -> Answer:
    """List outliers, conflicting identities and broken references.

    Only a broken reference makes it exit with 1.

    \b
    Example:
      chrombank check -o doubts.xlsx
    """
    from ..etl.check import BROKEN, check_bank

    found = check_bank(open_bank(), k_sd=k_sd)
    counts = found.group_by("problem", maintain_order=True).len().iter_rows()
    note("; ".join(f"{problem}: {n:,}" for problem, n in counts) or "Nothing was found.")
    return Answer(found, ["problem", "name", "detail", "source"], failed=BROKEN in found["problem"])
