"""The options by which any command reads tables, instrument files and ladders."""

from __future__ import annotations

import contextlib
import functools
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ..core.errors import DataError, UsageError
from ..core.journal import aside
from ..etl.tables.options import TableOptions
from .common import INPUT

if TYPE_CHECKING:
    import polars as pl

Result = TypeVar("Result")


@dataclass(frozen=True)
class PeakInputs:
    """How to read a file of peaks, and how to index them."""

    table: TableOptions = field(default_factory=TableOptions)
    signal: str | None = None
    integrate: bool = False
    ladder: Path | None = None
    ladder_table: TableOptions = field(default_factory=lambda: TableOptions(flag_prefix="ladder-"))
    ladder_signal: str | None = None
    first_alkane: int | str | None = None
    isothermal: bool = False
    dead_time: float | None = None
    extrapolate: bool = False

    def read(self, path: Path, *, every_signal: bool = False) -> pl.DataFrame:
        """Canonical peaks, with indices if there is a ladder."""
        from ..etl.read import read_peaks

        peaks = read_peaks(
            path,
            self.table,
            signal=self.signal,
            integrate=self.integrate,
            every_signal=every_signal,
        )
        if self.ladder is None:
            return peaks
        from ..peaks.index import index_peaks

        return index_peaks(
            peaks,
            self._rungs(self.ladder),
            isothermal=self.isothermal,
            dead_time=self.dead_time,
            extrapolate=self.extrapolate,
        )

    def _rungs(self, path: Path) -> pl.DataFrame:
        """Two detectors may sit on two columns, so a ladder with several follows the peaks'."""
        from ..etl.read import read_ladder, read_peaks

        signal = self.ladder_signal
        if self.signal and not signal:
            with aside(), contextlib.suppress(DataError):  # reading the ladder will tell
                every = read_peaks(path, self.ladder_table, every_signal=True)
                if "signal" in every.columns and every["signal"].n_unique() > 1:
                    signal = self.signal
        return read_ladder(path, self.ladder_table, first_alkane=self.first_alkane, signal=signal)


def _mapping(context: click.Context, option: click.Parameter, pairs: tuple[str, ...]) -> Any:
    for pair in pairs:
        if "=" not in pair:
            raise click.BadParameter(f"{pair!r} is not NAME=HEADER, such as rt=Minutes")
    parts = (pair.partition("=") for pair in dict.fromkeys(pairs))
    named = [(name.strip().lower(), header.strip()) for name, _, header in parts]
    if len(dict(others := [pair for pair in named if pair[0] != "area"])) < len(others):
        raise click.BadParameter("only area can be given more than one column")
    return named


_TABLE: dict[str, dict[str, Any]] = {
    "column": {
        "metavar": "NAME=HEADER",
        "multiple": True,
        "callback": _mapping,
        "help": "Take the column with this header or number as NAME. Repeatable.",
    },
    "sheet": {"metavar": "NAME", "help": "The sheet of a workbook, by name or number."},
    "decimal": {"metavar": "point|comma", "help": "The decimal mark, where 1,234 is ambiguous."},
    "separator": {"metavar": "CHAR", "help": "What parts the columns: a character, tab or space."},
    "encoding": {"metavar": "NAME", "help": "The encoding of a text file, such as cp1251."},
}
_TIME_UNIT = click.Choice(["min", "s"])
_TABLE_OPTIONS = [click.option(f"--{name}", **settings) for name, settings in _TABLE.items()]
_PEAK_OPTIONS = [
    click.option("--time-unit", type=_TIME_UNIT, help="Of the peaks' times.  [default: min]"),
    click.option("--signal", metavar="NAME", help="The detector, in a file that holds several."),
    click.option("--integrate", is_flag=True, help="Find the peaks in the raw trace."),
    *_TABLE_OPTIONS,
]
_LADDER_OPTIONS = [
    click.option(
        "--ladder", type=INPUT, help="Times of n-alkanes, or of compounds of known index."
    ),
    click.option(
        "--isothermal", is_flag=True, help="Kovats indices, for a run at one temperature."
    ),
    click.option(
        "--dead-time",
        type=float,
        metavar="MIN",
        help="For --isothermal.  [default: from methane, else from the ladder]",
    ),
    click.option("--extrapolate", is_flag=True, help="Also index peaks beyond the ladder's ends."),
    click.option(
        "--first-alkane",
        metavar="N",
        help="The first carbon number of an unnamed ladder. Or 10@4.35: C10 is at 4.35 min.",
    ),
    click.option("--ladder-time-unit", type=_TIME_UNIT, help="Of the ladder's times."),
    click.option("--ladder-signal", metavar="NAME", help="As --signal, for the ladder."),
    *(
        click.option(
            f"--ladder-{name}", **dict[str, Any](settings, help=f"As --{name}, for the ladder.")
        )
        for name, settings in _TABLE.items()
    ),
]


def _table(given: dict[str, Any], prefix: str = "") -> TableOptions:
    def taken(name: str) -> Any:
        return given.pop(prefix.replace("-", "_") + name, None)

    names = ("encoding", "separator", "decimal", "sheet", "time_unit")
    columns = taken("column")
    areas = [header for name, header in columns if name == "area"]
    return TableOptions(
        dict(columns),
        area_columns=areas if len(areas) > 1 else (),
        flag_prefix=prefix,
        **{name: taken(name) for name in names},
    )


def _peak_inputs(given: dict[str, Any]) -> PeakInputs:
    return PeakInputs(_table(given), given.pop("signal"), given.pop("integrate"))


def _indexed_inputs(given: dict[str, Any]) -> PeakInputs:
    names = ("ladder_signal", "first_alkane", "isothermal", "dead_time", "extrapolate")
    if given["ladder"] is None and not given.get("second_ladder"):
        for name in (*names, *(name for name in given if name.startswith("ladder_"))):
            if given[name] not in (None, []) and given[name] is not False:
                raise UsageError(f"--{name.replace('_', '-')} needs --ladder FILE")
    return PeakInputs(
        _table(given),
        ladder_table=_table(given, "ladder-"),
        **{name: given.pop(name) for name in ("signal", "integrate", "ladder", *names)},
    )


def _gathering(
    command: Callable[..., Result],
    options: list[Any],
    keyword: str,
    gather: Callable[[dict[str, Any]], object],
) -> Callable[..., Result]:
    @functools.wraps(command)
    def run(*arguments: Any, **given: Any) -> Result:
        gathered = gather(given)
        return command(*arguments, **given, **{keyword: gathered})

    for option in reversed(options):
        run = option(run)
    return run


def table_options(command: Callable[..., Result]) -> Callable[..., Result]:
    """Gives a command the table reader's options, as ``table: TableOptions``."""
    return _gathering(command, _TABLE_OPTIONS, "table", _table)


def peak_options(command: Callable[..., Result]) -> Callable[..., Result]:
    """Gives a command the options for tables and instrument files, as ``inputs: PeakInputs``."""
    return _gathering(command, _PEAK_OPTIONS, "inputs", _peak_inputs)


def indexed_peak_options(command: Callable[..., Result]) -> Callable[..., Result]:
    """As `peak_options`, with ``--ladder`` and its options."""
    return _gathering(command, [*_LADDER_OPTIONS, *_PEAK_OPTIONS], "inputs", _indexed_inputs)


def side_table_options(name: str) -> Callable[[Callable[..., Result]], Callable[..., Result]]:
    """Gives ``--NAME-column`` and so on for a further table, as ``NAME_table: TableOptions``."""
    options = [
        click.option(
            f"--{name}-{flag}",
            hidden=flag not in ("column", "sheet"),
            **dict[str, Any](settings, help=f"As --{flag}, for --{name}."),
        )
        for flag, settings in (_TABLE | {"time-unit": {"type": _TIME_UNIT}}).items()
    ]
    gather = functools.partial(_table, prefix=f"{name}-")
    return lambda command: _gathering(command, options, f"{name}_table", gather)
