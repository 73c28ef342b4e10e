"""CAS registry numbers: their check digit, and what spreadsheets do to them."""

import re

_NUMBER = re.compile(r"(?:CAS\D{0,8})?0*(\d{2,7})-(\d\d)-(\d)", re.IGNORECASE)
_DIGITS = re.compile(r"0*([1-9]\d{1,6})(\d\d)(\d)(?:\.0)?")
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.]0?(\d)(?:[ T]00:00(?::00[.0]*)?)?")
_YEAR_LAST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)(?: 0?0:00(?::00)?)?")
_DASHES = re.compile(r"\s*[‐-―−-]\s*")
_NOTHING = re.compile(r"[-0 ?]*|n/?\.?a\.?|none|null|unknown", re.IGNORECASE)


def is_valid(cas: str) -> bool:
    """Whether the last digit is the sum of the others, weighted from the right, modulo 10.

    >>> is_valid("123-86-4"), is_valid("123-86-5")
    (True, False)
    """
    *digits, check = map(int, cas.replace("-", ""))
    return sum(weight * digit for weight, digit in enumerate(reversed(digits), 1)) % 10 == check


def is_blank(text: str) -> bool:
    """Libraries write 0-00-0 or NA where they have no number."""
    return bool(_NOTHING.fullmatch(text))


def written_cas(text: str) -> str | None:
    """The number in text that has the form of one, whether or not its check digit is right.

    >>> written_cas("CAS 000123-86-4")
    '123-86-4'
    """
    found = _NUMBER.fullmatch(_DASHES.sub("-", text.strip()))
    return "-".join(found.groups()) if found else None


def readings(text: str) -> list[str]:
    """Every valid number that a cell of a CAS column can stand for.

    Excel drops the dashes of some, and turns others into dates: 78-04-6 into 6 April 1978.

    >>> readings("123864"), readings("1978-04-06"), readings("123-86-5")
    (['123-86-4'], ['78-04-6'], [])
    """
    text = text.strip()
    if written := written_cas(text):
        guesses = [written]
    elif digits := _DIGITS.fullmatch(text):
        guesses = ["-".join(digits.groups())]
    else:
        guesses = [
            f"{first}-{int(month):02}-{int(day)}"
            for year, month, day in _dates(text)
            for first in ([year, year[2:]] if year[:-2] in ("19", "20") else [year])
            if int(day) < 10 and not first.startswith("0")
        ]
    return sorted({cas for cas in guesses if is_valid(cas)})


def _dates(text: str) -> list[tuple[str, ...]]:
    if found := _YEAR_FIRST.fullmatch(text):
        return [found.groups()]
    if found := _YEAR_LAST.fullmatch(text):
        one, other, year = found.groups()
        return [(year, one, other), (year, other, one)]
    return []
