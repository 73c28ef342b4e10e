"""Rounding for the eye. Files are never rounded."""

import math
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
    if not isinstance(value, float) or not math.isfinite(value):
        return str(value)
    for start, decimals in _DECIMALS:
        if (column == start or column.startswith(f"{start}_")) and (
            value == 0 or abs(value) >= 10**-decimals / 2
        ):
            return f"{value:.{decimals}f}"
    if 10**_SIGNIFICANT / 10 <= abs(value) < 1e12:
        return f"{value:.0f}"
    return f"{value:.{2 if column == 'probability' else _SIGNIFICANT}g}"
