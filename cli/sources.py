"""``chrombank sources``."""

import click

from ..report.answer import Answer
from .common import listing_group, open_bank, prints_rows


@listing_group("sources")
def command() -> Answer:
    """List where the bank's values come from, or undo an import.

    \b
    Example:
      chrombank sources
      chrombank sources remove reference.csv
    """
    from ..etl.sources import list_sources

    columns = ["source", "values", "compounds", "imported_from", "licence"]
    return Answer(list_sources(open_bank()), columns)


@command.command("remove")
@click.argument("name")
@prints_rows
def remove(name: str) -> Answer:
    """Take out a source, or all that an imported file brought.

    \b
    Example:
      chrombank sources remove reference.csv
    """
    from ..etl.sources import remove_source

    return Answer(remove_source(open_bank(), name))
