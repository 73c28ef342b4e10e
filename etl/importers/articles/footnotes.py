"""The footnotes of a table, and which of them speak of a given header or cell."""

import re
from typing import NamedTuple

from .document import MARK, marks_in, plain

_TERM = r"[\w%][\w.%\-]{0,9}(?: [\w.]{1,6})?"
_BREAK = re.compile(
    r"\n|;(?![^()]*\))|(?=\ue000)"
    rf"|(?<=[.,]) ?(?={_TERM} ?[:=—]|\(\w{{1,6}}\) [a-z]|[A-Z]{{2}}[\w.]{{0,6}}, )"
    r"|(?<=[.,]) (?=[a-h][) ] ?[A-Z])"
    r"|(?<![*∗†‡§\ue000])(?=[*∗†‡§])"
)
_LEADING_MARK = re.compile(r"\W*?(?:([*∗†‡§¶]+)|\(?([a-z\d])(?:[):]| (?=\w\w)|(?=[A-Z])))")
_DEFINED = re.compile(rf"\W*({_TERM}) ?(?:[:=—–,)]| - )|\W*(\S+) ")
_HEADING = re.compile(r"(?i)^\W*(?:notes?|abbreviations?|legend|key)\b\W*")


class Footnote(NamedTuple):
    mark: str | None
    term: str
    """The abbreviation that it starts with, as `_key` gives it."""
    text: str


def split_footnotes(text: str) -> list[Footnote]:
    found = []
    for part in _BREAK.split(text):
        part, mark = _HEADING.sub("", part.strip()) if part[:1].isalpha() else part.strip(), None
        if raised := MARK.match(part):
            mark, part = raised[1], part[raised.end() :]
        elif leading := _LEADING_MARK.match(part):
            mark, part = leading[1] or leading[2], part[leading.end() :]
        if plain(part):
            defined = _DEFINED.match(plain(part))
            term = _key(defined[1] or defined[2]) if defined else ""
            found.append(Footnote(mark and mark.replace("∗", "*"), term, part))
    return found


def marked_notes(text: str, footnotes: list[Footnote]) -> list[Footnote]:
    """The footnotes whose marks the text bears."""
    marks = marks_in(text)
    return [footnote for footnote in footnotes if footnote.mark in marks]


def header_notes(headers: list[str], footnotes: list[Footnote]) -> list[Footnote]:
    """The footnotes on a column: those with its marks, or else those that define its header."""
    if marked := marked_notes(" ".join(headers), footnotes):
        return marked
    for header in (" ".join(headers), *reversed(headers)):
        for key in filter(None, (_key(MARK.sub(r"\1", header)), _key(plain(header)))):
            # "RI: retention index" in a note on the means of identification is not the first.
            if defined := [footnote for footnote in footnotes if footnote.term == key]:
                return defined[:1]
    unraised = re.fullmatch(r".*[A-Z] ?\(?([a-h1-4])\)?", plain(" ".join(headers)))
    return [footnote for footnote in footnotes if unraised and footnote.mark == unraised[1]]


def _key(term: str) -> str:
    return re.sub(r"[\W_]", "", term.lower())
