"""Rounding for the eye. Files are never rounded."""

from collections.abc import Callable
from functools import cache
from typing import Any

# By the start of a column's name, or the whole of it; the first match counts.
_DECIMALS = (
    ("rt", 3),
    ("ri", 1),
    ("probability", 2),
    ("error_sum", 1),
    ("mw_estimate", 1),
    ("tb", 1),
    ("mass_fraction", 4),
    ("mole_fraction", 4),
)
_SIGNIFICANT = 5


def shown(value: Any, column: str = "") -> str:
    """A value as a person reads it.

    >>> shown(1054.23, "ri"), shown(0.123456789), shown(1234567.8), shown(3e-15), shown(None)
    ('1054.2', '0.12346', '1234568', '3e-15', '')
    """
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return ", ".join(shown(item) for item in value)
    return rounding(column)(value) if isinstance(value, float) else str(value)


def chance(probability: float) -> str:
    """A probability in percent, never rounded to a certainty.

    >>> [chance(p) for p in (0.004, 0.456, 0.998, 1.0)]
    ['<1%', '46%', '>99%', '100%']
    """
    if probability <= 0.005:
        return "<1%"
    return ">99%" if 0.995 <= probability < 1 else f"{probability:.0%}"


@cache
def rounding(column: str) -> Callable[[float], str]:
    """How a column's floats are shown: to its decimals, unless those would make one look like 0."""
    decimals = next((n for start, n in _DECIMALS if f"{column}_".startswith(f"{start}_")), None)
    fixed, least = f".{decimals}f", 10 ** -(decimals or 0) / 2
    significant = f".{2 if column == 'probability' else _SIGNIFICANT}g"
    whole = 10 ** (_SIGNIFICANT - 1)

    def rounded(value: float) -> str:
        if decimals is not None and not 0 < abs(value) < least:
            return format(value, fixed)
        return format(value, ".0f" if whole <= abs(value) < 1e12 else significant)

    return rounded
