"""MassHunter's CSV of peak lists and chromatograms, each under a ``#`` line that names it."""

import functools
import re

import polars as pl

from .block import Block, read_block
from .channel import Channel, agilent_signal, run_of
from .combine import combined
from .completeness import check_last_row
from .lines import Line, split_lines
from .source import Source
from .traces import trace_from_lines
from .units import per_second

_PEAKS = re.compile(r'^"?#\s*Peaks:', re.MULTILINE)
_POINTS = re.compile(r'^"?#Point"?[,;\t]"?X\((?:Min|Sec)', re.MULTILINE)
_TITLE = re.compile(r'"?#(?!Point)\W*\w')


def recognises(source: Source) -> bool:
    return bool(_PEAKS.search(source.head_text) or _POINTS.search(source.head_text))


def read(source: Source) -> list[Channel]:
    texts = source.text.split("\n")
    starts = sorted(
        {0, *(at for at, text in enumerate(texts) if "#" in text and _begins(texts, at))}
    )
    source.doubt_open_end()
    ends = [*starts[1:], len(texts)]
    parts = (_part(source, texts[a:b], a + 1) for a, b in zip(starts, ends, strict=True))
    return combined(channel for channel in parts if channel)


def _begins(texts: list[str], at: int) -> bool:
    above_points = any(_POINTS.match(text) for text in texts[at + 1 : at + 2])
    return bool(_PEAKS.match(texts[at]) or (above_points and _TITLE.match(texts[at])))


def _part(source: Source, texts: list[str], first: int) -> Channel | None:
    title = texts[0].strip('#",;\t ').removeprefix("Peaks:") if _TITLE.match(texts[0]) else ""
    run, signal = _named(title)
    channel = functools.partial(Channel, source.path, run or source.run, signal, title.strip())
    if _PEAKS.match(texts[0]):
        unit = per_second("" if agilent_signal(signal) else "counts")
        return channel(table=_peaks(source, split_lines(source, texts, first), unit))
    at = next((at for at, text in enumerate(texts[:4]) if _POINTS.match(text)), None)
    if at is None:
        return None
    last = split_lines(source, texts[-1:], first + len(texts) - 1)
    check_last_row(source, split_lines(source, [texts[at]])[0], last)
    return channel(trace=lambda: trace_from_lines(source, texts[at:], first + at, x=2, y=3))


def _peaks(source: Source, lines: list[Line], unit: str) -> pl.DataFrame:
    at = next((at for at, line in enumerate(lines) if line.is_header()), None)
    if at is None:
        raise source.cut_short("a peak list has no header", lines[0].number)
    rows = [line for line in lines[at + 1 :] if not line.cell(0).startswith("#")]
    check_last_row(source, lines[at], rows)
    return read_block(Block(lines[at].cells, rows, unit, "width_base"), source)


def _named(title: str) -> tuple[str, str]:
    """The run and the signal.

    >>> _named("+ TIC Scan - oil 2.D (oil 2.D)"), _named("FID1 - A:Signal #1 oil.D")
    (('oil 2', 'TIC'), ('oil', 'FID1A'))
    """
    file = re.search(r"\(([^()]+\.d)\)$|(\S+\.d)$", title.strip(), re.IGNORECASE)
    name = (file[1] or file[2]) if file else ""
    words = (title.replace(name, "") if name else title).replace("()", "").strip("+- ")
    return run_of(name), agilent_signal(words) or ("TIC" if "TIC" in words.split() else words)
