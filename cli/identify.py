"""``chrombank identify``."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any, get_args

import click

from ..core.errors import UsageError
from ..identify.request import LARGEST_INDEX, Method
from ..report.answer import Answer
from .common import INPUT, open_bank, pin_option, prints_rows
from .estimate_options import estimate_options
from .inputs import PeakInputs, indexed_peak_options
from .known import known_names
from .second_column import SecondColumn, identify_with_second, second_run_options

if TYPE_CHECKING:
    import polars as pl


@click.command("identify")
@click.argument("peaks", type=INPUT, required=False)
@click.option("--ri", type=float, multiple=True, help="An index, in place of a file. Repeatable.")
@click.option(
    "--ri-polar", type=float, multiple=True, help="The same peak's index on a second column."
)
@click.option("--phase", help="The phase of peaks that state none.  [default: non-polar]")
@click.option("--phase-polar", help="The same for ri_polar.  [default: wax]")
@click.option(
    "--method",
    type=click.Choice(get_args(Method)),
    help="Weigh all the evidence, or search a window as published.  [default: probability]",
)
@click.option("--window", type=float, help="Window: index units either way.  [default: 10]")
@click.option(
    "--k-sd", type=float, metavar="K", help="Window: K of each compound's own deviations instead."
)
@click.option("--top", type=int, default=3, show_default=True, help="Candidates for each peak.")
@click.option(
    "--temperature",
    "temperature_c",
    type=float,
    metavar="C",
    help="The column's temperature in an isothermal run.",
)
@click.option(
    "--known",
    metavar="[RUN:]PEAK=NAME",
    multiple=True,
    help="A peak whose compound is certain. Repeatable.",
)
@click.option(
    "--only",
    metavar="FILE|SOURCE",
    multiple=True,
    help="Only the compounds listed in this file, or reported by this source. Repeatable.",
)
@click.option(
    "--ignore-index", is_flag=True, help="Go by mass and boiling point, not by the bank's indices."
)
@estimate_options
@indexed_peak_options
@second_run_options
@pin_option
@prints_rows
def command(
    peaks: Path | None,
    ri: tuple[float, ...],
    ri_polar: tuple[float, ...],
    known: tuple[str, ...],
    only: tuple[str, ...],
    ignore_index: bool,
    inputs: PeakInputs,
    second_column: SecondColumn,
    second: Path | None,
    **options: Any,
) -> Answer:
    """Name the peaks, and say how sure each name is.

    PEAKS needs indices (ri), or times and --ladder. A second column's index (ri_polar), partition
    values and the areas from two detectors are used where the table has them.

    \b
    Example:
      chrombank identify demo/apple-spirit.csv
      chrombank identify --ri 800 --phase DB-5
    """
    fixed = known_names(known)
    second_column.check(second, peaks)
    table = _peaks(peaks, ri, ri_polar, inputs)
    options |= {"known": fixed, "only": _only(only), "use_index": not ignore_index}
    if second is not None:
        return identify_with_second(
            table, second_column.read(second, inputs), second_column, options
        )

    from ..identify.identify import identify_peaks
    from ..report.identification import identification_screen

    rows = identify_peaks(table, open_bank(), **options)
    return Answer(rows, screen=lambda: identification_screen(rows))


def _peaks(
    path: Path | None, ri: tuple[float, ...], ri_polar: tuple[float, ...], inputs: PeakInputs
) -> pl.DataFrame:
    if (path is None) == (not ri):
        raise UsageError("give a peak table or --ri" + (", not both" if ri else ""))
    if ri_polar and len(ri_polar) != len(ri):
        raise UsageError("--ri-polar must be given once for each --ri")
    if path is not None:
        return inputs.read(path)
    if inputs.ladder is not None:
        raise UsageError("--ri is an index already, and needs no --ladder")
    for value in (*ri, *ri_polar):
        if not 0 < value <= LARGEST_INDEX:
            raise UsageError(
                f"an index must be a positive number up to {LARGEST_INDEX:,}, not {value:g}"
            )
    import polars as pl

    return pl.DataFrame({"ri": ri} | ({"ri_polar": ri_polar} if ri_polar else {}))


def _only(values: tuple[str, ...]) -> list[str] | None:
    """The names in each value that is a file; any other value is itself a name."""
    if not values:
        return None
    from ..etl.tables.name_list import read_name_list

    return [n for v in values for n in (read_name_list(v) if Path(v).is_file() else [v])]
