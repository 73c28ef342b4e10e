"""Cutting an MSP or MSL library into its entries, without ever parsing their spectra."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from ...core.errors import DataError
from .text_stream import PIECE, read_pieces

NAME_TAGS = ("name", "compoundname")
COUNT_TAGS = ("numpeaks", "numberofpeaks")

# Consecutive lines that start with a letter. The lines of a spectrum never do.
_TAG_LINES = re.compile(r"\n[ \t]*[A-Za-z].*(?:\n[ \t]*[A-Za-z].*)*")
_ANNOTATION = re.compile(r'"[^"\n]*"')
_NUMBER = re.compile(r"\d[\d.]*(?:[eE][+-]?\d+)?")


@dataclass
class Entry:
    row: int
    fields: list[tuple[str, str]] = field(default_factory=list)
    """Each `tag_key` with its text."""
    named: bool = False
    peaks: str | None = None
    cut_off: bool = False


@lru_cache(maxsize=4096)
def tag_key(tag: str) -> str:
    """
    >>> tag_key("Retention_index"), tag_key("CAS#")
    ('retentionindex', 'cas')
    """
    return re.sub(r"[\W_]", "", tag.lower())


def read_entries(path: Path, encoding: str | None = None) -> Iterator[Entry]:
    """An entry's tags may stand in any order, and blank lines may be missing or stray."""
    entry, counted, rest = None, False, ""
    for row, lines, rest in _blocks(path, encoding):  # noqa: B007
        for part in _parts(row, lines):
            if entry and entry.peaks is None and not (entry.named and part.named):
                entry.fields += part.fields
                entry.named, entry.peaks = entry.named or part.named, part.peaks
                continue
            if entry:
                counted = entry.peaks is not None
                yield entry
            entry = part
    if entry:
        entry.cut_off = _is_cut_off(entry, rest, counted)
        yield entry


def _blocks(path: Path, encoding: str | None) -> Iterator[tuple[int, str, str]]:
    """Each run of tag lines with its row. The last also has the text that follows it."""
    text, row = "\n", 1
    for piece in read_pieces(path, encoding):
        text += piece
        start, held = 0, None
        for block in _TAG_LINES.finditer(text):
            if held:
                yield row, held, ""
            row += text.count("\n", start, block.start())
            start, held = block.start(), block[0]
        text = text[start:]  # the last block may go on in the next piece
        if len(text) > 10 * PIECE:
            raise DataError("stops being a library here", file=path, row=row)
    if last := _TAG_LINES.search(text):
        yield row + text.count("\n", 0, last.start()), last[0], text[last.end() :]


def _parts(row: int, lines: str) -> Iterator[Entry]:
    part = Entry(row)
    for offset, line in enumerate(lines[1:].split("\n")):
        tag, colon, text = line.partition(":")
        if not colon:
            continue
        key = tag_key(tag)
        if "\0" in text:  # what a C string left behind in its buffer
            text = text.partition("\0")[0]
        if key in NAME_TAGS:
            if part.named and (part.peaks is not None or key in dict(part.fields)):
                yield part
                part = Entry(row + offset)
            part.named = True
        elif key in COUNT_TAGS:
            part.peaks = text.strip()
        part.fields.append((key, text.strip()))
    if part.fields:
        yield part


def _is_cut_off(last: Entry, rest: str, others_counted: bool) -> bool:
    """Whether the file ends before its last entry does."""
    if last.peaks is None:
        return last.named and (others_counted or not rest)
    if re.search(r"\n\s*\n\s*$", rest):
        return False
    if not last.peaks.isdecimal():
        return not rest
    return len(_NUMBER.findall(_ANNOTATION.sub("", rest))) < 2 * float(last.peaks)
