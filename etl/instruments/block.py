"""A vendor's table of text cells, read as canonical peaks.

Only the columns whose meaning is the same everywhere become canonical. The others are kept as
text under names that begin with ``vendor_``.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import polars as pl

from ...core.journal import note, warn
from ...core.origin import ROW
from ...core.peak_frame import PEAK_NUMBERS, PEAK_TEXTS
from ..tables.columns import missing_column, name_columns
from ..tables.grid import Grid, grid_from_rows
from ..tables.header import Header
from ..tables.layout import Column, Layout
from ..tables.numbers import cleaned
from ..tables.read import fill_table
from ..tables.vocabulary import LOOSE, key_of, meaning_of
from .channel import no_peaks
from .lines import Line
from .source import Source
from .units import area_unit_of, tidy_measures

_NUMBERS = (
    *("rt", "ri", "area", "height", "width", "area_percent"),
    *("rt_start", "rt_end", "width_base", "width_vendor"),
)
_TEXTS = ("peak", "name", "cas")
_ADDED = {"role", "phase", "phase_polar", "rrf", *(name for name in PEAK_NUMBERS if "_" in name)}
_IDLE = re.compile(r"[0.,-]*|n\.a\.")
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
    for row in block.rows:
        if any(row.cells[len(block.titles) :]):
            cause = f"a row has {len(row.cells)} cells under a header of {len(block.titles)}"
            raise source.cut_short(cause, row.number)
    options = source.options
    layout = _layout(block, source)
    if not options.columns:  # which may count the columns
        block = _without_idle_columns(block, layout)
    titles = [_title(title, block, source) for title in block.titles]
    header = Header(titles, 0, 0, recognised=True)
    grid = _grid(block, source)
    columns = name_columns(grid, header, layout, options)
    known = {column.name: column for column in columns if column.known}
    if "rt" not in known:
        raise missing_column(["rt"], titles, grid, options.flag("column"))
    times = cleaned(grid.cells[known["rt"].cells])
    if not times.count():
        return no_peaks()
    if options.decimal is None and not block.typed:  # a time is never written in thousands
        options = replace(options, decimal="," if times.str.contains(",").any() else ".")
    timed = replace(grid, cells=grid.cells.filter(times.is_not_null()))
    peaks = fill_table(timed, header, _kept(columns), options).checked()
    if "area" in known:
        unit = area_unit_of(known["area"].header) or block.area_unit
        peaks = peaks.with_columns(area_unit=pl.lit(unit, pl.String))
    elif "area_percent" in known:
        peaks = peaks.rename({"area_percent": "area"}).with_columns(area_unit=pl.lit("%"))
    peaks = found_peaks(peaks)
    _tell_left_out(grid, peaks, known, source.path.name)
    return tidy_measures(peaks)


def found_peaks(peaks: pl.DataFrame) -> pl.DataFrame:
    """Vendors list a compound that they looked for in vain with a size of 0, or with none."""
    sizes = [name for name in ("area", "height") if name in peaks.columns]
    return peaks.filter(pl.coalesce(sizes).fill_null(0) != 0) if sizes else peaks


def _layout(block: Block, source: Source) -> Layout:
    """With the columns that a user has named by hand, or has added to the export."""
    added = [title.casefold() for title in block.titles if title.casefold() in _ADDED]
    named = [*source.options.columns, *added]
    numbers = (*_NUMBERS, *(name for name in named if name in PEAK_NUMBERS))
    texts = (*_TEXTS, *block.labels, *(name for name in named if name in PEAK_TEXTS))
    return Layout(numbers, texts, ("rt",))


def _without_idle_columns(block: Block, layout: Layout) -> Block:
    """Vendors export dozens of columns that hold nothing but zeros."""
    kept = [
        at
        for at, title in enumerate(block.titles)
        if meaning_of(title, layout.names)
        or not all(_IDLE.fullmatch(r.cell(at)) for r in block.rows)
    ]
    rows = [Line(row.number, [row.cell(at) for at in kept]) for row in block.rows]
    return replace(block, titles=[block.titles[at] for at in kept], rows=rows)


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
    blank = [None] * width  # gives a table without rows its columns
    grid = grid_from_rows([*(row.cells[:width] for row in block.rows), blank], first_row=0)
    numbers = pl.Series(ROW, [row.number for row in block.rows], pl.Int64).gather(grid.cells[ROW])
    return Grid(grid.cells.with_columns(numbers), source.path, typed=block.typed)


def _kept(columns: Sequence[Column]) -> list[Column]:
    """The canonical columns, and the vendor's own under names that cannot be mistaken for them."""
    kept = {column.name: column for column in columns if column.known}
    for column in columns:
        if not column.known:
            words = re.findall(r"[^\W_]+", column.header.casefold().replace("%", " percent"))
            name = "vendor_" + "_".join(words or [column.cells]).removeprefix("vendor_")
            name = f"{name}_{column.cells}" if name in kept else name
            kept[name] = column._replace(name=name)
    return list(kept.values())


def _tell_left_out(grid: Grid, peaks: pl.DataFrame, known: dict[str, Column], file: str) -> None:
    absent = grid.cells.filter(~pl.col(ROW).is_in(peaks[ROW].implode()))
    if absent.is_empty():
        return
    if "area" in known:
        sized = absent[known["area"].cells].str.contains("[1-9]").fill_null(False)
        if sized.any():
            rows = _listed(absent[ROW].filter(sized))
            warn(f"{file}: left out, with an area but no time: row {rows}.")
        absent = absent.filter(~sized)
    if "name" not in known:
        if absent.height:
            note(f"{file}: left out, without an area: row {_listed(absent[ROW])}.")
    elif len(names := absent[known["name"].cells].replace("n.a.", None).drop_nulls()):
        note(f"{file}: listed but not found, so left out: {_listed(names)}.")


def _listed(items: pl.Series) -> str:
    more = f" and {len(items) - _NAMED} more" if len(items) > _NAMED else ""
    return "; ".join(map(str, items[:_NAMED])) + more
