"""A trace as two plain columns, time and signal, with or without a header."""

from __future__ import annotations

import itertools
import re
import statistics
from typing import TYPE_CHECKING

import polars as pl

from ...core.journal import warn
from ..tables.grid import HEAD_ROWS
from ..tables.vocabulary import meaning_of
from .channel import Channel, agilent_signal
from .source import Source
from .traces import checked_trace

if TYPE_CHECKING:
    from ...core.trace import Trace

_CELL = r'"?([+\-−]?\d*{}?\d+(?:[eE][+-]?\d+)?)"?'
_POINTS = [
    re.compile(rf"\s*{_CELL.format(mark)}(?:\s*{gap}\s*{_CELL.format(mark)})+[\s,;]*")
    for mark, gap in (("[.,]", r"[;|\s]"), (r"\.", ","), (",", '(?<="),'))
]
_PEAK_COLUMNS = ("area", "area_percent", "ri", "name", "peak", "carbon", "width")
_SIGNAL_WORDS = re.compile(
    r"(?i)signal|intens|abundance|value|counts|volt|current|absorb|detector|сигнал|интенс|wert"
    r"|(?<![a-z])(?:fid|tcd|tic|y|pa|[mµμu]?v|m?au)(?![a-z])"
)
_FEWEST = 5
_MANY = 100
_LONGEST_RUN_MIN = 280
_LONGEST_STEP = 0.1
"""In any unit, peaks that are listed this evenly and this closely are points."""


def recognises(source: Source) -> bool:
    """Evenly spaced times, under no header or under one that does not speak of peaks."""
    header, times = _beginning(source)
    retention = re.match(r"(?i)\W*(?:rt\b|ret)", header) is not None
    signal = _SIGNAL_WORDS.search(header) is not None
    if len(times) < (2 if signal and not retention else _FEWEST) or _speaks_of_peaks(header):
        return False
    step = (times[-1] - times[0]) / (len(times) - 1)
    steps = [later - earlier for earlier, later in itertools.pairwise(times)]
    rounding = min((size for size in steps if size > 0), default=0) if 0 in steps else 0
    spread = statistics.median(abs(size - step) for size in steps)
    if step <= 0 or min(steps) < 0 or spread > max(step / 4, rounding):
        return False
    close, many = step < _LONGEST_STEP, len(times) >= _MANY
    if signal or not header:
        return close or many or (signal and not retention and "signal" in header.casefold())
    return close and many and not retention


def read(source: Source) -> list[Channel]:
    header = _beginning(source)[0]
    named = source.path.stem.replace("_", " ").replace(".", " ")
    found = re.search(r"(?i)(?<![a-z])(?:FID|TCD|TIC)(?![a-z])", f"{header} {named}")
    signal = agilent_signal(f"{header} {named}") or (found[0].upper() if found else "")
    return [Channel(source.path, source.run, signal, trace=lambda: _trace(source))]


def holds_points(table: pl.DataFrame) -> bool:
    """Whether what was read as a table of peaks is a trace, its columns in some other order."""
    levels = [name for name in ("signal", "height") if name in table.columns]
    if table.height < _MANY or "rt" not in table or not levels or {"area", "ri"} & {*table.columns}:
        return False
    steps = table["rt"].diff().drop_nulls().to_numpy()
    even = len(steps) and steps.min() >= 0 and steps.std() < steps.mean() / 4
    return bool(even and table[levels[0]].cast(pl.String).str.contains(r"^-?\d").all())


def _beginning(source: Source) -> tuple[str, list[float]]:
    """The header above the first points, and their times."""
    header, times = "", []
    for at, text in enumerate(source.head_text.split("\n")[:-1][: 2 * HEAD_ROWS]):
        if point := _point(text):
            times.append(float(point[1].replace(",", ".").replace("−", "-")))
        elif text.strip(",;\t "):
            if len(times) >= _FEWEST or at > HEAD_ROWS:
                break
            header, times = text, []
    return header, times


def _point(text: str) -> re.Match[str] | None:
    return next(filter(None, (form.fullmatch(text) for form in _POINTS)), None)


def _speaks_of_peaks(header: str) -> bool:
    titles = re.split(r'"?\s*(?:[,;\t|]|\s\s)\s*"?', header.strip('" ')) + header.split()
    return any(meaning_of(title, _PEAK_COLUMNS) for title in titles if len(title) > 1)


def _trace(source: Source) -> Trace:
    from ..tables.curve import read_curve

    curve = read_curve(source.path, source.options, x="rt")
    if source.head_text and not source.text.endswith("\n"):
        last = source.text.rpartition("\n")[2]
        if re.match(r"\s*\d", last) and not _point(last):
            raise source.cut_short("it ends within a line", source.text.count("\n") + 1)
        source.doubt_open_end()
    time_min = curve.minutes(source.options.time_unit)
    if not (source.options.time_unit or curve.x_unit) and time_min.max() > _LONGEST_RUN_MIN:
        warn(
            f"{source.path.name} runs to {time_min.max():.0f} min. If its times are in seconds, "
            f"add {source.options.flag('time-unit')} s."
        )
    return checked_trace(time_min, curve.y, source.path, curve.y_unit)
