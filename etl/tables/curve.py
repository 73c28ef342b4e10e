"""Two columns of numbers, with or without a header: a trace, or a set of standards."""

from dataclasses import dataclass, replace

import polars as pl

from ...core.arrays import Floats
from ...core.errors import DataError
from ...core.journal import note
from ...core.units import TimeUnit
from .columns import name_columns
from .grid import HEAD_ROWS
from .header import find_header
from .layout import Column, Layout
from .numbers import looks_numeric
from .options import TableOptions
from .read import fill_table, grid_for
from .sources import Source
from .vocabulary import meaning_of, scale_of

_LAYOUT = Layout(numbers=("x", "y"))
_COUNTERS = ("", "#", "point", "#point", "index", "no", "no.", "scan")


@dataclass(frozen=True, eq=False)
class Curve:
    """The values as the file has them, with its headers and their units."""

    x: Floats
    y: Floats
    x_name: str = ""
    y_name: str = ""
    x_unit: str = ""
    y_unit: str = ""

    def minutes(self, time_unit: TimeUnit | None = None) -> Floats:
        """``x`` in minutes, from the unit given, or else from that of its header."""
        times, per = scale_of(time_unit or self.x_unit, "time") or (1, 1)
        return self.x * times / per


def read_curve(
    source: Source,
    options: TableOptions | None = None,
    *,
    x: str | None = None,
    y: str | None = None,
) -> Curve:
    """The columns with the canonical names ``x`` and ``y``, or else the first two of numbers.

    >>> read_curve(pl.DataFrame({"Time (s)": [30, 60], "pA": [1, 2]})).minutes().tolist()
    [0.5, 1.0]
    """
    options = options or TableOptions()
    axes = {x or "x": "x", y or "y": "y"}
    options = replace(options, columns={axes.get(n, n): h for n, h in options.columns.items()})
    grid = grid_for(source, _LAYOUT, options)
    header = find_header(grid, _LAYOUT, options)
    columns = name_columns(grid, header, _LAYOUT, options)
    body = grid.cells.slice(header.end, HEAD_ROWS)
    chosen = _axes(columns, body, {"x": x, "y": y})
    if len(chosen) < 2:
        raise DataError(
            "does not hold two columns of numbers",
            file=grid.file,
            remedy=f"Check {options.flag('separator')}, or add {options.flag('column')} y=HEADER.",
        )
    rows = fill_table(grid, header, chosen, options).checked()
    whole = rows.drop_nulls(["x", "y"])
    if whole.height < rows.height:
        note(f"Rows with a blank cell were left out: {rows.height - whole.height}.")
    first, second = sorted(chosen, key=lambda column: column.name)
    return Curve(
        whole["x"].to_numpy(writable=True),
        whole["y"].to_numpy(writable=True),
        *(first.header, second.header),
        *(first.unit or "", second.unit or ""),
    )


def _axes(columns: list[Column], body: pl.DataFrame, wanted: dict[str, str | None]) -> list[Column]:
    chosen = {column.name: column for column in columns if column.known}
    free = [c for c in columns if not c.known and _mostly_numbers(body[c.cells])]
    if len(free) + len(chosen) > 2 and free and _counts_rows(free[0], body):
        free.pop(0)
    for axis, name in wanted.items():
        named = [column for column in free if name and meaning_of(column.header, [name])]
        if axis not in chosen and named:
            chosen[axis] = free.pop(free.index(named[0]))
    guessed = [axis for axis in wanted if axis not in chosen][: len(free)]
    chosen |= dict(zip(guessed, free, strict=False))
    if guessed and len(free) > len(guessed):
        taken = " and ".join(repr(chosen[axis].name) for axis in wanted)
        note(f"Of several columns, read {taken}. Choose with --column x=HEADER or y=HEADER.")
    return [c._replace(name=axis, known=True, numeric=True) for axis, c in chosen.items()]


def _mostly_numbers(cells: pl.Series) -> bool:
    return sum(map(looks_numeric, cells)) * 2 > cells.count()


def _counts_rows(column: Column, body: pl.DataFrame) -> bool:
    steps = body[column.cells].cast(pl.Int64, strict=False).diff().slice(1)
    return column.header.casefold() in _COUNTERS and bool((steps == 1).fill_null(False).all())
