"""A vendor's table of text cells, read as canonical peaks.

Only the columns whose meaning is the same everywhere become canonical. The others are kept as
text under names that begin with ``vendor_``.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import polars as pl

from ...core.journal import note
from ...core.origin import ROW
from ...core.peak_frame import PEAK_NUMBERS, PEAK_TEXTS
from ..tables.columns import missing_column, name_columns
from ..tables.grid import Grid, grid_from_rows
from ..tables.header import Header
from ..tables.layout import Column, Layout
from ..tables.numbers import cleaned
from ..tables.read import fill_table
from ..tables.vocabulary import LOOSE, key_of, meaning_of
from .lines import Line
from .source import Source
from .units import area_unit_of, tidy_measures

_NUMBERS = (
    *("rt", "ri", "area", "height", "width", "area_percent"),
    *("rt_start", "rt_end", "width_base", "width_vendor"),
)
_TEXTS = ("peak", "name", "cas")
_NAMED = 4


@dataclass(frozen=True)
class Block:
    titles: Sequence[str]
    rows: Sequence[Line]
    area_unit: str | None = None
    """For an area whose title gives no unit."""
    width_is: str = "width_vendor"
    """What this vendor means by a plain "Width"."""
    labels: Sequence[str] = ()
    """Which of run and signal the table may have as columns."""
    typed: bool = False


def read_block(block: Block, source: Source) -> pl.DataFrame:
    """The peaks that were found, which may be none."""
    options = source.options
    layout = _layout(block, source)
    titles = [_title(title, block, source) for title in block.titles]
    header = Header(titles, 0, 0, recognised=True)
    grid = _grid(block, source)
    columns = name_columns(grid, header, layout, options)
    known = {column.name: column for column in columns if column.known}
    if "rt" not in known:
        raise missing_column(["rt"], titles, grid, options.flag("column"))
    times = cleaned(grid.cells[known["rt"].cells])
    if not times.count():
        return pl.DataFrame(schema={"rt": pl.Float64})
    if options.decimal is None and not block.typed:  # a time is never written in thousands
        options = replace(options, decimal="," if times.str.contains(",").any() else ".")
    timed = replace(grid, cells=grid.cells.filter(times.is_not_null()))
    peaks = fill_table(timed, header, _kept(columns, timed), options).checked()
    if "area" in known:
        unit = area_unit_of(known["area"].header) or block.area_unit
        peaks = peaks.with_columns(area_unit=pl.lit(unit, pl.String))
    elif "area_percent" in known:
        peaks = peaks.rename({"area_percent": "area"}).with_columns(area_unit=pl.lit("%"))
    peaks = found_peaks(peaks)
    _note_not_found(grid, peaks, known.get("name"), source)
    return tidy_measures(peaks)


def found_peaks(peaks: pl.DataFrame) -> pl.DataFrame:
    """Vendors list a compound that they looked for in vain with a size of 0, or with none."""
    sizes = [name for name in ("area", "height") if name in peaks.columns]
    return peaks.filter(pl.coalesce(sizes).fill_null(0) != 0) if sizes else peaks


def _layout(block: Block, source: Source) -> Layout:
    by_hand = source.options.columns
    numbers = (*_NUMBERS, *(name for name in by_hand if name in PEAK_NUMBERS))
    texts = (*_TEXTS, *block.labels, *(name for name in by_hand if name in PEAK_TEXTS))
    return Layout(numbers, texts, ("rt",))


def _title(title: str, block: Block, source: Source) -> str:
    title = " ".join(title.split())
    meaning = meaning_of(title, ["width"])
    by_hand = key_of(title) in map(key_of, source.options.columns.values())
    if by_hand or meaning is None or meaning.rank != LOOSE:
        return title
    if re.search(r"\d", title):  # at some other height, as in "Width (5%)"
        return f"vendor {title}"
    return f"{block.width_is} [{meaning.unit}]" if meaning.unit else block.width_is


def _grid(block: Block, source: Source) -> Grid:
    width = len(block.titles)
    for row in block.rows:
        if any(row.cells[width:]):
            cause = f"a row has {len(row.cells)} cells under a header of {width}"
            raise source.cut_short(cause, row.number)
    blank = [None] * width  # gives a table without rows its columns
    grid = grid_from_rows([*(row.cells[:width] for row in block.rows), blank], first_row=0)
    numbers = pl.Series(ROW, [row.number for row in block.rows], pl.Int64).gather(grid.cells[ROW])
    return Grid(grid.cells.with_columns(numbers), source.path, typed=block.typed)


def _kept(columns: Sequence[Column], grid: Grid) -> list[Column]:
    """The canonical columns, and those of the vendor's own that hold more than zeros."""
    kept = {column.name: column for column in columns if column.known}
    for column in columns:
        cells = grid.cells[column.cells]
        if not column.known and not cells.str.contains(r"^(?:[0.,-]+|n\.a\.)$").all():
            words = re.findall(r"[^\W_]+", column.header.casefold().replace("%", " percent"))
            name = "vendor_" + "_".join(words or [column.cells]).removeprefix("vendor_")
            name = f"{name}_{column.cells}" if name in kept else name
            kept[name] = column._replace(name=name)
    return list(kept.values())


def _note_not_found(grid: Grid, peaks: pl.DataFrame, name: Column | None, source: Source) -> None:
    absent = grid.cells.filter(~pl.col(ROW).is_in(peaks[ROW].implode()))
    if name and (names := [n for n in absent[name.cells].drop_nulls() if n != "n.a."]):
        listed = "; ".join(names[:_NAMED]) + (
            f" and {len(names) - _NAMED} more" * (len(names) > _NAMED)
        )
        note(f"{source.path.name}: listed but not found, so left out: {listed}.")
    elif not name and absent.height:
        note(f"{source.path.name}: rows without an area were left out: {absent.height}.")
