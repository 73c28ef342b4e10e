"""PerkinElmer TotalChrom's report as delimited text, ``.TX0``."""

import re

from ..tables.numbers import looks_numeric
from .block import Block, read_block
from .channel import Channel, unique_runs
from .lines import Line, split_lines
from .source import Source
from .units import per_second

_RULE = re.compile(r"-{3,}")
_BANNER = re.compile(r'\s*(?:"?=====+"?\W*)?"?Software Version ?:')
_RULE_LINE = re.compile(r'^"?------"?(?:[,;\t]"?------"?){2,}[,;\t]*$', re.MULTILINE)
# A large number is written unquoted, even where its decimal comma is also the separator.
_SPLIT_EXPONENT = re.compile(r"(?<=,)(\d,\d+e[+-]\d+)(?=\s*(?:,|$))")
_HEADER_LINES = 2


def recognises(source: Source) -> bool:
    text = source.head_text
    ruled = '"[min]"' in text and _RULE_LINE.search(text)
    return bool(ruled or (_BANNER.match(text) and "Acquisition" in text))


def read(source: Source) -> list[Channel]:
    lines = split_lines(source, map(_quoted_exponents, source.text.split("\n")))
    labels: dict[str, str] = {}
    runs: list[list[Channel]] = []
    for at, line in enumerate(lines):
        pairs = zip(line.cells, line.cells[1:], strict=False)
        labels |= {key.rstrip(" :"): value for key, value in pairs if key.endswith(":")}
        if at and all(_RULE.fullmatch(cell) for cell in line.filled) and line.cell(0):
            titles = _titles(lines[max(at - _HEADER_LINES, 0) : at], len(line.filled))
            if Line(0, titles).is_header():
                peaks = read_block(
                    Block(titles, _rows(source, lines[at + 1 :]), per_second()), source
                )
                run, signal = labels.get("Sample Name") or source.run, labels.get("Channel", "")
                runs.append([Channel(source.path, run, signal, table=peaks)])
    if not runs and _BANNER.match(source.head_text):
        raise source.cut_short("it holds no table of peaks")
    source.doubt_open_end()
    return unique_runs(runs)


def _quoted_exponents(text: str) -> str:
    return _SPLIT_EXPONENT.sub(r'"\1"', text) if re.search(r'"\d+,\d+"', text) else text


def _titles(above: list[Line], width: int) -> list[str]:
    """A title runs over two lines, such as "Component" and "Name", or "Area" and "[%]"."""
    lines = [line for line in above if len(line.filled) > 1 and not line.has_numbers()]
    titles = [" ".join(line.cell(at) for line in lines).strip() for at in range(width)]
    return [title.replace("[%]", "%") for title in titles]


def _rows(source: Source, below: list[Line]) -> list[Line]:
    """The rows, down to the rule above the totals or to whatever else closes the table."""
    for at, line in enumerate(below):
        if not any(map(looks_numeric, line.cells)):
            if re.search(r"\w|---", "".join(line.cells)):
                return [Line(n, [_RULE.sub("-", c) for c in cells]) for n, cells in below[:at]]
            break
    raise source.cut_short("its table of peaks does not end")
