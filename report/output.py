"""Choosing the form of a result, and writing it whole or not at all."""

from __future__ import annotations

import io
from pathlib import Path
from typing import TYPE_CHECKING

from ..core.errors import UsageError
from ..core.files import PathLike, replacing
from ..core.journal import Journal
from ..core.origin import without_origin
from ..core.rows import Rows, as_rows
from .answer import Answer

if TYPE_CHECKING:
    import polars as pl

FORMS = {
    ".csv": "csv",
    ".json": "json",
    ".xlsx": "xlsx",
    ".parquet": "parquet",
    ".html": "html",
    ".htm": "html",
    ".txt": "table",
}


def form_of(path: Path, fallback: str | None = None) -> str:
    """The form that a file's extension asks for."""
    if form := FORMS.get(path.suffix.lower(), fallback):
        return form
    raise UsageError(
        "its extension names no format",
        file=path,
        remedy="End it in .csv, .json, .xlsx, .parquet, .html or .txt, or add --format.",
    )


def render(answer: Answer, form: str, said: Journal, kind: str, width: int = 80) -> bytes:
    """An answer as the bytes of a file. ``kind`` is the command, which chooses the HTML page."""
    rows = answer.rows if isinstance(answer.rows, Rows) else without_origin(answer.rows)
    if form == "table":
        from .terminal import answer_text

        return answer_text(Answer(rows, answer.columns, answer.screen), width).encode()
    if form == "csv":
        from .delimited import csv_bytes

        return csv_bytes(rows)
    if form == "json":
        from .records import json_bytes

        return json_bytes(as_rows(rows), said.versions)
    if form == "xlsx":
        from .workbook import xlsx_bytes

        return xlsx_bytes(as_rows(rows), said)
    if form == "html":
        from .html.page import html_bytes

        return html_bytes(kind, _as_frame(rows), said)
    content = io.BytesIO()
    _as_frame(rows).write_parquet(content)
    return content.getvalue()


def refuse_overwriting(path: Path, inputs: list[Path]) -> None:
    """An output must not take the place of something that was read."""
    if path.exists() and any(other.exists() and path.samefile(other) for other in inputs):
        raise UsageError(
            "is an input of this command and would be overwritten",
            file=path,
            remedy="Choose another name for the output.",
        )


def write_file(path: Path, content: bytes, said: Journal) -> None:
    refuse_overwriting(path, said.inputs)
    with replacing(path) as scratch:
        scratch.write_bytes(content)


def write_report(
    rows: pl.DataFrame, path: PathLike, said: Journal | None = None, *, kind: str = "table"
) -> None:
    """Write rows as ``-o`` does, in the form that the extension names.

    For a full HTML report, pass the `journal` in which the rows were computed, and as ``kind``
    the name of the command that gives such rows, such as ``"identify"``.
    """
    file, said = Path(path), said or Journal()
    write_file(file, render(Answer(rows), form_of(file), said, kind), said)


def _as_frame(table: Rows | pl.DataFrame) -> pl.DataFrame:
    import polars as pl

    if not isinstance(table, Rows):
        return table
    return pl.DataFrame(table.values, list(table.columns), orient="row", infer_schema_length=None)
