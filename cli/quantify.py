"""``chrombank quantify``"""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..core.errors import UsageError
from ..etl.tables.options import TableOptions
from ..quant.options import AREA_RSD_PERCENT, METHODS, QUANTITIES
from ..report.answer import Answer
from .common import INPUT, open_bank, pin_option, prints_rows
from .curve_options import curve_options, options, read_runs
from .inputs import PeakInputs, indexed_peak_options, side_table_options

if TYPE_CHECKING:
    import polars as pl

_result_options = options(
    click.option(
        "--layout",
        type=click.Choice(["peaks", "means", "wide", "classes"]),
        help="A row a peak; means over replicates; samples by compounds; or totals by class.",
    ),
    click.option("--quantity", type=click.Choice(QUANTITIES), help="What means and wide show."),
)
_peak_choice_options = options(
    click.option(
        "--exclude",
        metavar="PEAK",
        multiple=True,
        help="Leave out a peak, by name, number or @MIN. Repeatable.",
    ),
    click.option(
        "--exclude-before", type=float, metavar="MIN", help="Leave out the solvent front."
    ),
    click.option("--keep-standards", is_flag=True, help="Count the peaks whose role is standard."),
    click.option(
        "--standard",
        "detector_standards",
        metavar="PEAK[=K_R]",
        multiple=True,
        help="For detectors: a standard, as for estimate. Twice.",
    ),
    click.option(
        "--area-rsd",
        type=float,
        default=AREA_RSD_PERCENT,
        show_default=True,
        metavar="PERCENT",
        help="The repeatability of an area, where no standards show it.",
    ),
    click.option("--identify/--no-identify", default=None, help="Name unnamed peaks by index."),
    click.option("--phase", help="The column's stationary phase.  [default: non-polar]"),
    click.option("--temperature", "temperature_c", type=float, metavar="C", help="If isothermal."),
    click.option("--only", metavar="FILE|SOURCE", multiple=True, help="As for identify."),
)
_sample_options = options(
    click.option("--samples", type=INPUT, help="A sheet by run: sample, and the next five."),
    click.option("--dilution", type=float, help="The factor by which the sample was diluted."),
    click.option("--sample-mass", type=float, metavar="G", help="The mass of sample taken."),
    click.option("--volume", type=float, metavar="ML", help="What it was made up to."),
    click.option("--abv", type=float, metavar="PERCENT", help="Alcohol strength, for g/hL AA."),
    click.option("--density", type=float, metavar="G/ML", help="To convert mass and volume."),
    click.option("--to", "to_unit", metavar="UNIT", help="The unit of the result, such as mg/kg."),
)


@click.command("quantify")
@click.argument("paths", metavar="PEAKS...", type=INPUT, nargs=-1, required=True)
@click.option("--method", type=click.Choice(METHODS), default="area", show_default=True)
@_result_options
@_peak_choice_options
@click.option(
    "--standards",
    type=INPUT,
    help="A table of name, amount and area; or of the amounts in standard runs among PEAKS.",
)
@curve_options
@_sample_options
@indexed_peak_options
@side_table_options("standards")
@side_table_options("samples")
@pin_option
@prints_rows
def command(
    paths: tuple[Path, ...],
    layout: str | None,
    quantity: str | None,
    standards: Path | None,
    levels: tuple[str, ...],
    samples: Path | None,
    only: tuple[str, ...],
    inputs: PeakInputs,
    standards_table: TableOptions,
    samples_table: TableOptions,
    **options: Any,
) -> Answer:
    """Find a mixture's composition, or the amounts of its compounds.

    \b
    area       area or height percent
    response   mass and mole fractions, with FID response factors
    detectors  the same from a TCD and an FID, with no identities
    external   amounts from calibration curves
    internal   amounts against an internal standard
    addition   amounts by standard addition

    \b
    Example:
      chrombank quantify demo/mixture-2005-named.csv --method response
    """
    from ..quant.quantify import quantify_peaks
    from ..quant.sheets import read_sample_sheet, read_standards

    if standards and levels:
        raise UsageError("give the amounts by --standards or by --level, not both")
    if quantity and layout not in ("means", "wide"):
        raise UsageError("--quantity needs --layout means or --layout wide")
    if options["identify"] is None and (inputs.ladder or only):
        options["identify"] = True
    peaks, amounts = read_runs(paths, levels, inputs)
    assert peaks is not None
    if standards_table.time_unit is None:
        standards_table = replace(standards_table, time_unit=inputs.table.time_unit)
    rows = quantify_peaks(
        peaks,
        open_bank(),
        standards=read_standards(standards, standards_table) if standards else amounts or None,
        samples=read_sample_sheet(samples, samples_table) if samples else None,
        only=[name for value in only for name in _names(value)] or None,
        **options,
    )
    return _answer(rows, layout, quantity, options["rt_tolerance"], options["alpha"])


def _names(value: str) -> list[str]:
    from ..etl.tables.name_list import read_name_list

    return read_name_list(value) if Path(value).is_file() else [value]


def _answer(
    rows: pl.DataFrame, layout: str | None, quantity: str | None, reach: float, alpha: float
) -> Answer:
    from ..quant.batches import summarize_replicates, tabulate_samples
    from ..quant.classes import class_totals
    from ..report.quantities import batch_screen, classes_screen, means_screen, peaks_screen

    def means() -> pl.DataFrame:
        return summarize_replicates(rows, quantity, rt_tolerance=reach)

    if layout == "classes":
        return Answer(totals := class_totals(rows), screen=lambda: classes_screen(totals))
    if layout == "means":
        return Answer(table := means(), screen=lambda: means_screen(table))
    if layout == "wide":
        wide = tabulate_samples(rows, quantity, rt_tolerance=reach)
        return Answer(wide, screen=lambda: batch_screen(means()))
    if layout is None and rows["run"].n_unique() > 1 and "slope" not in rows.columns:
        return Answer(rows, screen=lambda: batch_screen(means()))
    return Answer(rows, screen=lambda: peaks_screen(rows, alpha))
