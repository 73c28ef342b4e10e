"""One detector's record of one run, which is what every format is read into."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path, PureWindowsPath
from typing import TYPE_CHECKING

import polars as pl

if TYPE_CHECKING:
    from ...core.trace import Trace

_AGILENT_SIGNAL = re.compile(r"\b([A-Za-zµ]{2,5}\d)(?: - |\s)?([A-Z])\b")


@dataclass(frozen=True, eq=False)
class Channel:
    file: Path
    run: str
    signal: str
    description: str = ""
    """The vendor's longer words for the signal, such as "FID1 A, Front Signal"."""
    unit: str = ""
    table: pl.DataFrame | None = None
    """The vendor's peaks, without run and signal. It is empty where the vendor found none."""
    trace: Callable[[], Trace] | None = None
    """Reads the raw signal, which costs more than the table and is not always wanted."""


def no_peaks() -> pl.DataFrame:
    """The table of a signal in which the vendor found nothing."""
    return pl.DataFrame(schema={"rt": pl.Float64})


def agilent_signal(description: str) -> str:
    """The short name, which is the same in every Agilent file, or "" if there is none.

    >>> agilent_signal("FID1 A, Front Signal"), agilent_signal("TCD2B.ch")
    ('FID1A', 'TCD2B')
    """
    found = _AGILENT_SIGNAL.search(description)
    return found[1] + found[2] if found else ""


def run_of(data_file: str) -> str:
    r"""The run that a data file's path stands for.

    >>> run_of(r"C:\Data\oil 1.5.D"), run_of("oil 1.5")
    ('oil 1.5', 'oil 1.5')
    """
    return re.sub(r"\.[A-Za-z]{1,5}$", "", PureWindowsPath(data_file.strip()).name)


def unique_runs(runs: Iterable[list[Channel]]) -> list[Channel]:
    """The channels of several runs. A name that comes again becomes "name (2)"."""
    taken: set[str] = set()
    channels = []
    for run in runs:
        names = {}
        for name in dict.fromkeys(channel.run for channel in run):
            names[name], count = name, 1
            while names[name] in taken:
                count += 1
                names[name] = f"{name} ({count})"
            taken.add(names[name])
        channels += [replace(channel, run=names[channel.run]) for channel in run]
    return channels
