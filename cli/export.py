"""``chrombank export``."""

from pathlib import Path

import click

from ..core.journal import note
from .common import open_bank


@click.command("export")
@click.argument("path", type=click.Path(dir_okay=False, readable=False, path_type=Path))
@click.option("--source", "sources", metavar="NAME", multiple=True, help="Only this. Repeatable.")
@click.option(
    "--include-restricted", is_flag=True, help="Also the sources that may not be passed on."
)
def command(path: Path, sources: tuple[str, ...], include_restricted: bool) -> None:
    """Write the bank's values as .csv, .parquet or .msp.

    `import` reads each of them back.

    \b
    Example:
      chrombank export bank.parquet
    """
    from ..etl.export import export_bank

    rows = export_bank(open_bank(), path, sources=sources, include_restricted=include_restricted)
    note(f"Wrote {rows:,} rows to {path}.")
