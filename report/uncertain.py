"""A value beside its uncertainty, with no more digits than that allows."""

import math

_UNCERTAIN_DIGITS = 2
_MOST_DIGITS = 6


def plus_minus(value: float | None, error: float | None) -> str:
    """
    >>> plus_minus(0.105479, 0.074343), plus_minus(1234.5, 120), plus_minus(2.5, None)
    ('0.105 ± 0.074', '1230 ± 120', '2.5')
    """
    if value is None:
        return ""
    if error is None or error <= abs(value) * 10**-_MOST_DIGITS:
        return significant(value, 4)
    decimals = _UNCERTAIN_DIGITS - 1 - math.floor(math.log10(error))
    return f"{_fixed(value, decimals)} ± {_fixed(error, decimals)}"


def significant(value: float, digits: int) -> str:
    """
    >>> significant(123456.0, 3), significant(0.13961, 3)
    ('123000', '0.14')
    """
    rounded = float(f"{value:.{digits}g}")
    return f"{rounded:.0f}" if 1e5 <= abs(rounded) < 1e12 else f"{rounded:g}"


def _fixed(value: float, decimals: int) -> str:
    return f"{round(value, decimals) + 0.0:.{max(decimals, 0)}f}"
