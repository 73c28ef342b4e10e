"""``chrombank merge``."""

import click

from ..report.answer import Answer
from .common import open_bank, prints_rows


@click.command("merge")
@click.argument("keep")
@click.argument("other")
@click.option("--force", is_flag=True, help="Merge even if their structures differ.")
@prints_rows
def command(keep: str, other: str, force: bool) -> Answer:
    """Make two compounds one. This cannot be undone.

    KEEP takes the values and names of OTHER, whose compound_id goes on resolving. Each is a
    name, a CAS number or a compound_id.

    \b
    Example:
      chrombank merge 4-methyl-1-pentanol isohexanol
    """
    from ..etl.identity.edit import merge_compounds

    return Answer(merge_compounds(open_bank(), keep, other, force=force))
