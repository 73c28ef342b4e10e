"""The options for a sample's run on a second column, shared by ``pair`` and ``identify``."""

from __future__ import annotations

import functools
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..core.errors import UsageError
from ..report.answer import Answer
from .common import INPUT, open_bank
from .inputs import PeakInputs

if TYPE_CHECKING:
    import polars as pl

_OPTIONS: dict[str, dict[str, Any]] = {
    "second_phase": {"help": "The second table's phase, if it states none.  [default: by fit]"},
    "second_ladder": {"type": INPUT, "help": "The second column's own ladder."},
    "second_signal": {"metavar": "NAME", "help": "As --signal, if the second table's differs."},
    "second_first_alkane": {"metavar": "N", "help": "As --first-alkane, for the second ladder."},
    "second_dead_time": {"type": float, "metavar": "MIN", "help": "The second column's."},
    "second_standard": {
        "metavar": "PEAK[=K_R]",
        "multiple": True,
        "help": "As --standard, for the second table.",
    },
    "area_error": {
        "type": float,
        "metavar": "PERCENT",
        "help": "The standard deviation of one area, for pairing.  [default: 3]",
    },
}


@dataclass(frozen=True)
class SecondColumn:
    """The values of `_OPTIONS`."""

    given: dict[str, Any]

    @property
    def keywords(self) -> dict[str, Any]:
        """For the library's functions."""
        return {
            "second_phase": self.given["second_phase"],
            "second_standards": self.given["second_standard"],
            "area_error_percent": self.given["area_error"],
        }

    def check(self, second: Path | None, first: Path | None) -> None:
        if second is not None and first is None:
            raise UsageError(
                "--second needs a first peak table", remedy="With --ri, use --ri-polar."
            )
        for name, value in self.given.items():
            if second is None and value not in (None, ()):
                raise UsageError(f"--{name.replace('_', '-')} needs --second PEAKS")

    def read(self, path: Path, first: PeakInputs) -> pl.DataFrame:
        """Read as the first table was, but never with its ladder, numbering or dead time."""
        given = self.given
        for name in ("second_first_alkane", "second_dead_time"):
            if given[name] is not None and given["second_ladder"] is None:
                raise UsageError(f"--{name.replace('_', '-')} needs --second-ladder FILE")
        return replace(
            first,
            signal=given["second_signal"] or first.signal,
            ladder=given["second_ladder"],
            ladder_signal=None if given["second_signal"] else first.ladder_signal,
            first_alkane=given["second_first_alkane"],
            dead_time=given["second_dead_time"],
        ).read(path)


def second_column_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Passes ``second_column``. It goes below `indexed_peak_options`, which seeks its ladder."""

    @functools.wraps(command)
    def run(**arguments: Any) -> Any:
        given = {name: arguments.pop(name) for name in _OPTIONS}
        return command(second_column=SecondColumn(given), **arguments)

    for name, settings in reversed(_OPTIONS.items()):
        run = click.option(f"--{name.replace('_', '-')}", **settings)(run)
    return run


def second_run_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """As `second_column_options`, and ``second``: the table itself."""
    return click.option(
        "--second",
        type=INPUT,
        metavar="PEAKS",
        help="The same sample on a second column: pair the peaks, then rank on both indices.",
    )(second_column_options(command))


def identify_with_second(
    first: pl.DataFrame, second: pl.DataFrame, column: SecondColumn, options: dict[str, Any]
) -> Answer:
    from ..identify.pairing.identify_pairs import identify_pairs
    from ..report.pairing import paired_identification_screen

    rows = identify_pairs(first, second, open_bank(), **column.keywords, **options)
    return Answer(rows, screen=lambda: paired_identification_screen(rows))
