"""Checks of options and columns, made once at the door."""

import math
from collections.abc import Iterable

import polars as pl

from ..core.errors import UsageError
from ..core.origin import fault
from ..core.peak_frame import finite_numbers

LARGEST = 1e30
"""No measurement comes near this or its inverse, and squares far beyond them overflow."""
_LISTED = 4


def check_positive(**options: float | None) -> None:
    """Each option, named as its flag is, is absent or a finite number above zero."""
    for name, value in options.items():
        if value is not None and not (math.isfinite(value) and value > 0):
            raise UsageError(f"--{name.replace('_', '-')} must be above 0, not {value:g}")
        if value is not None and not 1 / LARGEST < value < LARGEST:
            raise UsageError(f"--{name.replace('_', '-')} {value:g} is beyond any real value")


def check_column(
    rows: pl.DataFrame, column: str, *, zero: bool = True, empty: bool = False
) -> None:
    """Refuse negative values; and zeros or empty cells, unless they are allowed."""
    value = pl.col(column)
    if not empty and (bad := rows.filter(value.is_null())).height:
        raise fault(bad, f"{_subject(bad)}has no {column}", "Fill it in, or remove the row.")
    if (bad := rows.filter(value < 0)).height:
        cause = f"{_subject(bad)}has a negative {column} ({bad[column][0]:g})"
        raise fault(bad, cause, "Correct it, or remove the row.")
    if (bad := rows.filter((value > LARGEST) | value.is_between(0, LARGEST**-2, "none"))).height:
        cause = f"{_subject(bad)}has an impossible {column} ({bad[column][0]:g})"
        raise fault(bad, cause, "Correct it, or remove the row.")
    if not zero and (bad := rows.filter(value == 0)).height:
        raise fault(bad, f"{_subject(bad)}has {column} 0", "It must be above 0.")


def with_defaults(rows: pl.DataFrame, **types: type[pl.DataType]) -> pl.DataFrame:
    """The frame with these columns in these types, empty where it lacked them."""
    return rows.with_columns(_typed(rows, name, kind) for name, kind in types.items())


def listed(names: Iterable[object]) -> str:
    """
    >>> listed("ab"), listed("abcdef")
    ('a, b', 'a, b, c, d and 2 more')
    """
    unique = [str(name) for name in dict.fromkeys(names)]
    rest = len(unique) - _LISTED
    return ", ".join(unique[:_LISTED]) + (f" and {rest:,} more" if rest > 0 else "")


def _subject(rows: pl.DataFrame) -> str:
    first = rows.row(0, named=True)
    if first.get("name"):
        return f"{first['name']} "
    return f"peak {first['peak']} " if first.get("peak") else "the row "


def _typed(rows: pl.DataFrame, name: str, kind: type[pl.DataType]) -> pl.Series:
    if name not in rows.columns:
        return pl.Series(name, dtype=kind).extend_constant(None, rows.height)
    return finite_numbers(rows, name) if kind == pl.Float64 else rows[name].cast(kind)
