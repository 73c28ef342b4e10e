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
_HEADING = re.compile(r"(?i)^(?:notes?|abbreviations?|legend|key)\b[ :.—]*")


class Footnote(NamedTuple):
    mark: str | None
    term: str
    """The abbreviation that it starts with, as `_key` gives it."""
    text: str


def split_footnotes(text: str) -> list[Footnote]:
    """Marks or terms that stand together, as in "RIa, RIp: ...", each get the text after them."""
    found, waiting = [], []
    for part in _BREAK.split(text):
        mark, part = _unmarked(part.strip())
        words = plain(part)
        if not words.strip(", ") or re.fullmatch(r"[\w.]{1,6},", words):
            waiting += [(mark, _key(words))] if mark or words else []
            continue
        defined = _DEFINED.match(words)
        waiting.append((mark, _key(defined[1] or defined[2]) if defined else ""))
        found += [Footnote(*label, part) for label in waiting]
        waiting = []
    return found


def _unmarked(part: str) -> tuple[str | None, str]:
    part = _HEADING.sub("", part) if part[:1].isalpha() else part
    if not (found := MARK.match(part) or _LEADING_MARK.match(part)):
        return None, part
    return (found[found.lastindex or 1] or "").replace("∗", "*"), part[found.end() :]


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
