"""From a file, a grid or a frame to the one grid that holds the table."""

import io
from collections.abc import Callable
from pathlib import Path

import polars as pl

from ...core.errors import DataError
from ...core.files import PathLike, read_input
from ...core.journal import note, warn
from ...core.origin import without_origin
from .decode import decode_text
from .grid import Grid, grid_from_frame, grid_from_text
from .options import TableOptions
from .workbook import is_workbook, read_sheets

Source = PathLike | Grid | pl.DataFrame


def read_grid(
    source: Source,
    options: TableOptions | None = None,
    fits: Callable[[Grid], bool] = lambda grid: True,
) -> Grid:
    """The cells of a table. Of a workbook's sheets, the first that ``fits`` is taken."""
    options = options or TableOptions()
    if isinstance(source, Grid):
        return source
    if isinstance(source, pl.DataFrame):
        return grid_from_frame(without_origin(source))
    file, data = Path(source), read_input(source)
    if is_workbook(data):
        return _sheet(file, options, fits)
    if data.startswith(b"PAR1"):
        try:
            return grid_from_frame(pl.read_parquet(io.BytesIO(data)), file)
        except pl.exceptions.PolarsError as error:
            raise DataError("is a damaged Parquet file", file=file) from error
    text = decode_text(data, options.encoding, file=file, flag=options.flag("encoding"))
    return grid_from_text(text, file, options)


def _sheet(file: Path, options: TableOptions, fits: Callable[[Grid], bool]) -> Grid:
    sheets = read_sheets(file, hidden=options.sheet is not None)
    if not sheets:
        raise DataError("is empty", file=file)
    if options.sheet is not None:
        by_name = {str(number): grid for number, grid in enumerate(sheets.values(), 1)}
        by_name |= {name.casefold(): grid for name, grid in sheets.items()}
        if options.sheet.casefold() not in by_name:
            raise DataError(
                f"has no sheet {options.sheet!r} with cells in it",
                file=file,
                remedy=f"Give {options.flag('sheet')} one of: {', '.join(sheets)}.",
            )
        return by_name[options.sheet.casefold()]
    first, *others = [name for name, grid in sheets.items() if fits(grid)] or list(sheets)[:1]
    if others:
        warn(
            f"{file.name}: read the sheet {first!r} and not {', '.join(map(repr, others))}. "
            f"Choose with {options.flag('sheet')}."
        )
    elif len(sheets) > 1:
        note(f"{file.name}: read the sheet {first!r}.")
    return sheets[first]
