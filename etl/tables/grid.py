"""A file as a rectangle of text cells, before anything is known of what they mean."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from ...core.errors import DataError
from ...core.formulas import unguarded
from ...core.origin import ROW
from .aligned import split_aligned
from .delimited import FIELDS, check_size, split_delimited
from .options import TableOptions
from .separators import SPACES, find_separator

HEAD_ROWS = 200
"""How far down a header is looked for."""
_PADDING = " \t\n\r\u00a0\u2009\u202f\u200b\u200e\u200f\u2060\u3000"
_BINARY = re.compile(r"[\x01-\x08\x0e-\x19]|\0[^\0\s,;\"]\0")
_DECLARED = re.compile(r'\s*"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Grid:
    """``cells`` has the trimmed text columns c0, c1... and ``_row``, and no blank rows."""

    cells: pl.DataFrame
    file: Path | None = None
    separator: str | None = None
    typed: bool = False
    """Its numbers were stored as numbers, so a point in one is always decimal."""

    @property
    def columns(self) -> list[str]:
        return [name for name in self.cells.columns if name not in (ROW, FIELDS)]

    def rows(self, limit: int | None = None) -> list[tuple[str | None, ...]]:
        return self.cells.slice(0, limit).select(self.columns).rows()


def grid_from_text(
    text: str, file: Path | None = None, options: TableOptions | None = None, *, first_row: int = 1
) -> Grid:
    r"""
    >>> grid_from_text("rt;name\n\n6,5; hexanal\n").rows()
    [('rt', 'name'), ('6,5', 'hexanal')]
    """
    options = options or TableOptions()
    if len(_BINARY.findall(text, 0, 10_000)) > 2:
        raise DataError("is not a text table", file=file, remedy="Export it as CSV or XLSX.")
    text = unicodedata.normalize("NFC", text.replace("\0", ""))
    separator = options.separator
    if declared := _DECLARED.match(text):
        separator = separator or TableOptions(separator=declared[1]).separator
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    head = text[:100_000].split("\n")[:HEAD_ROWS]
    separator = separator or find_separator(head, list(options.columns.values()))
    if separator == SPACES:
        cells = _spread(split_aligned(pl.Series(text.expandtabs().split("\n"))), file)
        cells = cells.with_columns(pl.exclude(FIELDS).str.strip_chars('"'))
    else:
        cells = split_delimited(text, separator, file)
    if "'" in text:
        cells = cells.with_columns(unguarded(pl.exclude(FIELDS)))
    return Grid(tidied(cells, first_row), file, separator)


def grid_from_rows(
    rows: Iterable[Sequence[object]], file: Path | None = None, *, first_row: int = 1
) -> Grid:
    """Rows of cells that another reader has split."""
    texts = [[None if cell is None else str(cell) for cell in row] for row in rows]
    cells = _spread(pl.Series(texts, dtype=pl.List(pl.String)), file).drop(FIELDS)
    return Grid(tidied(cells, first_row), file)


def grid_from_frame(frame: pl.DataFrame, file: Path | None = None) -> Grid:
    """A frame with its column names as the header. Its first row is row 1."""
    frame = frame.select(n for n, kind in frame.schema.items() if not kind.is_nested())
    header = pl.DataFrame({name: [name] for name in frame.columns})
    cells = pl.concat([header, frame.cast(pl.String)])
    return Grid(tidied(cells, 0), file, typed=True)


def tidied(cells: pl.DataFrame, first_row: int = 1) -> pl.DataFrame:
    """Text columns in the form that a `Grid` holds."""
    names = [name for name in cells.columns if name != FIELDS]
    if not names:
        return pl.DataFrame(schema={"c0": pl.String, ROW: pl.Int64})
    cells = cells.rename({name: f"c{at}" for at, name in enumerate(names)})
    trimmed = (pl.nth(at).str.strip_chars(_PADDING) for at in range(len(names)))
    return (
        cells.lazy()
        .select(
            *(pl.when(cell != "").then(cell).alias(f"c{at}") for at, cell in enumerate(trimmed)),
            *([FIELDS] if FIELDS in cells.columns else []),
            (pl.int_range(pl.len()) + first_row).alias(ROW),
        )
        .filter(pl.any_horizontal(pl.exclude(ROW, FIELDS).is_not_null()))
        .collect()
    )


def _spread(lists: pl.Series, file: Path | None) -> pl.DataFrame:
    fields = lists.list.len().alias(FIELDS)
    width = max(fields.sort()[-1], 1) if len(lists) else 1
    check_size(len(lists), width, file)
    columns = (lists.list.get(at, null_on_oob=True).alias(f"c{at}") for at in range(width))
    return pl.DataFrame([*columns, fields])
