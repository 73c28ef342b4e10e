"""Signs that a report's table has lost its end."""

from collections.abc import Sequence

import polars as pl

from .lines import Line
from .source import Source


def check_last_row(source: Source, header: Line, rows: Sequence[Line]) -> None:
    """Refuse a table in whose last row the file ends."""
    short = rows and len(rows[-1].cells) < len(header.cells)
    if short and rows[-1].number > source.text.count("\n"):
        raise source.cut_short("it ends within a row", rows[-1].number)


def check_shares(source: Source, peaks: pl.DataFrame, rounding: float) -> None:
    """Refuse a table whose shares of the area, each rounded so far, do not add up to 100%."""
    total = float(peaks["area_percent"].sum()) if "area_percent" in peaks.columns else 0
    if total and total < 100 - rounding * (peaks.height + 1):
        raise source.cut_short(f"its peaks add up to {total:.6g}% of the area")
