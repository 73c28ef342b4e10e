"""The options that `calibrate` and `quantify` share, and reading their several files."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ..core.errors import DataError, UsageError
from ..core.journal import progress
from ..quant.options import RT_TOLERANCE_MIN
from .inputs import PeakInputs

if TYPE_CHECKING:
    import polars as pl

Command = TypeVar("Command", bound=Callable[..., Any])


def options(*decorators: Callable[[Any], Any]) -> Callable[[Command], Command]:
    """Several options as one decorator."""

    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


def named_number(text: str, flag: str) -> tuple[str, float]:
    """``NAME=NUMBER``, or a number alone, whose name is empty."""
    name, _, number = text.rpartition("=")
    try:
        return name.strip(), float(number)
    except ValueError:
        raise UsageError(f"{flag} {text}: {number!r} is not a number") from None


curve_options = options(
    click.option(
        "--level",
        "levels",
        metavar="RUN=AMOUNT",
        multiple=True,
        help="A standard run, or its file, and the amount of each compound in it. Repeatable.",
    ),
    click.option("--calibration", metavar="NAME", help="Use a calibration saved in the bank."),
    click.option("--unit", help="Of the standards' amounts, such as mg/L."),
    click.option(
        "--internal-standard",
        metavar="NAME[@MIN]",
        help="Its name; with its time if its peak is unnamed.",
    ),
    click.option("--internal-amount", type=float, help="How much of it, in the standards' unit."),
    click.option("--height", is_flag=True, help="Use heights, not areas."),
    click.option(
        "--rt-tolerance",
        type=float,
        default=RT_TOLERANCE_MIN,
        show_default=True,
        metavar="MIN",
        help="How far a peak may lie from a standard's time.",
    ),
    click.option("--degree", type=int, default=1, help="1 for a line, 2 for a quadratic curve."),
    click.option("--through-origin", is_flag=True, help="Fit no intercept."),
    click.option(
        "--weights",
        metavar="W",
        help="1/x, 1/x2, `given` (the column weight), or numbers: one a row or one a level.",
    ),
    click.option("--level-means", is_flag=True, help="Fit the mean response of each level."),
    click.option(
        "--alpha",
        type=float,
        default=0.05,
        show_default=True,
        help="The risk of error of intervals and limits.",
    ),
    click.option(
        "--k",
        type=float,
        default=3.0,
        show_default=True,
        help="At the LOQ, the interval's half-width is 1/K of the amount.",
    ),
)


def read_runs(
    paths: Iterable[Path], levels: Sequence[str], inputs: PeakInputs
) -> tuple[pl.DataFrame | None, dict[str, float]]:
    """The peaks of all files, those that ``--level`` names included, and the levels by run."""
    import polars as pl

    stated = [named_number(level, "--level") for level in levels]
    if len({name for name, _ in stated if name}) < len(stated):
        raise UsageError("each --level is RUN=AMOUNT, with a run of its own")
    files = {path.resolve(): path for path in paths}
    files |= {Path(name).resolve(): Path(name) for name, _ in stated if Path(name).exists()}
    tables = {}
    with progress("Reading", len(files)) as advance:
        for place, path in files.items():
            tables[place] = _read(path, inputs)
            advance(1)
    tables = _with_distinct_runs(tables, files)
    amounts: dict[str, float] = {}
    for name, amount in stated:
        table = tables.get(Path(name).resolve())
        amounts |= dict.fromkeys([name] if table is None else table["run"].unique(), amount)
    if not tables and stated:
        raise DataError("cannot be read (No such file or directory)", file=stated[0][0])
    return pl.concat(tables.values(), how="diagonal_relaxed") if tables else None, amounts


def _read(path: Path, inputs: PeakInputs) -> pl.DataFrame:
    from ..etl.tables.options import TableOptions
    from ..quant.sheets import with_sheet_columns

    return with_sheet_columns(inputs.read(path), TableOptions(decimal=inputs.table.decimal))


def _with_distinct_runs(
    tables: dict[Path, pl.DataFrame], files: dict[Path, Path]
) -> dict[Path, pl.DataFrame]:
    """Runs of one name in two files are two runs: each is then called after its file too."""
    from collections import Counter

    import polars as pl

    counts = Counter(run for table in tables.values() for run in table["run"].unique())
    repeated, run = [name for name, count in counts.items() if count > 1], pl.col("run")
    return (
        {
            place: table.with_columns(
                run=pl.when(run.is_in(repeated))
                .then(f"{files[place].as_posix()}: " + run)
                .otherwise(run)
            )
            for place, table in tables.items()
        }
        if repeated
        else tables
    )
