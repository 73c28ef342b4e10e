"""Text with a separator, split by polars once its quotes are known to be sound."""

import re
from pathlib import Path

import polars as pl

from ...core.errors import DataError
from ...core.limits import MAX_ROWS, check_count

FIELDS = "_fields"
"""The column that says how many cells each line had, blank ones included."""
MAX_CELLS = 10 * MAX_ROWS
MAX_COLUMNS = 16_384


def split_delimited(text: str, separator: str, file: Path | None = None) -> pl.DataFrame:
    """One row a record, blank ones included, as wide as the widest."""
    text = text if text.endswith("\n") else f"{text}\n"
    check_count(text.count("\n"), MAX_ROWS, "rows", file)
    mark = f"\\x{ord(separator):02x}"
    if '"' in text and not _well_quoted(text, mark):
        text = _requoted(text, mark, file)
    records = pl.Series([text]).str.replace_all(r'"[^"]*"', "").str.split("\n")[0][:-1]
    fields = records.str.count_matches(separator, literal=True) + 1
    width = fields.sort()[-1]
    check_size(len(fields), width, file)
    header = separator.join(f"c{position}" for position in range(width + 1))
    cells = pl.read_csv(f"{header}\n{text}".encode(), separator=separator, infer_schema=False)
    return cells.drop(f"c{width}").with_columns(fields.alias(FIELDS))


def check_size(rows: int, columns: int, file: Path | None) -> None:
    check_count(rows, MAX_ROWS, "rows", file)
    check_count(columns, MAX_COLUMNS, "columns", file)
    check_count(rows * columns, MAX_CELLS, "cells", file)


def _well_quoted(text: str, mark: str) -> bool:
    records = rf'\A(?:(?:"(?:[^"]|"")*"|[^"\n{mark}]*)[\n{mark}])*\z'
    return bool(pl.Series([text]).str.contains(records)[0])


def _requoted(text: str, mark: str, file: Path | None) -> str:
    """Allow spaces around a quoted cell, and quotes within an unquoted one."""
    cell = re.compile(
        rf'(?<![^\n{mark}])(?: *+("(?:[^"]|"")*+") *+(?=[\n{mark}])|[^"\n{mark}]*+"[^\n{mark}]*+)'
    )

    def mended(found: re.Match[str]) -> str:
        if found[1]:
            return found[1]
        if found[0].lstrip().startswith('"') and found[0].count('"') == 1:
            raise DataError(
                f"the quote that opens {found[0][:30]!r} is not closed",
                file=file,
                row=text.count("\n", 0, found.start()) + 1,
                remedy="Close or remove it.",
            )
        return '"' + found[0].replace('"', '""') + '"'

    return cell.sub(mended, text)
