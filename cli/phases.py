"""``chrombank phases``."""

import click

from ..core.journal import note
from ..report.answer import Answer
from .common import listing_group, open_bank


@listing_group("phases")
def command() -> Answer:
    """List the stationary phases, or add one.

    \b
    Example:
      chrombank phases
      chrombank phases add "House 5" --like DB-5
    """
    from ..etl.phases import list_phases

    return Answer(list_phases(open_bank()))


@command.command("add")
@click.argument("name")
@click.option("--like", metavar="PHASE", help="A known phase of the same family.")
@click.option("--family", help="Its family; a new one keeps its values apart from all others.")
def add(name: str, like: str | None, family: str | None) -> None:
    """Teach the bank a phase.

    \b
    Example:
      chrombank phases add "House 5" --like DB-5
    """
    from ..etl.phases import add_phase

    add_phase(open_bank(), name, like=like, family=family)
    note(f"Added the phase {name}.")
