"""Keeping text from being run as a formula when a spreadsheet opens a CSV file.

Such text is written behind an apostrophe, and the table reader takes the apostrophe off again.
"""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import polars as pl

_FORMULA = r"^'*[=+\-@\t\r]"
_NUMBER_OR_SIGN = r"^[+-](\d*[.,]?\d+([eE][+-]?\d+)?)?$"


def guarded(text: str) -> str:
    """
    >>> guarded("=1+1"), guarded("-5"), guarded("(+)-limonene")
    ("'=1+1", '-5', '(+)-limonene')
    """
    risky = re.match(_FORMULA, text) and not re.fullmatch(_NUMBER_OR_SIGN, text)
    return f"'{text}" if risky else text


def guarded_frame(frame: pl.DataFrame) -> pl.DataFrame:
    """`guarded`, on every header and text cell."""
    import polars as pl

    frame = frame.with_columns(
        pl.when(column.str.contains(_FORMULA) & ~column.str.contains(_NUMBER_OR_SIGN))
        .then("'" + column)
        .otherwise(column)
        .alias(column.name)
        for column in frame
        if column.dtype == pl.String and column.str.contains(_FORMULA).any()
    )
    return frame.rename(guarded)


def unguarded(text: pl.Expr) -> pl.Expr:
    """The text that `guarded` was given."""
    return text.str.replace(r"^'('*[=+\-@\t\r])", "${1}")
