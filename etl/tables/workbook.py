"""The sheets of an XLSX, XLS or ODS workbook."""

from __future__ import annotations

import io
import logging
import os
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import polars as pl

from ...core.errors import DataError
from ...core.files import PathLike, read_input
from ...core.journal import warn
from ...core.limits import MAX_FILE_BYTES, check_count
from .delimited import check_size
from .grid import Grid, tidied
from .numbers import TWO_WAY

if TYPE_CHECKING:
    from fastexcel import ExcelReader

Kind = Literal["float", "boolean"]

_STDERR = 2
_ERROR_CELL = re.compile(rb'<c r="([A-Z]+\d+)"[^>]* t="e"')
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(head: bytes) -> bool:
    return head.startswith((_ZIP, _OLE))


def read_sheets(path: PathLike, *, hidden: bool = False) -> dict[str, Grid]:
    """Each sheet that has cells, by name. Dates and times are ISO text."""
    import fastexcel

    file, data = Path(path), read_input(path)
    grids = {}
    try:
        if data.startswith(_ZIP):
            _inspect_archive(data, file)
        with _silenced() if data.startswith(_OLE) else nullcontext():
            book = fastexcel.read_excel(data)
        for name in book.sheet_names:
            sheet = book.load_sheet(name, header_row=None, skip_rows=0, dtypes="string")
            check_size(sheet.height, sheet.width, file)
            if sheet.width and (hidden or sheet.visible == "visible"):
                grids[name] = _grid(pl.DataFrame(sheet), partial(_load, book, name), file)
    except BaseException as error:
        damage = (fastexcel.FastExcelError, zipfile.BadZipFile, zlib.error, RuntimeError)
        # On a cut file the XLS parser panics, in a class that cannot be imported.
        if not isinstance(error, damage) and type(error).__name__ != "PanicException":
            raise
        raise DataError(
            "is not a workbook that can be read; it may be damaged or have a password",
            file=file,
            remedy="Save it again as XLSX or CSV.",
        ) from error
    return grids


@contextmanager
def _silenced() -> Iterator[None]:
    """The XLS parser logs harmless complaints, and prints its panics past ``sys.stderr``."""
    logging.getLogger("calamine").setLevel(logging.ERROR)
    try:
        kept = os.dup(_STDERR)
    except OSError:  # a program without a console
        yield
        return
    try:
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), _STDERR)
        yield
    finally:
        os.dup2(kept, _STDERR)
        os.close(kept)


def _inspect_archive(data: bytes, file: Path) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        check_count(unpacked, MAX_FILE_BYTES, "unpacked bytes", file)
        sheets = [name for name in archive.namelist() if name.startswith("xl/worksheets/sheet")]
        errors = [cell for name in sheets for cell in _ERROR_CELL.findall(archive.read(name))]
    if errors:
        warn(
            f"{file.name}: cells that hold a spreadsheet's error, such as {errors[0].decode()}, "
            f"were read as blank ({len(errors):,} in all)."
        )


def _load(book: ExcelReader, name: str, kind: Kind) -> pl.DataFrame:
    return pl.DataFrame(book.load_sheet(name, header_row=None, skip_rows=0, dtypes=kind))


def _grid(texts: pl.DataFrame, load: Callable[[Kind], pl.DataFrame], file: Path) -> Grid:
    """Where 1.234 was typed as text it is in doubt; a stored one then gets a zero to be sure."""
    cells, typed = list(map(_exact, texts, load("float"))), True
    doubts = [column.str.contains(TWO_WAY) & column.str.contains(r"\.") for column in cells]
    if any(doubt.any() for doubt in doubts):
        stored = [column.is_not_null() for column in load("boolean")]  # text is null here
        typed = not any((doubt & ~sure).any() for doubt, sure in zip(doubts, stored, strict=True))
        if not typed:
            cells = [
                (column + "0").zip_with(doubt & sure, column)
                for column, doubt, sure in zip(cells, doubts, stored, strict=True)
            ]
    return Grid(tidied(pl.DataFrame(cells)), file, typed=typed)


def _exact(texts: pl.Series, numbers: pl.Series) -> pl.Series:
    """As text, fastexcel rounds numbers to nine decimals and gives each date a time of day."""
    texts = texts.cast(pl.String).str.normalize("NFC")
    rounded = (texts.cast(pl.Float64, strict=False) != numbers).fill_null(False)
    texts = numbers.cast(pl.String).zip_with(rounded, texts).alias(texts.name)
    return texts.str.replace(r"^(\d{4}-\d\d-\d\d) 00:00:00$", "${1}")
