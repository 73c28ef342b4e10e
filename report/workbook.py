"""XLSX: the rows on one sheet, what was said about them on another."""

import io
import math
from decimal import Decimal
from typing import Any

import xlsxwriter

from ..core.errors import DataError
from ..core.journal import Journal
from ..core.rows import Rows

_SHEET_ROWS, _SHEET_COLUMNS = 1_048_575, 16_384
_WIDEST = 60


def xlsx_bytes(table: Rows, said: Journal) -> bytes:
    if len(table.values) > _SHEET_ROWS or len(table.columns) > _SHEET_COLUMNS:
        raise DataError(
            f"{len(table.values):,} rows of {len(table.columns):,} columns do not fit on a sheet",
            remedy="Write .csv or .parquet instead.",
        )
    remarks = [
        *said.messages,
        *(("input", path.name) for path in said.inputs),
        *(("correlation", f"{name}, version {number}") for name, number in said.versions.items()),
    ]
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        _add_sheet(book, "results", table)
        if remarks:
            _add_sheet(book, "notes", Rows(["kind", "text"], remarks))
    return content.getvalue()


def _add_sheet(book: Any, name: str, table: Rows) -> None:
    sheet, bold = book.add_worksheet(name), book.add_format({"bold": True})
    sheet.freeze_panes(1, 0)
    for column, title in enumerate(table.columns):
        sheet.write_string(0, column, title, bold)
        texts = [row[column] for row in table.values[:200] if isinstance(row[column], str)]
        sheet.set_column(column, column, min(max(10, *map(len, [title, *texts])) + 2, _WIDEST))
    for row, values in enumerate(table.values, start=1):
        for column, value in enumerate(values):
            if isinstance(value, bool):
                sheet.write_boolean(row, column, value)
            elif isinstance(value, int | float | Decimal) and math.isfinite(value):
                sheet.write_number(row, column, value)
            elif value is not None:
                sheet.write_string(row, column, str(value))  # never a formula or a link
