"""The one path from a file to a frame: grid, header, columns, rows of data, values."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import polars as pl

from ...core.errors import DataError
from ...core.origin import FILE, ROW, fault, without_origin
from .area_columns import stack_areas
from .body import data_rows
from .columns import missing_column, name_columns
from .delimited import FIELDS
from .grid import Grid
from .header import Header, find_header
from .layout import BLOCK, Column, Layout
from .numbers import cleaned, to_floats
from .options import TableOptions
from .sources import Source, read_grid
from .values import parse_columns
from .vocabulary import WORDS

_PROBLEM = "_problem"


@dataclass(frozen=True, eq=False)
class Table:
    """``frame`` has the ``columns`` and the origin. The two series run beside its rows."""

    frame: pl.DataFrame
    columns: list[Column]
    problems: pl.Series
    """Why a row could not be read, or null."""
    blocks: pl.Series
    """How often the header has been repeated above a row."""

    def column(self, name: str) -> Column | None:
        return next((c for c in self.columns if c.known and c.name == name), None)

    def checked(self) -> pl.DataFrame:
        """The frame, if every row could be read."""
        bad = self.problems.is_not_null()
        if bad.any():
            cause, _, remedy = self.problems.filter(bad)[0].partition("\n")
            more = f" ({bad.sum() - 1:,} more rows have faults)" if bad.sum() > 1 else ""
            raise fault(self.frame.filter(bad), cause + more, remedy)
        return self.frame


def read_table(
    source: Source,
    options: TableOptions | None = None,
    *,
    numbers: Sequence[str] = (),
    texts: Sequence[str] = (),
    required: Sequence[str] = (),
) -> pl.DataFrame:
    """Any table, under its own headers, with the columns that hold only numbers as numbers.

    Given ``numbers`` or ``texts``, it finds those canonical columns by their synonyms, passes the
    others through as text, and adds each row's origin.
    """
    options = options or TableOptions()
    if not numbers and not texts:
        return _as_found(read_grid(source, options), options)
    layout = Layout(tuple(numbers), tuple(texts), tuple(required))
    return read_layout(source, layout, options, required).checked()


def read_layout(
    source: Source, layout: Layout, options: TableOptions, required: Sequence[str] = ()
) -> Table:
    """A table of one kind, with all of the ``required`` columns."""
    grid = grid_for(source, layout, options)
    if options.area_columns:
        return _read_each_area(grid, layout, options, required)
    header = find_header(grid, layout, options)
    columns = name_columns(grid, header, layout, options)
    found = {column.name.partition(" ")[0] for column in columns if column.known}
    for names in [layout.keys or layout.names, *([name] for name in required)]:
        if found.isdisjoint(names):
            raise missing_column(names, header.titles, grid, options.flag("column"))
    table = fill_table(grid, header, columns, options, layout.optional)
    if isinstance(source, pl.DataFrame):  # its rows may have an origin of their own
        origin = [
            source[n].gather(table.frame[ROW] - 1) for n in (FILE, ROW) if n in source.columns
        ]
        return replace(table, frame=table.frame.with_columns(origin))
    return table


def _read_each_area(
    grid: Grid, layout: Layout, options: TableOptions, required: Sequence[str]
) -> Table:
    each = (
        replace(options, columns={**options.columns, "area": area}, area_columns=())
        for area in options.area_columns
    )
    tables = [read_layout(grid, layout, own, required) for own in each]
    frame = stack_areas([(table.checked(), table.columns) for table in tables])
    if frame.is_empty():
        raise DataError("has no area in any of those columns", file=grid.file)
    blocks = pl.zeros(frame.height, pl.UInt32, eager=True)
    return Table(frame, tables[0].columns, blocks.cast(pl.String).clear(frame.height), blocks)


def grid_for(source: Source, layout: Layout, options: TableOptions) -> Grid:
    """The grid, not empty, in which a table of this kind is to be looked for."""
    grid = read_grid(source, options, lambda sheet: find_header(sheet, layout, options).recognised)
    if grid.cells.is_empty():
        raise DataError("is empty" if grid.file else "the table is empty", file=grid.file)
    return grid


def fill_table(
    grid: Grid,
    header: Header,
    columns: Sequence[Column],
    options: TableOptions,
    optional: Sequence[str] = (),
) -> Table:
    """Read the rows below a header into columns that have been named."""
    rows = data_rows(grid, header, columns)
    if rows.is_empty():
        cause = "has a header but no rows" if grid.file else "the table has no rows"
        raise DataError(cause, file=grid.file)
    parsed = parse_columns(rows, [c for c in columns if c.numeric], grid, options)
    problems, kept, values = [_overflow(grid, header, columns, options)], [], []
    for column in columns:
        if column.numeric and column.name in optional and parsed[column.name][1].any():
            column = Column(column.cells, column.header, f"{column.name}_text")
        kept.append(column)
        if not column.numeric:
            values.append(_text(rows[column.cells], column))
            continue
        numbers, unread = parsed[column.name]
        values.append(numbers)
        if unread.any():
            problems.append(pl.when(unread).then(_not_a_number(column)))
    frame = pl.DataFrame([*values, rows[ROW]])
    if grid.file:
        frame = frame.with_columns(pl.lit(str(grid.file)).alias(FILE))
    said = rows.with_columns(pl.coalesce(problems).alias(_PROBLEM))[_PROBLEM]
    return Table(frame, kept, said, rows[BLOCK])


def _text(cells: pl.Series, column: Column) -> pl.Series:
    if column.known and column.name != "run":
        blank = cells.str.to_lowercase().is_in(WORDS["blank_texts"]).fill_null(False)
        cells = cells.set(blank, None) if blank.any() else cells
    if column.known and column.name == "role":
        roles = {word: role for role, words in WORDS["roles"].items() for word in words}
        cells = cells.str.to_lowercase().replace_strict(roles, default=cells)
    return cells.alias(column.name)


def _not_a_number(column: Column) -> pl.Expr:
    cell = pl.col(column.cells)
    remedy = (
        pl.when(cell.str.contains(r"^\d{4}-\d\d-\d\d|^\d\d?[-. ]+\p{L}{3}"))
        .then(pl.lit("If a spreadsheet made a date of it, type the number again."))
        .otherwise(pl.lit("Correct the cell, or leave it blank."))
    )
    shown = cell.str.slice(0, 40).str.replace_all(r"\s", " ")
    return pl.concat_str(pl.lit(f"{column.name} '"), shown, pl.lit("' is not a number\n"), remedy)


def _overflow(
    grid: Grid, header: Header, columns: Sequence[Column], options: TableOptions
) -> pl.Expr:
    """Cells beyond the header's end mean that a separator within a cell has shifted the row."""
    if FIELDS not in grid.cells.columns or header.start == header.end:
        return pl.lit(None, pl.String)
    width = grid.cells[FIELDS][header.start]
    beyond = pl.any_horizontal(False, *(pl.col(c).is_not_null() for c in grid.columns[width:]))
    if grid.separator == ",":  # the cell that was pushed out may have been blank
        last, fields = pl.col(grid.columns[width - 1]), pl.col(FIELDS)
        named = columns[-1].name == "name" and columns[-1].cells == grid.columns[width - 1]
        odd = (fields == width).any() | (last.str.contains(r"^[\d.]+$") & named)
        beyond |= (fields > width) & last.is_not_null() & odd
    return pl.when(beyond).then(
        pl.concat_str(
            pl.lit("the row has "),
            pl.col(FIELDS),
            pl.lit(
                f" cells but the header has {width}\nPut quotes around a cell that holds "
                f"{grid.separator!r}, or give the right {options.flag('separator')}."
            ),
        )
    )


def _as_found(source: Grid, options: TableOptions) -> pl.DataFrame:
    grid = grid_for(source, Layout(), options)
    header = find_header(grid, Layout(), options)
    body = grid.cells.slice(header.end)
    columns = [
        column._replace(name=f"#{at} {column.name}", numeric=_holds_numbers(body[column.cells]))
        for at, column in enumerate(name_columns(grid, header, Layout(), options))
    ]
    table = fill_table(grid, header, columns, replace(options, time_unit=None))
    frame = without_origin(table.checked()).rename(lambda name: name.partition(" ")[2])
    whole = (
        values.cast(pl.Int64)
        for values, column in zip(frame, columns, strict=True)
        if column.numeric and body[column.cells].str.contains(r"^[+-]?\d{1,15}$").all()
    )
    return frame.with_columns(whole)


def _holds_numbers(cells: pl.Series) -> bool:
    """Codes with leading zeros, and those too long for a float, stay text."""
    numbers = cleaned(cells)
    coded = cells.str.contains(r"^(0\d+|\d{16,})$").any()
    return not coded and 0 < to_floats(numbers, ".").count() == numbers.count()
