"""``chrombank gpc``"""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from ..etl.tables.options import TableOptions
from ..report.answer import Answer
from .common import INPUT, Command, invocation, open_bank, pin_option, prints_rows
from .curve_options import named_number
from .inputs import side_table_options, table_options


def _two(flag: str, metavar: str, text: str, **more: Any) -> Callable[[Command], Command]:
    return click.option(flag, type=float, nargs=2, metavar=metavar, help=text, **more)


def _numbers(context: click.Context, option: click.Parameter, text: str | None) -> Any:
    """Commas part the numbers, unless semicolons do."""
    if text is None:
        return None
    words = text.replace(",", ".").split(";") if ";" in text else text.split(",")
    try:
        return [float(word.replace("−", "-")) for word in words]
    except ValueError:
        raise click.BadParameter(f"{text!r} is not a list such as 12.1,-0.35") from None


@click.command("gpc")
@click.argument("trace", type=INPUT, required=False)
@click.option("--standards", type=INPUT, help="Narrow standards: volume or time, and mass.")
@click.option("--degree", type=int, help="Of the fit.  [default: 3; 1 under six standards]")
@click.option(
    "--coefficients",
    metavar="A0,A1,...",
    callback=_numbers,
    help="Of lg M against the volume, the constant first.",
)
@_two("--calibrated-range", "FROM TO", "Beyond it the curve follows its tangent.")
@click.option("--universal", is_flag=True, help="The polynomial gives lg([η]·M), not lg M.")
@_two("--mark-houwink", "K ALPHA", "Of the sample, K in dL/g.")
@_two("--standard-mark-houwink", "K ALPHA", "Of the standards, to convert their masses.")
@click.option("--calibration", metavar="NAME", help="Use a calibration saved in the bank.")
@click.option("--save", metavar="NAME", help="Keep the calibration in the bank under this name.")
@click.option("--flow", type=float, metavar="ML/MIN", help="Turns times into volumes.")
@_two("--flow-marker", "EXPECTED FOUND", "Multiplies the volumes by EXPECTED/FOUND.")
@_two("--baseline", "FROM TO", "Its ends, before the flow marker.  [default: found]")
@_two("--baseline-levels", "FIRST LAST", "The signal at those ends.  [default: the curve's]")
@_two(
    "--limits",
    "FROM TO",
    "Of a peak, after the flow marker. Repeatable.  [default: found]",
    multiple=True,
)
@click.option("--split", is_flag=True, help="Also part the peaks at every valley.")
@click.option("--invert", is_flag=True, help="The polymer's peak points down.")
@click.option(
    "--fractions", type=float, metavar="DM", help="Print a row for each step of DM g/mol."
)
@click.option("--distribution", is_flag=True, help="Print dw/dlgM and the cumulative share.")
@click.option(
    "--compare",
    metavar="NAME=VALUE",
    multiple=True,
    help="Give the difference from your own average, such as mn=98544. Repeatable.",
)
@click.option("--time-unit", type=click.Choice(["min", "s"]), help="Of the curve's times.")
@click.option("--signal", metavar="NAME", help="The detector, in an instrument's file.")
@table_options
@side_table_options("standards")
@pin_option
@prints_rows
def command(
    trace: Path | None,
    table: TableOptions,
    compare: tuple[str, ...],
    **options: Any,
) -> Answer:
    """Molar masses of a polymer from its GPC curve.

    TRACE is a curve against time or volume, or a vendor's slice table. Without it, the
    calibration alone is shown or saved.

    \b
    Example:
      chrombank gpc demo/simulated-gpc.csv --coefficients=15,-1.1,0.04,-0.0008
    """
    from ..quant.gpc.molar_masses import molar_masses
    from ..report.gpc import gpc_screen

    banked = options["calibration"] is not None or options["save"] is not None
    rows = molar_masses(
        trace,
        open_bank() if banked or invocation().pins else None,
        table=table,
        compare=dict(named_number(text, "--compare") for text in compare),
        **options,
    )
    if trace is None:
        return Answer(rows)
    averages = invocation().said.tables["gpc_averages"]
    return Answer(rows, screen=lambda: gpc_screen(averages, None if rows is averages else rows))
