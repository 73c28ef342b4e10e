"""OpenLab's CSV reports: one table with a column of signals, or a table under each signal."""

import re
from dataclasses import dataclass, field

import polars as pl

from ..tables.vocabulary import WORDS, folded
from .block import Block, read_block
from .channel import Channel, agilent_signal, run_of, unique_runs
from .combine import combined
from .completeness import check_last_row
from .lines import Line, split_lines
from .source import Source
from .units import per_second

_COLUMN = re.compile(r"(?i)injection[ _]?data ?file ?name|signal[ _]?(?:name|description)")
_SIGNAL = re.compile(r'^\W*Signal\s*:["\s,;]*(\w.*)', re.MULTILINE)
_DATA_FILE = re.compile(r"Data file\s*:\s*(.+)", re.IGNORECASE)


@dataclass
class _Table:
    signal: str
    header: Line
    rows: list[Line] = field(default_factory=list)


def recognises(source: Source) -> bool:
    text = source.head_text
    signal = _SIGNAL.search(text)
    if not (_COLUMN.search(text) or (signal and agilent_signal(signal[1]))):
        return False
    return any(line.is_header() for line in split_lines(source, text.split("\n")[:100]))


def read(source: Source) -> list[Channel]:
    runs: list[tuple[str, list[_Table]]] = [(source.run, [])]
    table: _Table | None = None
    signal = ""
    lines = split_lines(source)
    for line in lines:
        text = " ".join(line.filled)
        if named := _DATA_FILE.match(text):
            name = run_of(line.filled[1] if line.filled[0].endswith(":") else named[1])
            if name != runs[-1][0]:
                runs.append((name, []))
                table = None
        elif found := _SIGNAL.match(text):
            signal, table = found[1], table if found[1] == signal else None
        elif line.is_header():
            if table is None or table.header.cells != line.cells:
                table = _Table(signal, line)
                runs[-1][1].append(table)
        elif table and _is_row(line):
            table.rows.append(line)
    if table:
        check_last_row(source, table.header, lines)
    source.doubt_open_end()
    return unique_runs(
        combined(channel for table in tables for channel in _channels(source, run, table))
        for run, tables in runs
    )


def _is_row(line: Line) -> bool:
    """Sums, labelled values and the feet of pages stand between the rows."""
    first = line.filled[0]
    summed = any(folded(cell).rstrip(":") in WORDS["totals"] for cell in line.filled[:2])
    return line.has_numbers() and not summed and not first.endswith(":")


def _channels(source: Source, run: str, table: _Table) -> list[Channel]:
    block = Block(table.header.cells, table.rows, per_second(), labels=["run", "signal"])
    peaks = read_block(block, source)
    labels = [name for name in ("run", "signal") if name in peaks.columns]
    if not labels:
        return [_channel(source, run, table.signal, peaks)]
    peaks = peaks.with_columns(pl.col(labels).forward_fill())
    channels = []
    for key, part in peaks.partition_by(labels, as_dict=True, include_key=False).items():
        given = {label: str(value) for label, value in zip(labels, key, strict=True) if value}
        name = run_of(given["run"]) if "run" in given else run
        channels.append(_channel(source, name, given.get("signal", table.signal), part))
    return channels


def _channel(source: Source, run: str, signal: str, peaks: pl.DataFrame) -> Channel:
    return Channel(source.path, run, agilent_signal(signal) or signal, signal, table=peaks)
