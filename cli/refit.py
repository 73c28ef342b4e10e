"""``chrombank refit``."""

import click

from ..report.answer import Answer
from .common import invocation, open_bank, prints_rows


@click.command("refit")
@click.argument("names", metavar="[NAME]...", nargs=-1)
@click.option("--dry-run", is_flag=True, help="Show what would change, and store nothing.")
@prints_rows
def command(names: tuple[str, ...], dry_run: bool) -> Answer:
    """Refit the correlations that have new data.

    Each fit is stored as a new version, which becomes the active one only if it predicts
    held-out data better. With no new data nothing is stored, so it is safe to schedule.

    \b
    Example:
      chrombank refit --dry-run
      chrombank refit boiling_point_a05
    """
    from ..fit.refit import refit
    from ..report.correlations import refit_screen

    rows = refit(open_bank(), names, dry_run=dry_run)
    terms = invocation().said.tables.get("coefficients")
    return Answer(rows, screen=lambda: refit_screen(rows, terms, dry_run))
