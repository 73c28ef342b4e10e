"""Where a frame's rows came from, so that a later step can name the file and row of a fault.

Readers add two columns to each canonical frame. Their names start with an underscore, which
keeps them out of every report.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from .errors import DataError

if TYPE_CHECKING:
    import polars as pl

FILE = "_file"
ROW = "_row"
PEAK_ROW = "_peak_row"
"""In a result with several rows a peak: the peak's place in the input frame."""


def fault(rows: pl.DataFrame, cause: str, remedy: str | None = None) -> DataError:
    """An error about the first of ``rows``, naming its file and row where they are known."""
    row = rows[ROW][0] if ROW in rows.columns and rows.height else None
    return DataError(cause, file=file_of(rows), row=row, remedy=remedy)


def file_of(rows: pl.DataFrame) -> str | None:
    """The file that a frame was read from, if it was."""
    return str(rows[FILE][0]) if FILE in rows.columns and rows.height else None


def without_origin(rows: pl.DataFrame) -> pl.DataFrame:
    """The frame as a user sees it."""
    return rows.drop(FILE, ROW, PEAK_ROW, strict=False)
