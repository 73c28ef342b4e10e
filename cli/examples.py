"""``chrombank examples``."""

from pathlib import Path

import click

from ..core.journal import note
from .common import INPUT


@click.command("examples")
@click.argument("folder", metavar="DIR", type=INPUT)
def command(folder: Path) -> None:
    """Copy the example files into a folder.

    \b
    Example:
      chrombank examples demo
    """
    from ..etl.examples import copy_examples

    copies = copy_examples(folder)
    note(
        f"{len(copies)} example files are in {folder}.\n"
        f"Try: chrombank identify {folder / 'apple-spirit.csv'}"
    )
