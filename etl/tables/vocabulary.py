"""What a header means, by the words in ``vocabulary.toml``."""

import functools
import re
import tomllib
import unicodedata
from bisect import bisect_left
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any, NamedTuple

WORDS: dict[str, Any] = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
COLUMNS: dict[str, dict[str, Any]] = WORDS["columns"]

PLAIN, LOOSE = 0, 1
_LONGEST_HEADER = 80
_LABEL = re.compile(r"\s+[avglавгл]|[\s_]second")
"""Endings that are no units, as in "Sample A" and "rt_second"."""
_PER = re.compile(r"(?i)(?<=[_ ])([pnµμumk]?(?:g|mol))[_ ](?:per[_ ])?([µμumdhk]?[lg])$")
_WORD = re.compile(r"[^\W_]+")
_PUNCTUATION = re.compile(r"[^\w%#']|_")
_NARROW = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}  # full-width ASCII
_BRACKETED = re.compile(r"(.+?)\s*[(\[{]([^()\[\]{}]*)[)\]}]\W*")
_BEFORE_SUFFIX = re.compile(r"\.?\s+in\s+|\s*[,/]\s*|[\s_.-]+")


class Meaning(NamedTuple):
    name: str
    rank: int = PLAIN
    unit: str | None = None
    phase: str | None = None


def meaning_of(header: str, wanted: Collection[str]) -> Meaning | None:
    """Which of the ``wanted`` canonical columns a header names.

    >>> meaning_of("Время удерживания, с", ["rt", "area"])
    Meaning(name='rt', rank=0, unit='с', phase=None)
    >>> meaning_of("Area (%)", ["rt", "area"]) is None
    True
    """
    synonyms, keys = _lexicon(tuple(wanted))
    word = _WORD.search(folded(header))
    if len(header) > _LONGEST_HEADER or (word and not _begins_one(word[0], keys)):
        return None
    for label, suffix in _readings(header):
        if not (known := synonyms.get(key_of(label))):
            continue
        found = min((m for m in known if m.name in wanted), key=lambda m: m.rank, default=None)
        placing = found and found.name in ("ri", "rt")
        if placing and re.search(WORDS["not_measured"], folded(suffix or "")):
            return None
        if found and suffix and is_phase(suffix) and not is_unit(suffix):
            if not placing:
                return None
            return found._replace(phase=suffix.replace("_", " "))
        return found and found._replace(unit=unit_of(header))
    return None


def unit_of(header: str) -> str | None:
    """
    >>> unit_of("Area [pA*s]"), unit_of("Amount, mg/L"), unit_of("conc_ug_ml"), unit_of("RT")
    ('pA*s', 'mg/L', 'ug/ml', None)
    """
    units = (suffix for _, suffix in _readings(header) if suffix and is_unit(suffix))
    return max(units, key=len, default=header if folded(header) in ("minutes", "seconds") else None)


def is_unit(text: str) -> bool:
    units = WORDS["units"]
    word = folded(text)
    return (
        any(scale_of(word, kind) for kind in ("time", "dose"))
        or word in (*units["celsius"], *units["kelvin"], *units["fahrenheit"])
        or re.fullmatch(units["other"], word) is not None
    )


def is_phase(text: str) -> bool:
    return re.search(WORDS["phase"], folded(text)) is not None


def is_wax(phase: str) -> bool:
    return re.search(WORDS["wax"], folded(phase)) is not None


def scale_of(unit: str | None, kind: str) -> tuple[int, int] | None:
    """The canonical units in one ``unit``, as a numerator and a denominator."""
    for ratio, words in WORDS["units"][kind].items():
        if folded(unit or "").rstrip(".") in words:
            times, _, per = ratio.partition("/")
            return int(times), int(per or 1)
    return None


def folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold().replace("ё", "е").strip()


@functools.lru_cache(maxsize=4096)
def key_of(header: str) -> str:
    """A header without its case, spaces and punctuation."""
    return _PUNCTUATION.sub("", folded(header).replace("′", "'")).lstrip("'")


def _begins_one(word: str, ordered: list[str]) -> bool:
    return ordered[min(bisect_left(ordered, word), len(ordered) - 1)].startswith(word)


def _readings(header: str) -> Iterator[tuple[str, str | None]]:
    """A header whole, and then each way to part it into a label and a unit, phase or remark."""
    header = re.sub(r"^#+\s*(?=\w{2})", "", " ".join(header.translate(_NARROW).split()))
    yield header, None
    header = _PER.sub(r"\1/\2", header)
    if bracketed := _BRACKETED.fullmatch(header):
        yield bracketed[1], bracketed[2].strip()
        header = bracketed[1]
    for gap in reversed(list(_BEFORE_SUFFIX.finditer(header))):
        suffix = header[gap.end() :]
        label = _LABEL.fullmatch(gap[0] + folded(suffix))
        listed = re.search(r"[,;|]", gap[0] + suffix)
        if (is_unit(suffix) and not label) or (is_phase(suffix) and not listed):
            yield header[: gap.start()], suffix


@functools.cache
def _lexicon(wanted: tuple[str, ...]) -> tuple[dict[str, list[Meaning]], list[str]]:
    """The meanings of each key, and the keys in order, to rule most cells out at once."""
    found: dict[str, list[Meaning]] = {}
    for name in dict.fromkeys([*wanted, *COLUMNS]):
        rank = LOOSE if name in COLUMNS.get(name, {}).get("loose", ()) else PLAIN
        found.setdefault(key_of(name), []).append(Meaning(name, rank))
    for key, meaning in _synonyms():
        found.setdefault(key, []).append(meaning)
    return found, sorted(key.strip("%#") for key in found)


@functools.cache
def _synonyms() -> list[tuple[str, Meaning]]:
    return [
        (key_of(word), Meaning(name, rank))
        for name, entry in COLUMNS.items()
        for kind, rank in (("names", PLAIN), ("loose", LOOSE))
        for word in entry.get(kind, ())
    ]
