"""``chrombank calibrate``"""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from ..core.errors import UsageError
from ..report.answer import Answer
from .common import INPUT, invocation, open_bank, pin_option, prints_rows
from .curve_options import curve_options, named_number, read_runs
from .inputs import PeakInputs, peak_options


@click.command("calibrate")
@click.argument("table", type=INPUT, required=False)
@click.option(
    "--response",
    "responses",
    metavar="[NAME=]Y",
    multiple=True,
    help="Find the amount behind this area. Repeat it for each reading of the sample.",
)
@click.option("--readings", type=int, metavar="M", help="The response is the mean of M readings.")
@click.option("--response-weight", type=float, metavar="W", help="On the scale of --weights.")
@click.option("--residuals", is_flag=True, help="Print a row for each standard instead.")
@click.option(
    "--run",
    "runs",
    type=INPUT,
    multiple=True,
    help="The peaks of standard runs whose amounts TABLE lists. Repeatable.",
)
@curve_options
@click.option("--save", metavar="NAME", help="Keep the curves in the bank under this name.")
@click.option("--save-factors", metavar="SOURCE", help="Keep the response factors in the bank.")
@click.option("--reference", metavar="NAME", help="The compound that those are relative to.")
@peak_options
@pin_option
@prints_rows
def command(
    table: Path | None,
    responses: tuple[str, ...],
    residuals: bool,
    runs: tuple[Path, ...],
    levels: tuple[str, ...],
    inputs: PeakInputs,
    **options: Any,
) -> Answer:
    """Fit calibration curves, with their detection limits.

    TABLE has the columns amount and area, and name if it holds several compounds.

    \b
    Example:
      chrombank calibrate demo/simulated-line.csv --response 3500
    """
    from ..etl.tables.options import TableOptions
    from ..quant.calibration.calibrate import calibrate
    from ..quant.sheets import read_standards
    from ..report.calibration import calibration_screen

    if table and levels:
        raise UsageError("give the amounts in a TABLE or by --level, not both")
    of_runs = (
        replace(inputs, table=TableOptions(time_unit=inputs.table.time_unit)) if table else inputs
    )
    peaks, amounts = read_runs(runs, levels, of_runs)
    standards = read_standards(table, inputs.table) if table else amounts or None
    banked = any(options[name] is not None for name in ("calibration", "save", "save_factors"))
    rows = calibrate(
        standards,
        open_bank() if banked else None,
        runs=peaks,
        response=_readings(responses),
        **options,
    )
    points = invocation().said.tables["standards"]
    if residuals:
        return Answer(
            points, ["name", "amount", "response", "residual", "found", "recovery_percent"]
        )
    return Answer(rows, screen=lambda: calibration_screen(rows, points))


def _readings(responses: tuple[str, ...]) -> list[float] | dict[str, list[float]] | None:
    by_name: dict[str, list[float]] = {}
    for name, value in (named_number(text, "--response") for text in responses):
        by_name.setdefault(name, []).append(value)
    if "" in by_name and len(by_name) > 1:
        raise UsageError("give every --response a name, or none")
    return by_name.get("") or by_name or None
