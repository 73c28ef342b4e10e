"""The sheets of an XLSX, XLS or ODS workbook."""

import io
import zipfile
from pathlib import Path

import polars as pl

from ...core.errors import DataError
from ...core.files import PathLike, read_input
from ...core.limits import MAX_FILE_BYTES, check_count
from .delimited import check_size
from .grid import Grid, tidied

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(head: bytes) -> bool:
    return head.startswith((_ZIP, _OLE))


def read_sheets(path: PathLike, *, hidden: bool = False) -> dict[str, Grid]:
    """Each sheet by name. Dates and times are ISO text."""
    import fastexcel

    file, data = Path(path), read_input(path)
    grids = {}
    try:
        if data.startswith(_ZIP):
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                unpacked = sum(member.file_size for member in archive.infolist())
            check_count(unpacked, MAX_FILE_BYTES, "unpacked bytes", file)
        book = fastexcel.read_excel(data)
        for name in book.sheet_names:
            texts = book.load_sheet(name, header_row=None, skip_rows=0, dtypes="string")
            check_size(texts.height, texts.width, file)
            if texts.width and (hidden or texts.visible == "visible"):
                numbers = book.load_sheet(name, header_row=None, skip_rows=0, dtypes="float")
                cells = map(_exact, pl.DataFrame(texts), pl.DataFrame(numbers))
                grids[name] = Grid(tidied(pl.DataFrame(list(cells))), file, typed=True)
    except (fastexcel.FastExcelError, zipfile.BadZipFile) as error:
        raise DataError(
            "is not a workbook that can be read; it may be damaged or have a password",
            file=file,
            remedy="Save it again as XLSX or CSV.",
        ) from error
    return grids


def _exact(texts: pl.Series, numbers: pl.Series) -> pl.Series:
    """As text, fastexcel rounds numbers to nine decimals and gives each date a time of day."""
    texts = texts.cast(pl.String)
    rounded = (texts.cast(pl.Float64, strict=False) != numbers).fill_null(False)
    texts = numbers.cast(pl.String).zip_with(rounded, texts).alias(texts.name)
    return texts.str.replace(r"^(\d{4}-\d\d-\d\d) 00:00:00$", "${1}")
