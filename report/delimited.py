"""CSV: UTF-8, unrounded, and safe to open in a spreadsheet."""

from __future__ import annotations

import csv
import io
from typing import TYPE_CHECKING, Any

from ..core.formulas import guarded, guarded_frame
from ..core.rows import Rows, as_rows

if TYPE_CHECKING:
    import polars as pl


def csv_bytes(table: Rows | pl.DataFrame) -> bytes:
    if not isinstance(table, Rows) and all(map(_plain, table.dtypes)):
        return guarded_frame(table).write_csv().encode()
    rows = as_rows(table)
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(guarded, rows.columns))
    writer.writerows(map(_cell, row) for row in rows.values)
    return text.getvalue().encode()


def _plain(dtype: pl.DataType) -> bool:
    import polars as pl

    return dtype.is_numeric() or dtype in (pl.String, pl.Boolean, pl.Null)


def _cell(value: Any) -> Any:
    if isinstance(value, bool):
        return str(value).lower()
    return guarded(value) if isinstance(value, str) else value
