"""Units of amounts, and the conversions that a sample's mass, volume and strength allow."""

import re
import unicodedata
from typing import NamedTuple

PURE_ALCOHOL = "g/hL AA"
"""Grams per hectolitre of absolute alcohol."""

_PREFIXES = {"k": 1e3, "h": 1e2, "": 1.0, "d": 0.1, "c": 1e-2, "m": 1e-3, "u": 1e-6, "n": 1e-9}
_PREFIXES["p"] = 1e-12
_KINDS = {"g": "mass", "l": "volume", "mol": "moles"}
_SHARES = {"%": 1e-2, "%w/w": 1e-2, "%m/m": 1e-2, "wt%": 1e-2, "ppm": 1e-6, "ppb": 1e-9}
_PART = re.compile(r"(100)?([khdcmunp]?)(g|l|mol)")
_MOLAR = re.compile(r"([mun]?)M")
_ALCOHOL = re.compile(r"(aa|pa|[apr]\.a\.|б\.?с\.?|(of)?(pure|absolute)alcohol|reinenalkohols?)$")
_LATIN = {"μ": "u", "dm3": "L", "cm3": "mL", "дм3": "L", "см3": "mL", "моль": "mol", "мк": "u"}
_LATIN |= {"мг": "mg", "нг": "ng", "кг": "kg", "мл": "mL", "ммоль": "mmol", "гл": "hL"}
_LATIN |= {"безводногоспирта": "AA", "г": "g", "л": "L"}
_SPELLINGS = re.compile("|".join(_LATIN))


class Unit(NamedTuple):
    """``size`` is in grams, litres and moles."""

    of: str
    per: str | None
    size: float


def parse_unit(text: str) -> Unit | None:
    """The meaning of a unit, or None for a mere label. Percent and ppm are by mass.

    >>> parse_unit("µg/mL")
    Unit(of='mass', per='volume', size=0.001)
    >>> parse_unit("g/hL AA").per, parse_unit("mM").of, parse_unit("drops")
    ('alcohol', 'moles', None)
    >>> parse_unit("мг/дм³") == parse_unit("mg/L")
    True
    """
    plain = re.sub(r"\s", "", unicodedata.normalize("NFKC", text))
    plain = _SPELLINGS.sub(lambda found: _LATIN[found[0]], plain)
    if molar := _MOLAR.fullmatch(plain):
        return Unit("moles", "volume", _PREFIXES[molar[1]])
    plain = plain.lower().replace("(", "").replace(")", "")
    if plain in _SHARES:
        return Unit("mass", "mass", _SHARES[plain])
    plain, alcohol = _ALCOHOL.subn("", plain)
    parts = [_part(part) for part in plain.split("/")]
    known = [part for part in parts if part]
    if len(known) != len(parts) or len(parts) > 2:
        return None
    (of, size), (per, divisor) = known[0], known[1] if len(known) == 2 else (None, 1.0)
    if alcohol:
        return Unit(of, "alcohol", size / divisor) if per == "volume" else None
    return Unit(of, per, size / divisor)


def unit_ratio(given: str, wanted: str) -> float | None:
    """What one ``given`` is in ``wanted``; None if they measure different things.

    >>> unit_ratio("g/L", "mg/L"), unit_ratio("g/L", "mg/kg")
    (1000.0, None)
    """
    if given == wanted:
        return 1.0
    first, second = parse_unit(given), parse_unit(wanted)
    if first and second and first[:2] == second[:2]:
        return first.size / second.size
    return None


def _part(text: str) -> tuple[str, float] | None:
    if found := _PART.fullmatch(text):
        return _KINDS[found[3]], _PREFIXES[found[2]] * (100 if found[1] else 1)
    return None
