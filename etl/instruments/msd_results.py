"""MSD ChemStation's ``RESULTS.CSV``: integrations, and library searches that name their peaks."""

import re
from dataclasses import replace

from ...core.journal import note
from .block import Block, read_block
from .channel import Channel, agilent_signal, run_of
from .combine import combined
from .completeness import check_last_row, check_shares
from .lines import Line, split_lines
from .source import Source

_SECTION = re.compile(r"\[(.+)\]")


def recognises(source: Source) -> bool:
    return re.search(r"(?m)^\W*\[contents\]\W*count=", source.head_text, re.IGNORECASE) is not None


def read(source: Source) -> list[Channel]:
    contents, *sections = _sections(split_lines(source)) or [[]]
    stated = re.search(r"count=(\d+)", source.head_text)
    if not stated or len(sections) < int(stated[1]):
        raise source.cut_short("it lacks sections that its contents list")
    source.doubt_open_end()
    names = [line.cell(1) for line in contents if line.cell(0) == "Name="]
    run = run_of(names[0]) if names else source.run
    integrations: dict[str, Channel] = {}
    searches = []
    for section in sections:
        title = ",".join(section[0].filled)
        channel = _channel(source, run, title, section)
        if channel and not title.startswith("[INT"):
            searches.append(channel)
        elif channel:
            if channel.signal in integrations:
                note(f"{run}: {channel.signal} was integrated more than once; took the last.")
            integrations[channel.signal] = channel
    spectra = next((name for name in integrations if not agilent_signal(name)), "TIC")
    return combined([*integrations.values(), *(replace(s, signal=spectra) for s in searches[::-1])])


def _sections(lines: list[Line]) -> list[list[Line]]:
    sections: list[list[Line]] = []
    for line in lines:
        if _SECTION.fullmatch(",".join(line.filled)):
            sections.append([line])
        elif sections:
            sections[-1].append(line)
    return sections


def _channel(source: Source, run: str, title: str, section: list[Line]) -> Channel | None:
    header = next((line for line in section if line.cell(0) == "Header="), None)
    if header is None:
        raise source.cut_short(f"{title} has no header", section[0].number)
    rows = [line for line in section if line.number > header.number]
    check_last_row(source, header, rows)
    if not header.is_header():
        return None
    cells = [Line(row.number, row.cells[1:]) for row in rows]
    peaks = read_block(Block(header.cells[1:], cells, "counts"), source)
    if title.startswith("[INT"):
        check_shares(source, peaks, rounding=0.001)
    kind, _, path = title.strip("[]").removeprefix("INT").partition(":")
    file_name = path.rpartition("\\")[2]
    signal = agilent_signal(f"{kind} {file_name}") or kind.strip()
    return Channel(source.path, run, signal, table=peaks)
