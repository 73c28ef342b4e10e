"""ChemStation's CSV report: ``Report00.CSV`` describes the columns of ``REPORT01.CSV`` onwards."""

import re
from pathlib import Path

import polars as pl

from ...core.errors import DataError
from ...core.journal import note, warn
from ..tables.vocabulary import meaning_of
from .block import Block
from .channel import Channel, run_of
from .chemstation_tables import SIGNAL, channels_of, empty_channel
from .combine import combined
from .completeness import check_last_row, check_shares
from .lines import Line, split_lines
from .source import Source

_NAME = re.compile(r"(.*?)(\d\d)\.csv", re.IGNORECASE)
_NUMBERED = re.compile(r"(\D+?)\s*(\d+)")
_DESCRIPTION = re.compile(rf'(?i)^"?{SIGNAL}"?[,;\t]|^"Data File"[,;\t]"[^"]*\\"', re.MULTILINE)
_AREA_PERCENT_ROW = re.compile(
    r'"?1"?([,;\t])[ "\d.,]+\1 ?"?[BVMPHF]{2}[A-Z +]{0,4}"?(?:\1[ "\d.,eE+-]+){4}\n'
)
_AREA_PERCENT = ["Peak", "RetTime [min]", "Type", "Width [min]", "Area", "Height", "Area %"]


def recognises(source: Source) -> bool:
    text = source.head_text
    named = re.fullmatch(r"report\d\d\.csv", source.path.name.casefold())
    if named and re.match(r'\s*(?:$|"?\d)', text):  # it has no header, and is empty without peaks
        return True
    return _describes(source) or _AREA_PERCENT_ROW.match(text) is not None


def read(source: Source) -> list[Channel]:
    """All signals, given the description, or the one signal of the table that is given."""
    siblings = _siblings(source.path)
    if _describes(source):
        return _described(source, {n: Source(p, source.options) for n, p in siblings.items() if n})
    named = _NAME.fullmatch(source.path.name)
    if named and 0 in siblings and int(named[2]):
        return _described(Source(siblings[0], source.options), {int(named[2]): source}, alone=True)
    if not _AREA_PERCENT_ROW.match(source.head_text):
        raise DataError(
            "is a ChemStation table without the Report00.CSV that names its columns",
            file=source.path,
            remedy="Give the whole .D folder, or its Report.TXT.",
        )
    note(f"{source.path.name}: without Report00.CSV, it was read as an area percent report.")
    return _whole(source, _table(source, source.run, _AREA_PERCENT, {}, ""))


def _describes(source: Source) -> bool:
    text = source.head_text
    three_cells = re.match(r'\s*"[^"\n]*"([,;\t])"[^"\n]*"\1"[^"\n]*"\n', text)
    named = source.path.name.casefold() == "report00.csv"
    return bool((three_cells or named) and _DESCRIPTION.search(text))


def _siblings(path: Path) -> dict[int, Path]:
    own = _NAME.fullmatch(path.name)
    others = ((other, _NAME.fullmatch(other.name)) for other in path.parent.iterdir() if own)
    return {int(m[2]): p for p, m in others if m and own and m[1].casefold() == own[1].casefold()}


def _described(source: Source, tables: dict[int, Source], alone: bool = False) -> list[Channel]:
    lines = split_lines(source)
    titles = _titles(source, lines)
    numbered = ((re.fullmatch(SIGNAL, line.cell(0), re.IGNORECASE), line) for line in lines)
    signals = {found[1]: line.cell(1) for found, line in numbered if found}
    folders = [line.cell(2) for line in lines if line.cell(2).casefold().endswith(".d")]
    run = run_of(folders[0]) if folders else source.run
    in_one = any(meaning_of(title, ["signal"]) for title in titles)
    wanted = [1] if in_one or not signals else [int(number) for number in signals]
    if not set(wanted) & set(tables):
        raise DataError(
            "describes a report whose peak tables, from REPORT01.CSV on, were not given",
            file=source.path,
            remedy="Give the whole .D folder.",
        )
    channels = []
    for number in wanted:
        if number in tables:
            channels += _table(tables[number], run, titles, signals, str(number))
        elif not alone:
            warn(
                f"{run}: REPORT{number:02}.CSV, of {signals[str(number)].strip(' ,')}, is missing."
            )
    empty = [empty_channel(source, run, name) for name in signals.values() if in_one]
    return _whole(source, combined([*channels, *empty]), shared=in_one)


def _titles(source: Source, lines: list[Line]) -> list[str]:
    """The last numbered series of lines, "Column 1" and on, in whichever language."""
    starts = [at for at, line in enumerate(lines) if _number(line) == 1]
    if starts and starts[-1]:
        columns = [line for line in lines[starts[-1] :] if _number(line)]
        titles = [f"{c.cell(1)} [{c.cell(2)}]".removesuffix(" []") for c in columns]
        stated = lines[starts[-1] - 1].cell(1)
        if stated == str(len(columns)) and Line(0, titles).is_header():
            source.doubt_open_end()
            return titles
    raise source.cut_short("it does not list all columns of the report")


def _number(line: Line) -> int | None:
    found = _NUMBERED.fullmatch(line.cell(0))
    return int(found[2]) if found else None


def _table(
    source: Source, run: str, titles: list[str], signals: dict[str, str], number: str
) -> list[Channel]:
    rows = split_lines(source)
    check_last_row(source, Line(0, titles), rows)
    if rows:
        source.doubt_open_end()
    return channels_of(source, run, Block(titles, rows), signals, number)


def _whole(source: Source, channels: list[Channel], shared: bool = False) -> list[Channel]:
    """Each signal's shares add up to 100%, or those of all signals where they share a table."""
    tables = [(c.file, c.table) for c in channels if c.table is not None and c.table.height]
    if shared and tables:
        tables = [(tables[0][0], pl.concat([table for _, table in tables]))]
    for file, table in tables:
        check_shares(Source(file, source.options), table, rounding=1e-4)
    return channels
