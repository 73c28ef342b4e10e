"""ChemStation's printed report, ``Report.TXT``, in any of its styles.

Its columns differ with the style and the language, but a ruler such as ``----|-------|`` stands
under every header and shows where each one ends.
"""

import itertools
import re
import unicodedata
from dataclasses import dataclass, field

from ..tables.numbers import looks_numeric
from ..tables.vocabulary import meaning_of
from .block import Block
from .channel import Channel, run_of, unique_runs
from .chemstation_tables import SIGNAL, channels_of, empty_channel
from .combine import combined
from .lines import Line
from .source import Source

_RULER = re.compile(r"^ *-+\|(?:-+\|)+-* *$", re.MULTILINE)
_DATA_FILE = re.compile(r"^\W*\w[^\\\n]{1,24}?\s*((?:[A-Za-z]:|\\)\\.+\.D)\s*$", re.I | re.M)
_SIGNAL = re.compile(rf"\s*{SIGNAL}\s*[:：]\s*(.+)", re.IGNORECASE)
_END = re.compile(r"\s*\*\*\* ?\w[^*]*\*\*\*")
_HEADER_LINES = 3


@dataclass
class _Table:
    signal: str
    ends: list[int]
    titles: list[str]
    time: int
    width: int
    rows: list[Line] = field(default_factory=list)
    last_line: int = -1
    broke_word: bool = False
    """Whether the last line was full, so that a name which goes on below was parted in a word."""


def recognises(source: Source) -> bool:
    text = source.head_text
    titled = _DATA_FILE.match(text.lstrip()) and "=====" in text
    return bool(titled or (_RULER.search(text) and not re.search(r"\w *\| *\w", text)))


def read(source: Source) -> list[Channel]:
    reports, lines = [], []
    for number, text in enumerate(source.text.replace("\f", "").split("\n"), 1):
        lines.append((number, text.rstrip()))
        if _END.match(text):
            reports.append(lines)
            lines = []
    rest = "\n".join(text for _, text in lines)
    if _DATA_FILE.search(rest):
        raise source.cut_short("the line '*** End of Report ***' is missing")
    if _RULER.search(rest) or (reports and rest.strip()):  # tables copied out of a report
        source.doubt_open_end()
    return unique_runs(_report(source, report) for report in [*reports, lines])


def _report(source: Source, lines: list[tuple[int, str]]) -> list[Channel]:
    named = next((found for _, text in lines if (found := _DATA_FILE.match(text))), None)
    run = run_of(named[1]) if named else source.run
    signals = {found[1]: found[2] for _, text in lines if (found := _SIGNAL.match(text))}
    channels = [empty_channel(source, run, description) for description in signals.values()]
    for table in _tables(source, lines):
        block = Block(table.titles, table.rows)
        channels += channels_of(source, run, block, signals, table.signal)
    return combined(channels)


def _tables(source: Source, lines: list[tuple[int, str]]) -> list[_Table]:
    """A table goes on over page breaks, until another signal or section begins."""
    table: _Table | None = None
    tables, signal = [], ""
    for at, (number, text) in enumerate(lines):
        if found := _SIGNAL.match(text):
            table, signal = table if found[1] == signal else None, found[1]
        elif text.lstrip().startswith("====="):
            table, signal = None, ""
        elif _RULER.match(text):
            above = [text for _, text in lines[max(at - _HEADER_LINES, 0) : at]]
            headed = _headed(text, above, signal)
            if not (table and headed and headed.titles == table.titles):
                table = headed
                tables += [table] if table else []
        elif table and text:
            _add_row(source, table, number, text)
    return tables


def _headed(ruler: str, above: list[str], signal: str) -> _Table | None:
    """The table under a ruler, if it is one of peaks. A word belongs where its middle is."""
    ends = [at + 1 for at, mark in enumerate(ruler.rstrip("|")) if mark == "|"]
    words: list[list[str]] = [[] for _ in range(len(ends) + 1)]
    header = itertools.takewhile(
        lambda text: text and not re.search("[:：]|===", text), above[::-1]
    )
    for text in reversed(list(header)):
        for word in re.finditer(r"\[[^\]]*\]|\S+", text):
            middle = (_printed(text[: word.start()]) + _printed(text[: word.end()]) - 1) / 2
            words[sum(end <= middle for end in ends)].append(word[0])
    titles = _by_units([" ".join(column) for column in words])
    times = [at for at, title in enumerate(titles) if meaning_of(title, ["rt"])]
    sized = any(meaning_of(title, ["area", "height", "area_percent"]) for title in titles)
    calibration = any(re.search(r"\b(Lvl|Level|级别)\b", title) for title in titles)
    if calibration or not times or not sized:
        return None
    return _Table(signal, ends, titles, times[0], len(ruler.rstrip("|")))


def _by_units(titles: list[str]) -> list[str]:
    """In a language whose words are not known, the units still tell time, area and height."""
    units = [found[1] if (found := re.search(r"\[(.+)\]", title)) else "" for title in titles]
    area = next((unit for unit in units if unit.endswith("*s")), None)
    if area is None or "min" not in units[:2] or any(meaning_of(t, ["rt"]) for t in titles):
        return titles
    time = units.index("min")
    if units[time + 1 : time + 2] == ["min"]:  # the start and end of a sum of peaks
        return titles
    names = {"min": "Width", area: "Area", area.removesuffix("*s"): "Height"}
    named = [f"{names[u]} [{u}]" if u in names else t for t, u in zip(titles, units, strict=True)]
    return [*named[:time], "RetTime [min]", *named[time + 1 :]]


def _printed(text: str) -> int:
    """How many places a text takes in print, where a Chinese or Japanese letter takes two."""
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)


def _add_row(source: Source, table: _Table, number: int, text: str) -> None:
    spans = zip([0, *table.ends], [*table.ends, None], strict=True)
    cells = [text[start:end].strip() for start, end in spans]
    lead = text[: table.ends[min(table.time, len(table.ends) - 1)]]
    if re.search(r"\d", lead) and re.fullmatch(r"[\d\s.,*-]+", lead):
        split = any(re.fullmatch(r"[\d.,]{2}", text[end - 1 : end + 1]) for end in table.ends)
        if split or not looks_numeric(cells[table.time]):
            raise source.cut_short("a row does not line up with its header", number)
        table.rows.append(Line(number, cells))
    elif number == table.last_line + 1 and _continues_name(table, cells):
        table.rows[-1].cells[-1] += ("" if table.broke_word else " ") + cells[-1]
    else:
        return
    table.last_line = number
    table.broke_word = len(text) >= table.width or text.endswith("-")


def _continues_name(table: _Table, cells: list[str]) -> bool:
    return not any(cells[:-1]) and meaning_of(table.titles[-1], ["name"]) is not None
