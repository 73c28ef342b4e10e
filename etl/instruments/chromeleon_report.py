"""Chromeleon's reports, as a workbook or as text.

A table's header has a row of units and perhaps a row of channels beneath it. Several sheets may
describe the same peaks, as "Integration" and "Peak Analysis" do, and are then put together.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ...core.journal import note, warn
from ...core.origin import ROW
from ..tables.grid import HEAD_ROWS, Grid
from ..tables.sources import read_grid
from ..tables.vocabulary import WORDS, folded, key_of, meaning_of, scale_of
from .block import Block, read_block
from .channel import Channel, unique_runs
from .combine import combined
from .completeness import check_last_row
from .lines import Line, split_lines
from .source import Source
from .units import signal_unit

_RUN = ("injectionname", "samplename", "injektionsname", "probenname")
_SIGNAL = ("channel", "kanal")
_INJECTION = ("injectionnumber", "injectiondatetime", "recordingtime", "vialnumber")
_NUMBER_TITLES = ("no", "nr")
_MARKS = re.compile(
    r"(?i)(?:injection|sample) name:|injektionsname:|\*min|^\W*total:", re.MULTILINE
)


def recognises(source: Source) -> bool:
    if source.head_text and _MARKS.search(source.head_text):
        return _is_report(split_lines(source, source.head_text.split("\n")[:HEAD_ROWS]))
    return any(_is_report(_lines(grid, HEAD_ROWS)) for grid in source.sheets.values())


def read(source: Source) -> list[Channel]:
    if not source.sheets:
        source.doubt_open_end()
        sheets = [split_lines(source)]
    elif source.options.sheet:
        sheets = [_lines(read_grid(source.path, source.options))]
    else:
        sheets = [_lines(grid) for grid in source.sheets.values()]
    injections: dict[tuple[str, ...], list[Channel]] = {}
    for lines in sheets:
        for injection, channel in _tables(source, lines):
            injections.setdefault(injection, []).append(channel)
    channels = unique_runs(combined(channels) for channels in injections.values())
    measured = [channel for channel in channels if _has_areas(channel)] or channels
    if len(measured) < len(channels):
        note(f"{source.path.name}: left out a table without areas that matches no other.")
    return measured


def _has_areas(channel: Channel) -> bool:
    return channel.table is not None and ("area" in channel.table or channel.table.is_empty())


def _lines(grid: Grid, limit: int | None = None) -> list[Line]:
    rows = zip(grid.cells[ROW], grid.rows(limit), strict=False)
    return [Line(number, [cell or "" for cell in row]) for number, row in rows]


def _is_report(lines: list[Line]) -> bool:
    marked = any(_MARKS.search(cell) for line in lines for cell in line.filled)
    return marked and any(_begins_table(lines, at) for at in range(len(lines)))


def _begins_table(lines: list[Line], at: int) -> bool:
    """Whether this is a header with "No." first, and a bare "min" beneath its retention time."""
    header = lines[at]
    titles = {key_of(title) for title in header.filled}
    if titles.isdisjoint((*_NUMBER_TITLES, "peakname")) or not header.is_header():
        return False
    if any(meaning_of(title, ["run"]) for title in header.filled):  # a summary of many injections
        return False
    time = next(i for i, title in enumerate(header.cells) if meaning_of(title, ["rt"]))
    return any(scale_of(line.cell(time), "time") for line in lines[at + 1 : at + 3])


def _tables(source: Source, lines: list[Line]) -> Iterator[tuple[tuple[str, ...], Channel]]:
    """Each table, with the labelled values above it that tell one injection from another."""
    labels: dict[str, str] = {}
    at = 0
    while at < len(lines):
        if not _begins_table(lines, at):
            labels |= {key_of(k): v for k, v in pairwise(lines[at].filled) if k.endswith(":")}
            at += 1
            continue
        run = next((labels[key] for key in _RUN if key in labels), source.run)
        signal = next((labels[key] for key in _SIGNAL if key in labels), "")
        channel, at = _table(source, lines, at, Channel(source.path, run, signal))
        yield (run, *(labels.get(key, "") for key in _INJECTION)), channel


def _table(source: Source, lines: list[Line], at: int, channel: Channel) -> tuple[Channel, int]:
    header, titles = lines[at], lines[at].cells
    time = next(i for i, title in enumerate(titles) if meaning_of(title, ["rt"]))
    at += 1
    while at < len(lines) and not lines[at].has_numbers() and "n.a." not in lines[at].cells:
        line, at = lines[at], at + 1
        if scale_of(line.cell(time), "time"):
            titles = [f"{t} [{line.cell(i)}]".removesuffix(" []") for i, t in enumerate(titles)]
        elif line.cell(time):
            channel = replace(channel, signal=line.cell(time))
    rows = []
    while at < len(lines) and _is_row(lines[at]):
        rows.append(lines[at])
        at += 1
    if not source.sheets and at == len(lines):
        check_last_row(source, header, rows)
        if any(meaning_of(title, ["area"]) for title in titles):
            warn(f"{source.path.name} has no row of totals. Check that it was not cut short.")
    block = Block(titles, rows, width_is="width_base", typed=bool(source.sheets))
    peaks = read_block(block, source)
    return replace(channel, table=peaks, unit=signal_unit(peaks)), at


def _is_row(line: Line) -> bool:
    first = folded(line.filled[0])
    summed = first.rstrip(":") in WORDS["totals"] or first.endswith(":")
    return not summed and (line.has_numbers() or "n.a." in line.cells)
