"""The ways in which libraries spell a retention index."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ..tables.numbers import parse_number
from .msp_entries import tag_key


class Index(NamedTuple):
    text: str
    """A number, or ``value/deviation/count``."""
    column: str | None = None
    estimated: bool = False
    scale: str | None = None
    """Its name, if it is not that of the n-alkanes."""


_NIST_CLASSES = {
    **dict.fromkeys(("semistdnp", "semistandardnonpolar"), "semi-standard non-polar"),
    **dict.fromkeys(("stdnp", "standardnonpolar"), "standard non-polar"),
    **dict.fromkeys(("stdpolar", "standardpolar"), "standard polar"),
}
_SHORT_CLASSES = {"s": "semistdnp", "n": "stdnp", "p": "stdpolar", "polar": "stdpolar"}
_SCALES = {"fame": "FAME", "fiehn": "FAME", "lee": "Lee", "naps": "NAPS", "uoa": "UOA"}
_ESTIMATED = "predicted|pred|estimated|est|ai"
_QUALIFIER = (
    rf"{_ESTIMATED}|{'|'.join(_SCALES)}|kovats|kovacs|linear|experimental|exp|measured|alkanes?"
)
_TAG = re.compile(
    rf"((?:{_QUALIFIER})*)(?:retentionind(?:ex|ices)|retindex|rti|l?ri|ki|kovats(?:index)?)"
    rf"((?:{_QUALIFIER})*)(.*)"
)
_VALUE = r"-?\d[\d.,]*(?:/[\d.,]*/\d+)?"
_LABELLED = re.compile(rf"(?<![\w-])([A-Za-z][\w-]*) ?[=:] ?({_VALUE})(?![\w/])")
_SUMMARY = re.compile(r"([^/±]+)(?:/([^/]*)/(\d+)|± ?([\d.,]+)(?: ?\((\d+)\))?)")
_REMARKED = re.compile(r"([\d.,]+) *(?:iu\b)? *(?:[(\[](.*[A-Za-z].*)[)\]])?")
_NONE = ("", "na", "nan", "none", "null", "nd", "unknown")


def other_scale(text: str) -> str | None:
    """
    >>> other_scale("based on FAMEs"), other_scale("9 n-alkanes")
    ('FAME', None)
    """
    found = re.search(rf"(?<![a-z])({'|'.join(_SCALES)})s?(?![a-z])", text.lower())
    return _SCALES[found[1]] if found else "FAME" if "methyl ester" in text.lower() else None


def says_estimated(text: str) -> bool:
    return bool(re.search(rf"(?i)\b(?:{_ESTIMATED})\b", text))


@lru_cache(maxsize=4096)
def index_tag(key: str) -> Index | None:
    """What a tag says of its index. Its ``column`` is whatever else the tag holds."""
    if key in _NIST_CLASSES:
        return Index("", _NIST_CLASSES[key])
    if not (found := _TAG.fullmatch(key)):
        return None
    words = re.findall(_QUALIFIER, found[1] + found[2])
    scale = next((_SCALES[word] for word in words if word in _SCALES), None)
    column = found[3] or (_NIST_CLASSES["semistdnp"] if "ai" in words else None)
    return Index("", column, any(map(says_estimated, words)), scale)


def field_indices(tag: Index, text: str) -> Iterator[Index]:
    """The indices in the text of an index tag."""
    if labelled := _LABELLED.findall(text):
        for label, value in labelled:
            key = tag_key(label)
            own = index_tag(_SHORT_CLASSES.get(key, key))
            own = own or Index("", tag.column if key in ("a", "any") else label)
            yield Index(value, own.column, own.estimated or tag.estimated, own.scale or tag.scale)
    elif (remarked := _REMARKED.fullmatch(text)) and (remark := remarked[2]):
        estimated, scale = says_estimated(remark), other_scale(remark)
        column = tag.column if estimated or scale or index_tag(tag_key(remark)) else remark
        yield Index(remarked[1], column, estimated or tag.estimated, scale or tag.scale)
    else:
        yield tag._replace(text=remarked[1] if remarked else text)


def comment_indices(text: str) -> Iterator[Index]:
    """The indices among other things, as in ``SemiStdNP=317 ; NIST MS# 7`` or ``|RI:1586|``."""
    for found in _LABELLED.finditer(text):
        if tag := index_tag(tag_key(found[1])):
            before = text[max(found.start() - 12, 0) : found.start()].split()[-1:]
            word = before[0] if before and before[0].isalpha() else ""
            yield Index(
                found[2].rstrip(".,"),
                tag.column,
                tag.estimated or says_estimated(word),
                tag.scale or other_scale(word),
            )


def parse_index(text: str) -> tuple[float, float | None, int | None] | None:
    """Value, deviation and count; None for no index. Other text is a `ValueError`.

    >>> parse_index("1104/2/500"), parse_index("1003,4"), parse_index("-1")
    ((1104.0, 2.0, 500), (1003.4, None, None), None)
    """
    if tag_key(text) in _NONE:
        return None
    value, deviation, count = text, None, None
    if summary := _SUMMARY.fullmatch(text):
        value, deviation, count = summary[1], summary[2] or summary[4], summary[3] or summary[5]
    if (ri := index_number(value)) <= 0:
        return None
    n = max(int(count), 1) if count else None
    return ri, float(deviation.replace(",", ".")) if deviation and n != 1 else None, n


def index_number(text: str) -> float:
    """No index is near 1, so that a mark after one digit groups thousands.

    >>> index_number("1,104"), index_number("959,450"), index_number("1 104.5")
    (1104.0, 959.45, 1104.5)
    """
    text = text.strip()
    if re.fullmatch(r"[1-9][.,]\d{3}", text):
        return float(text[0] + text[2:])
    if re.fullmatch(r"-?[0-9]+(?:[.,][0-9]*)?", text):
        return float(text.replace(",", "."))
    if (number := parse_number(text)) is None:
        raise ValueError(text)
    return number
