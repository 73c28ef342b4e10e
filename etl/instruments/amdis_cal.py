"""AMDIS's retention index calibration, ``.cal``: time, index, match, S/N and name on each line."""

import re

from ...core.errors import DataError
from .block import Block, read_block
from .channel import Channel
from .lines import Line
from .source import Source

_ROW = re.compile(r"\s*([\d.,]+)\s+([\d.,]+)\s+(\d{1,3})\s+(\d+)\s+(\S.*?)\s*")
_TITLES = ("rt", "ri", "match", "signal to noise", "name")
_WORD = re.compile(r"[^\W\d]")


def recognises(source: Source) -> bool:
    first = next((text for _, text in _entries(source.head_text)), "")
    row = _ROW.fullmatch(first)
    return row is not None and _WORD.search(row[5]) is not None and len(row[2]) >= 3


def read(source: Source) -> list[Channel]:
    rows = []
    for number, text in _entries(source.text):
        if not (row := _ROW.fullmatch(text)):
            raise DataError(
                "is not a line of time, index, match, signal-to-noise and name",
                file=source.path,
                row=number,
                remedy="Correct the line, or copy the calibration again if it is cut short.",
            )
        rows.append(Line(number, list(row.groups())))
    source.doubt_open_end()
    return [Channel(source.path, source.run, "", table=read_block(Block(_TITLES, rows), source))]


def _entries(text: str) -> list[tuple[int, str]]:
    lines = enumerate(text.split("\n"), 1)
    return [(number, line) for number, line in lines if line.strip() and line.strip()[0] != "#"]
