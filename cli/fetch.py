"""``chrombank fetch``."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from ..etl.services.options import DEFAULT_LIMIT, EUROPEPMC_URL, PUBCHEM_URL
from ..report.answer import Answer
from .common import Command, open_bank, prints_rows
from .import_files import details_option, import_answer


def _download_options(base_url: str) -> Callable[[Command], Command]:
    options = (
        click.option("--base-url", metavar="URL", default=base_url, help="Use a mirror."),
        click.option(
            "--folder",
            type=click.Path(file_okay=False, readable=False, path_type=Path),
            help="Where downloads are kept.  [default: beside the bank]",
        ),
        click.option("--refresh", is_flag=True, help="Download again what was kept."),
        click.option("--dry-run", is_flag=True, help="Download and count, but import nothing."),
        details_option,
    )

    def decorate(function: Command) -> Command:
        for option in reversed(options):
            function = option(function)
        return function

    return decorate


@click.group("fetch")
def command() -> None:
    """Download retention indices into the bank.

    An interrupted download goes on where it stopped.

    \b
    Example:
      chrombank fetch pubchem --accept-terms
      chrombank fetch europepmc "essential oil" --limit 200
    """


@command.command()
@click.option("--accept-terms", is_flag=True, help="Agree not to pass the values on.")
@_download_options(PUBCHEM_URL)
@prints_rows
def pubchem(details: bool, **fetching: Any) -> Answer:
    """NIST's indices of about 80,000 compounds, from PubChem.

    They are Standard Reference Data, under copyright (https://www.nist.gov/srd/public-law), and
    `export` leaves them out. At one request a second, the download takes 10 minutes or more.

    \b
    Example:
      chrombank fetch pubchem --accept-terms
    """
    from ..etl.services.pubchem import fetch_pubchem

    return import_answer(fetch_pubchem(open_bank(), **fetching), details)


@command.command()
@click.argument("query")
@click.option(
    "--limit", type=int, metavar="N", default=DEFAULT_LIMIT, show_default=True, help="Articles."
)
@_download_options(EUROPEPMC_URL)
@prints_rows
def europepmc(query: str, details: bool, **fetching: Any) -> Answer:
    """The measured indices in the CC BY and CC0 articles that a search finds.

    QUERY is in Europe PMC's own syntax.

    \b
    Example:
      chrombank fetch europepmc "lavender AND oil AND Kovats" --limit 200
    """
    from ..etl.services.europepmc import fetch_europepmc

    return import_answer(fetch_europepmc(open_bank(), query, **fetching), details)
