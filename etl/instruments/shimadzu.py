"""The text export of Shimadzu's LabSolutions, GCsolution and GCMSsolution.

Each run begins with ``[Header]``. Tables state their length, which shows when one is cut short.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from ...core.errors import DataError
from ..tables.numbers import looks_numeric, parse_number
from .block import Block, read_block
from .channel import Channel, no_peaks, run_of, unique_runs
from .combine import combined
from .completeness import check_last_row
from .lines import Line, separator_of, split_lines
from .source import Source
from .traces import trace_from_lines
from .units import per_second

if TYPE_CHECKING:
    from ...core.trace import Trace

_TITLE = re.compile(r'\s*"?\[([^\]]+)\]"?[,;\t ]*$')
_KIND = re.compile(r"([^(]*?)\s*(?:\((.*)\))?")
_PEAKS = ("Peak Table", "MC Peak Table")
_COMPOUNDS = ("Compound Results", "MS Quantitative Results")
_TRACES = ("Chromatogram", "LC Chromatogram", "MS Chromatogram", "PDA Multi Chromatogram")
_RESULTS = re.compile(rf"^\W*\[(?:{'|'.join(_PEAKS + _COMPOUNDS + _TRACES)}) ?[(\]]", re.MULTILINE)
_SETTINGS = 30
"""How many lines may stand between a section's title and its table."""


@dataclass
class _Section:
    kind: str
    channel: str
    first: int
    texts: list[str]


def recognises(source: Source) -> bool:
    text = source.head_text
    headed = re.search(r"(?m)^\W*\[Header\]", text) and re.search("(?i)Data File|solution", text)
    return bool(headed or _RESULTS.search(text))


def read(source: Source) -> list[Channel]:
    runs: list[list[_Section]] = []
    for section in _sections(source):
        if section.kind == "Header" or not runs:
            runs.append([])
        runs[-1].append(section)
    channels = [_run(source, sections) for sections in runs]
    if any(channels) and not channels[-1]:
        raise source.cut_short("its last run has no results", runs[-1][0].first)
    source.doubt_open_end()
    return unique_runs(channels)


def _sections(source: Source) -> Iterator[_Section]:
    texts = source.text.split("\n")
    titles = [(at, m) for at, text in enumerate(texts) if "[" in text and (m := _TITLE.match(text))]
    ends = [at for at, _ in titles[1:]] + [len(texts)]
    for (at, title), end in zip(titles, ends, strict=False):
        parts = _KIND.fullmatch(title[1])
        kind, channel = (parts[1], parts[2] or "") if parts else (title[1], "")
        yield _Section(kind, channel, at + 2, texts[at + 1 : end])


def _run(source: Source, sections: list[_Section]) -> list[Channel]:
    settings = {
        line.cells[0]: line.filled[1:]
        for section in sections
        if section.kind in ("Header", "Configuration")
        for line in split_lines(source, section.texts)
    }
    run = run_of(",".join(settings.get("Data File Name", []))) or source.run
    compounds: list[Channel] = []
    others: list[Channel] = []
    for section in sections:
        if section.kind in _PEAKS + _COMPOUNDS + _TRACES:
            channel = Channel(source.path, run, _signal(section, settings), section.channel)
            found = compounds if section.kind in _COMPOUNDS else others
            found.append(_filled(source, section, channel))
    # The calibrated compounds are among the peaks, so they count only where there is no peak table.
    listed = any(channel.table is not None for channel in others)
    return combined(others if listed else compounds + others)


def _signal(section: _Section, settings: dict[str, list[str]]) -> str:
    """A gas chromatograph numbers its channels, and names their detectors in its configuration."""
    detectors = settings.get("Detector Name", [])
    numbered = re.fullmatch(r"Ch(\d+)", section.channel)
    if numbered and 0 < int(numbered[1]) <= len(set(detectors)) == len(detectors):
        return detectors[int(numbered[1]) - 1]
    if section.kind == "MS Chromatogram" and section.texts and "TIC" not in section.texts[0]:
        return " ".join(section.texts[0].split())
    return section.channel or ("MS" if section.kind in _COMPOUNDS else "TIC")


def _filled(source: Source, section: _Section, channel: Channel) -> Channel:
    lines = split_lines(source, section.texts[:_SETTINGS], section.first)
    header = next((line for line in lines if line.is_header()), None)
    settings = {line.cell(0): line.cell(1) for line in lines if not header or line < header}
    start = header.number - section.first + 1 if header else len(section.texts)
    held = sum(bool(text.strip(",;\t ")) for text in section.texts[start:])
    stated = next((count for key, count in settings.items() if key.startswith("# of")), None)
    if (stated is None and header is None) or (stated is not None and stated != str(held)):
        evidence = f"[{section.kind}] holds {held} of {stated or 'its'} rows"
        raise source.cut_short(evidence, section.first - 1)
    if header is None:
        return channel if section.kind in _TRACES else replace(channel, table=no_peaks())
    last = split_lines(source, section.texts[-1:], section.first + len(section.texts) - 1)
    check_last_row(source, header, last)
    unit = "counts" if section.kind.startswith("M") else "uV"
    if section.kind in _TRACES:
        unit = settings.get("Intensity Units", unit)
        return replace(channel, trace=lambda: _trace(source, section, header, settings, unit))
    rows = split_lines(source, section.texts[start:], header.number + 1)
    titles = header.cells
    if section.kind in _COMPOUNDS:  # there, it is the peak's number among those of one ion
        titles = ["Ion peak" if title == "Peak#" else title for title in titles]
    block = Block(titles, [_mended(source, header, row) for row in rows], per_second(unit))
    return replace(channel, table=read_block(block, source))


def _mended(source: Source, header: Line, row: Line) -> Line:
    """The export quotes nothing, so a name such as 1,8-cineole falls into several cells."""
    surplus = len(row.cells) - len(header.cells)
    if surplus <= 0 or separator_of(source) != ",":
        return row
    if not any("." in cell and looks_numeric(cell) for cell in row.cells):
        raise _commas_twice(source, row.number)
    if "Name" not in header.cells:
        return row
    at = header.cells.index("Name")
    name = ",".join(row.cells[at : at + surplus + 1]).rstrip(",")
    return Line(row.number, [*row.cells[:at], name, *row.cells[at + surplus + 1 :]])


def _trace(
    source: Source, section: _Section, header: Line, settings: dict[str, str], unit: str
) -> Trace:
    texts = section.texts[header.number - section.first :]
    if any(len(row.filled) > len(header.cells) for row in split_lines(source, texts[1:3])):
        raise _commas_twice(source, header.number + 1)
    trace = trace_from_lines(source, texts, header.number)
    multiplier = parse_number(settings.get("Intensity Multiplier", "1")) or 1
    return replace(trace, values=trace.values * multiplier, unit=unit)


def _commas_twice(source: Source, row: int) -> DataError:
    return DataError(
        "commas both part its columns and mark its decimals, so the cells cannot be told apart",
        file=source.path,
        row=row,
        remedy="Export it again with Tab as the delimiter.",
    )
