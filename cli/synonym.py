"""``chrombank synonym``."""

import click

from ..report.answer import Answer
from .common import open_bank, prints_rows


@click.command("synonym")
@click.argument("compound")
@click.argument("name")
@prints_rows
def command(compound: str, name: str) -> Answer:
    """Give a compound one more name.

    Imports and look-ups then know NAME in any spelling. To take it back:
    chrombank sources remove "synonym NAME".

    \b
    Example:
      chrombank synonym 3-methyl-1-butanol "изоамиловый спирт"
    """
    from ..etl.identity.edit import add_synonym

    return Answer(add_synonym(open_bank(), compound, name))
