"""Agilent's binary trace of one detector, such as ``FID1A.ch``.

The header gives the first and last time but no dependable count of points, so a file that has
lost its end would stretch the time axis. The length is checked against the sampling interval.
"""

from __future__ import annotations

import re
import struct
from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from ...core.errors import DataError
from ...core.files import read_input
from ...core.journal import warn
from .channel import Channel, agilent_signal
from .source import Source
from .traces import checked_trace

if TYPE_CHECKING:
    from ...core.trace import Trace

_MS_PER_MINUTE = 60_000
_TIMES = 0x11A


class _Offsets(NamedTuple):
    interval: int
    unit: int
    description: int
    scale: int
    body: int
    encoding: str


_NARROW = _Offsets(0x212, 0x244, 0x254, 0x27C, 0x400, "cp1252")
_WIDE = _Offsets(0x101A, 0x104C, 0x1075, 0x1274, 0x1800, "utf-16-le")


def recognises(source: Source) -> bool:
    """The file begins with its version, as a length and then digits."""
    found = re.match(rb"\x01(8)|\x02(30|81)|\x03(130|179|181)", source.head)
    return found is not None


def read(source: Source) -> list[Channel]:
    head = source.head
    version = head[1 : 1 + head[0]].decode()
    if version not in _VERSIONS:
        raise DataError(
            f"is an Agilent trace of version {version}, whose scale cannot be read reliably",
            file=source.path,
            remedy="Export the signal from ChemStation as AIA (.cdf) or CSV.",
        )
    offsets = _VERSIONS[version][0]
    if len(head) < offsets.body:
        raise source.cut_short("it ends within its header")
    unit, description = (_text(head, at, offsets) for at in (offsets.unit, offsets.description))
    signal = agilent_signal(description) or agilent_signal(source.path.stem.upper())
    trace = partial(_trace, source, version, unit)
    return [Channel(source.path, source.run, signal or description, description, unit, trace=trace)]


def _text(head: bytes, at: int, offsets: _Offsets) -> str:
    size = head[at] * len("a".encode(offsets.encoding))
    return head[at + 1 : at + 1 + size].decode(offsets.encoding, "replace").strip("\0 ")


def _trace(source: Source, version: str, unit: str) -> Trace:
    import numpy as np

    offsets, time_format, decode = _VERSIONS[version]
    data = read_input(source.path)
    try:
        counts = np.array(decode(data[offsets.body :]), dtype=float)
    except (struct.error, ValueError) as error:
        raise source.cut_short("its values break off") from error
    first, last = struct.unpack_from(time_format, data, _TIMES)
    if not last > first or not np.isfinite(last - first):
        raise source.cut_short("its header gives no span of time")
    if decode is not _segments:  # these end with a mark of their own
        points, last = _extent(source, version, len(counts), first, last)
        counts = counts[:points]
    intercept, slope = struct.unpack_from(">2d", data, offsets.scale)
    times = np.linspace(first, last, len(counts)) / _MS_PER_MINUTE
    with np.errstate(all="ignore"):
        values = counts * (slope or 1) + intercept
    return checked_trace(times, values, source.path, unit)


def _extent(
    source: Source, version: str, held: int, first: float, last: float
) -> tuple[int, float]:
    """How many of the values are points, and the time of the last of them in milliseconds."""
    seconds, per = struct.unpack_from(">2H", source.head, _VERSIONS[version][0].interval)
    if not seconds or not per:
        warn(f"{source.path.name} gives no sampling interval, so its length cannot be checked.")
        return held, last
    interval = 1000 * seconds / per
    points = round((last - first) / interval) + 1
    if version == "81" and held == points - 1:  # its last time is one interval after the end
        return held, last - interval
    if version == "181" and held == points + 1:  # it ends with a zero word that is no point
        return points, last
    # The times are single floats, which late in a long run are coarser than the interval.
    if abs(held - points) > last * 2**-23 / interval + 0.5:
        raise source.cut_short(f"it holds {held:,} of {points:,} points")
    return min(held, points), last


def _doubles(body: bytes) -> Sequence[float]:
    return struct.unpack(f"<{len(body) // 8}d", body)


def _second_differences(body: bytes) -> Sequence[float]:
    """Each word changes the step between values; 0x7FFF introduces a whole 48-bit value."""
    values, value, step, at = [], 0, 0, 0
    while at < len(body):
        (word,) = struct.unpack_from(">h", body, at)
        if word == 0x7FFF:
            high, low = struct.unpack_from(">hI", body, at + 2)
            value, step, at = (high << 32) + low, 0, at + 8
        else:
            step += word
            value, at = value + step, at + 2
        values.append(value)
    return values


def _segments(body: bytes) -> Sequence[float]:
    """Counted runs of differences, in which -0x8000 introduces a whole value, up to a zero."""
    values, value, at = [], 0, 0
    while (header := struct.unpack_from("2B", body, at)) != (0, 0):
        if header[0] != 16:
            raise ValueError("not the start of a segment")
        at += 2
        for _ in range(header[1]):
            (word,) = struct.unpack_from(">h", body, at)
            if word == -0x8000:
                value, at = struct.unpack_from(">i", body, at + 2)[0], at + 6
            else:
                value, at = value + word, at + 2
            values.append(value)
    return values


_VERSIONS: dict[str, tuple[_Offsets, str, Callable[[bytes], Sequence[float]]]] = {
    "30": (_NARROW, ">2i", _segments),
    "81": (_NARROW, ">2f", _second_differences),
    "130": (_WIDE, ">2i", _segments),
    "179": (_WIDE, ">2f", _doubles),
    "181": (_WIDE, ">2f", _second_differences),
}
