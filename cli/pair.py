"""``chrombank pair``."""

from pathlib import Path

import click

from ..report.answer import Answer
from .common import INPUT, open_bank, pin_option, prints_rows
from .inputs import PeakInputs, indexed_peak_options
from .known import known_names
from .second_column import SecondColumn, second_column_options


@click.command("pair")
@click.argument("first", type=INPUT)
@click.argument("second", type=INPUT)
@click.option("--phase", help="The first table's phase, if it states none.  [default: non-polar]")
@click.option("--rivals", type=int, default=0, metavar="N", help="Also the N next best solutions.")
@click.option(
    "--known",
    metavar="FIRST/SECOND=NAME",
    multiple=True,
    help="A certain substance, from which the other in its peak follows. Repeatable.",
)
@click.option(
    "--standard",
    metavar="PEAK[=K_R]",
    multiple=True,
    help="A standard of the first table, if no role column marks it. Twice.",
)
@indexed_peak_options
@second_column_options
@pin_option
@prints_rows
def command(
    first: Path,
    second: Path,
    phase: str | None,
    rivals: int,
    known: tuple[str, ...],
    standard: tuple[str, ...],
    inputs: PeakInputs,
    second_column: SecondColumn,
) -> Answer:
    """Find the substances behind one sample's peaks on two columns.

    FIRST is from the non-polar column and SECOND from the polar one. Each needs areas or shares,
    from one detector or two, and indices (ri) or times and a ladder of its own.

    \b
    Example:
      chrombank pair demo/mixture-3-nonpolar.csv demo/mixture-3-polar.csv
    """
    from ..identify.pairing.pair import pair_peaks
    from ..report.pairing import pairing_screen

    rows = pair_peaks(
        inputs.read(first),
        second_column.read(second, inputs),
        open_bank(),
        phase=phase,
        standards=standard,
        rivals=rivals,
        known=known_names(known),
        **second_column.keywords,
    )
    return Answer(rows, screen=lambda: pairing_screen(rows))
