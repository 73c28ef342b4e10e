"""``chrombank column``."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..core.errors import UsageError
from ..report.answer import Answer
from .common import INPUT, Command, open_bank, pin_option, prints_rows
from .inputs import PeakInputs, peak_options

if TYPE_CHECKING:
    import polars as pl

    from ..peaks.column.dimensions import ColumnSize

_SIZE = "--length, --diameter and --film"


@dataclass(frozen=True)
class _Asked:
    files: tuple[Path, ...]
    inputs: PeakInputs
    length: float | None
    diameter: float | None
    film: float | None
    dead_time: tuple[float, ...]
    noise: float | None
    peak: str | None
    van_deemter: bool
    velocity: tuple[float, ...]
    overload: bool
    dose: tuple[float, ...]
    scale_to: tuple[float, float, float] | None
    partition: tuple[float, float] | None
    plates: float | None


def _numbers(context: click.Context, option: click.Parameter, given: tuple[str, ...]) -> Any:
    try:
        return tuple(float(word) for text in given for word in text.split(","))
    except ValueError:
        raise click.BadParameter("give numbers such as 10,20,32.5") from None


def _for_each_run(name: str, metavar: str, text: str) -> Callable[[Command], Command]:
    return click.option(name, metavar=f"{metavar},…", multiple=True, callback=_numbers, help=text)


@click.command("column")
@click.argument("files", metavar="[PEAKS_OR_TRACE]...", nargs=-1, type=INPUT)
@click.option("--length", type=float, metavar="M", help="The column's length.")
@click.option("--diameter", type=float, metavar="MM", help="Its inner diameter.")
@click.option("--film", type=float, metavar="UM", help="Its film thickness.")
@_for_each_run("--dead-time", "MIN", "For retention factors; one a run gives velocities.")
@click.option("--noise", type=float, metavar="SD", help="Of the baseline, for a peak table.")
@click.option("--peak", metavar="NAME", help="Only this peak: a name, number, last or largest.")
@click.option("--van-deemter", is_flag=True, help="Fit plate height against velocity.")
@_for_each_run("--velocity", "CM_S", "The carrier's mean velocity in each run.")
@click.option("--overload", is_flag=True, help="Find the overload limit in a dose series.")
@_for_each_run("--dose", "UG", "A compound's mass after the split, in each run.")
@click.option(
    "--scale-to", type=float, nargs=3, metavar="M MM UM", help="Carry the limit to this column."
)
@click.option(
    "--partition", type=float, nargs=2, metavar="K1 K2", help="Predict this pair's resolution."
)
@click.option("--plates", type=float, metavar="N", help="For --partition, in place of a run.")
@peak_options
@pin_option
@prints_rows
def command(**given: Any) -> Answer:
    """Judge a column: plates, resolution, peak shape, detection limit, overload.

    Give a trace, or a peak table with rt and width (at half height) or width_base. With no
    file, --overload scales the published limit to your column.

    \b
    Examples:
      chrombank column demo/simulated-isothermal.csv --length 30
      chrombank column demo/simulated-velocities.csv --van-deemter --length 30
      chrombank column demo/simulated-overload.csv --overload
      chrombank column --overload --length 30 --diameter 0.25 --film 0.25
      chrombank column --partition 100 103 --plates 5000 --length 2
    """
    asked = _Asked(**given)
    _check(asked)
    if asked.partition:
        return _prediction(asked, asked.partition)
    if asked.van_deemter:
        return _van_deemter(asked)
    return _overload(asked) if asked.overload else _performance(asked)


def _check(asked: _Asked) -> None:
    if asked.van_deemter + asked.overload + bool(asked.partition) > 1:
        raise UsageError("choose one of --van-deemter, --overload and --partition")
    if asked.plates is not None and (asked.files or not asked.partition):
        raise UsageError("--plates goes with --partition, in place of a file")
    if asked.scale_to and not (asked.overload and asked.files and _size(asked)):
        raise UsageError(f"--scale-to needs --overload, a dose series, and its column's {_SIZE}")
    if not (asked.files or asked.plates is not None or (asked.overload and _size(asked))):
        instead = "--plates" if asked.partition else _SIZE if asked.overload else "a trace"
        raise UsageError(f"give a file of peaks, or {instead}")


def _size(asked: _Asked) -> ColumnSize | None:
    from ..peaks.column.dimensions import ColumnSize

    if asked.diameter is None and asked.film is None:
        return None
    if asked.length is None or asked.diameter is None or asked.film is None:
        raise UsageError(f"a column's size is all of {_SIZE}")
    return ColumnSize(asked.length, asked.diameter, asked.film)


def _runs(asked: _Asked) -> pl.DataFrame:
    from ..etl.column_runs import read_column_runs
    from ..peaks.column.deemter import velocities_from

    velocities = asked.velocity
    if len(asked.dead_time) > 1:
        if velocities or asked.length is None:
            raise UsageError("several dead times need --length, and take the place of --velocity")
        velocities = velocities_from(asked.length, asked.dead_time)
    inputs = asked.inputs
    return read_column_runs(
        asked.files,
        inputs.table,
        signal=inputs.signal,
        integrate=inputs.integrate,
        velocities=velocities,
        doses_ug=asked.dose,
    )


def _chosen(asked: _Asked, rows: pl.DataFrame) -> pl.DataFrame:
    from ..peaks.column.compounds import chosen_peak

    return rows if asked.peak is None else chosen_peak(rows, asked.peak)


def _performance(asked: _Asked) -> Answer:
    from ..fit.overload import expected_overload
    from ..peaks.column.overload import with_own_limits
    from ..peaks.column.performance import column_performance
    from ..report.column import performance_screen

    size, peaks = _size(asked), _runs(asked)
    limit = expected_overload(open_bank(), size)["overload_ug"].item() if size else None
    rated = column_performance(
        with_own_limits(peaks),
        length_m=asked.length,
        dead_time=asked.dead_time[0] if len(asked.dead_time) == 1 else None,
        noise=asked.noise,
        overload_ug=limit,
    )
    rows = _chosen(asked, rated)
    return Answer(rows, screen=lambda: performance_screen(rows))


def _van_deemter(asked: _Asked) -> Answer:
    from ..peaks.column.deemter import fit_van_deemter
    from ..report.column import van_deemter_screen

    rows = fit_van_deemter(_chosen(asked, _runs(asked)), length_m=asked.length)
    return Answer(rows, screen=lambda: van_deemter_screen(rows))


def _overload(asked: _Asked) -> Answer:
    from ..fit.overload import expected_overload
    from ..peaks.column.dimensions import ColumnSize
    from ..peaks.column.overload import find_overload, scale_overload
    from ..report.column import overload_screen

    size = _size(asked)
    if size and not asked.files:
        rows = expected_overload(open_bank(), size)
    else:
        rows = find_overload(_chosen(asked, _runs(asked)))
    if size and asked.scale_to:
        rows = scale_overload(rows, size, ColumnSize(*asked.scale_to))
    return Answer(rows, screen=lambda: overload_screen(rows))


def _prediction(asked: _Asked, pair: tuple[float, float]) -> Answer:
    from ..peaks.column.performance import column_performance, usual_plates
    from ..peaks.column.predict import predict_resolution

    plates = asked.plates
    if plates is None:
        plates = usual_plates(column_performance(_chosen(asked, _runs(asked))))
    rows = predict_resolution(plates, *pair, length_m=asked.length)
    return Answer(rows, columns=rows.columns)
