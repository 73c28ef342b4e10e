"""``chrombank sql``."""

from pathlib import Path

import click

from ..core.errors import UsageError
from ..report.answer import Answer
from .common import open_bank, prints_rows


@click.command("sql")
@click.argument("query")
@click.option(
    "--with",
    "files",
    metavar="NAME=FILE",
    multiple=True,
    help="Let the query read a table file as NAME. Repeatable.",
)
@prints_rows
def command(query: str, files: tuple[str, ...]) -> Answer:
    """Ask the bank in SQL.

    A query cannot write or reach files. Start from the views compounds, retention_values,
    retention_consensus, property_values, phases and correlations, and the macro candidates.

    \b
    Example:
      chrombank sql "FROM candidates(811, 'DB-1')"
    """
    from ..etl.query import query_rows

    tables = {}
    for given in files:
        from ..etl.tables.read import read_table

        name, _, file = given.partition("=")
        if not name.isidentifier() or not file or name in tables:
            raise UsageError(f"--with {given} is not NAME=FILE with a name of its own")
        tables[name] = read_table(Path(file))
    return Answer(query_rows(open_bank(), query, tables))
