"""Columns that are parted by spaces, where a blank cell shows only by its position."""

import re
from collections.abc import Sequence

import polars as pl

from .numbers import looks_numeric
from .vocabulary import COLUMNS, meaning_of

Span = tuple[int, int]

_PHRASE = re.compile(r"\S+(?: \S+)*")
_WORD = re.compile(r'"[^"]*"|\S+')
_LONGEST_HEADER_WORDS = 4
_HEAD_LINES = 200


def header_spans(line: str) -> list[Span]:
    """Where each header stands, keeping together the words of one such as "Ret. Time (min)"."""
    phrases = [phrase.span() for phrase in _PHRASE.finditer(line)]
    spans: list[Span] = []
    for start, end in phrases:
        parts = _longest_headers(line, [word.span() for word in _WORD.finditer(line, start, end)])
        known = sum(_known(line, part) or looks_numeric(line[slice(*part)]) for part in parts)
        spans += parts if known * 2 > len(parts) or len(phrases) == 1 else [(start, end)]
    return spans


def split_aligned(lines: pl.Series) -> pl.Series:
    """The cells of each line, as lists."""
    head = lines.head(_HEAD_LINES).to_list()
    known = [0 if _all_numeric(line) else _count_known(line) for line in head]
    words = lines.str.extract_all(_WORD.pattern)
    if max(known, default=0) < 1:
        return words
    at = known.index(max(known))
    header, spans = head[at], header_spans(head[at])
    if "  " in header.strip():
        cells, place = lines.str.extract_all(_PHRASE.pattern), _by_position
    else:
        cells, place = words, _by_order
    uneven = (cells.list.len() != len(spans)) & (cells.list.len() > 0)
    rows = sorted({at, *(row for row in uneven.arg_true() if row > at)})
    placed = [[header[start:end] for start, end in spans]]
    placed += [place(line, spans) for line in lines.gather(rows[1:])]
    positions = pl.Series(range(len(cells))).scatter(
        rows, range(len(cells), len(cells) + len(rows))
    )
    return pl.concat([cells, pl.Series(placed, dtype=pl.List(pl.String))]).gather(positions)


def _longest_headers(line: str, words: list[Span]) -> list[Span]:
    spans: list[Span] = []
    while words:
        sizes = range(min(len(words), _LONGEST_HEADER_WORDS), 1, -1)
        size = next((n for n in sizes if _known(line, (words[0][0], words[n - 1][1]))), 1)
        spans.append((words[0][0], words[size - 1][1]))
        words = words[size:]
    return spans


def _known(line: str, span: Span) -> bool:
    text = line[slice(*span)]
    return not looks_numeric(text) and meaning_of(text, COLUMNS) is not None


def _count_known(line: str) -> int:
    return sum(_known(line, span) for span in header_spans(line))


def _all_numeric(line: str) -> bool:
    return all(map(looks_numeric, line.split()))


def _by_position(line: str, headers: Sequence[Span]) -> list[str]:
    """Each phrase goes under the nearest header; one that spans several is parted into words."""
    if _all_numeric(line) and len(line.split()) == len(headers):
        return line.split()
    cells: list[list[str]] = [[] for _ in headers]
    for phrase in _PHRASE.finditer(line):
        spanned = sum(_overlap(phrase.span(), header) > 0 for header in headers)
        parted = spanned > 1 and any(map(looks_numeric, phrase[0].split()))
        for piece in _WORD.finditer(line, *phrase.span()) if parted else [phrase]:
            overlaps = [_overlap(piece.span(), header) for header in headers]
            cells[overlaps.index(max(overlaps))].append(piece[0])
    # Two numbers in one cell must not pass for one with a space between its thousands.
    return [(" | " if _all_numeric(" ".join(cell)) else " ").join(cell) for cell in cells]


def _by_order(line: str, headers: Sequence[Span]) -> list[str]:
    """With single spaces, the words of a name are those that no number parts."""
    cells: list[str] = []
    words = _WORD.findall(line)
    spare = len(words) - len(headers)
    for word in words:
        if spare > 0 and cells and not looks_numeric(word) and not looks_numeric(cells[-1]):
            cells[-1] += f" {word}"
            spare -= 1
        else:
            cells.append(word)
    return cells


def _overlap(first: Span, second: Span) -> int:
    """Characters in common; if negative, the distance."""
    return min(first[1], second[1]) - max(first[0], second[0])
