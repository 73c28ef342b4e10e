"""The names of the n-alkanes, from methane to nonanonacontane."""

import functools
import re
import unicodedata

_FIRST = {1: "meth", 2: "eth", 3: "prop", 4: "but", 11: "undec", 20: "eicos", 21: "heneicos"}
_ALONE = ("", "", "", "", "", "pent", "hex", "hept", "oct", "non")
_UNITS = ("", "hen", "do", "tri", "tetra", "penta", "hexa", "hepta", "octa", "nona")
_TENS = ("", "dec", "cos", "triacont", "tetracont", *(f"{unit}cont" for unit in _UNITS[5:]))
_OTHER_NAMES = {"icosane": 20, "henicosane": 21, "hendecane": 11, "cetane": 16, "untriacontane": 31}

_FROM_CYRILLIC = str.maketrans("абвгдезийклмнопрстуцэ", "abvhdesiiklmnoprstuke")
_FORMULA = re.compile(r"(?:[nн][- ]?)?[cс][-_ ]?(\d{1,3})(?: ?[hн](\d{1,3}))?")
_FILLER = re.compile(r"\b(?:normal|n|н|al[kc]ane?|алкан)\b")


def alkane_name(carbons: int) -> str:
    """
    >>> alkane_name(10), alkane_name(27), alkane_name(104)
    ('decane', 'heptacosane', 'C104')
    """
    if not 0 < carbons < 100:
        return f"C{carbons}"
    tens, units = divmod(carbons, 10)
    return f"{_FIRST.get(carbons) or (_UNITS[units] + _TENS[tens] if tens else _ALONE[units])}ane"


def carbon_number(name: str) -> int | None:
    """The carbons of the n-alkane so named in English, German or Russian, else None.

    >>> [carbon_number(n) for n in ("Decane", "n-C10", "C10H22", "н-декан", "Dekan (C10)")]
    [10, 10, 10, 10, 10]
    >>> [carbon_number(n) for n in ("decanal", "C10H20", "C16:0", "2-methyldecane")]
    [None, None, None, None]
    """
    text = re.sub("[‐-―−]", "-", unicodedata.normalize("NFKC", name).casefold())
    if formula := _FORMULA.fullmatch(text.strip()):
        return _of_formula(formula)
    words = re.findall(r"[^\s,;()\[\]_-]+", _FILLER.sub(" ", text.replace("_", " ")))
    found = {_of_word(word) for word in words}
    return found.pop() if len(found) == 1 else None


def _of_word(word: str) -> int | None:
    if word == "ch4":
        return 1
    formula = _FORMULA.fullmatch(word)
    return _of_formula(formula) if formula else _by_sound().get(_sound(word))


def _of_formula(formula: re.Match[str]) -> int | None:
    carbons = int(formula[1])
    saturated = formula[2] is None or int(formula[2]) == 2 * carbons + 2
    return carbons if carbons and saturated else None


def _sound(word: str) -> str:
    """One spelling for hexacosane, Hexakosan and гексакозан."""
    latin = word.translate(_FROM_CYRILLIC).replace("th", "t").replace("x", "ks")
    return latin.replace("c", "k").removesuffix("e")


@functools.cache
def _by_sound() -> dict[str, int]:
    names = {alkane_name(carbons): carbons for carbons in range(1, 100)} | _OTHER_NAMES
    return {_sound(name): carbons for name, carbons in names.items()}
