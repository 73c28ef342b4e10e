"""Reading the tables that go with the peaks: standards and sample sheets."""

import re
from dataclasses import replace

import polars as pl

from ..core.errors import DataError
from ..core.journal import note
from ..core.origin import FILE, ROW, file_of
from ..etl.tables.grid import Grid
from ..etl.tables.header import find_header
from ..etl.tables.layout import Layout
from ..etl.tables.options import TableOptions
from ..etl.tables.read import Table, grid_for, read_layout
from ..etl.tables.sources import Source
from ..etl.tables.vocabulary import meaning_of
from .units import unit_ratio

SHEET_NUMBERS = ("dilution", "sample_mass", "volume", "abv", "density", "amount_standard", "added")

_STANDARDS = Layout(
    numbers=(
        "amount",
        "area",
        "height",
        "rt",
        "weight",
        "area_standard",
        "amount_standard",
        "added",
    ),
    texts=("name", "run", "role", "amount_unit", "area_unit"),
    keys=("amount", "added"),
    optional=("rt", "height"),
)
_SHEET = Layout(numbers=SHEET_NUMBERS, texts=("run", "sample"), keys=("run", "sample"))
_BESIDE_PEAKS = Layout((*SHEET_NUMBERS, "area_standard"), ("peak", "sample", "amount_unit"))
_SYMBOL = re.compile(r"(?i)[xcхс]\s*($|[,(\[/])")
"""For an amount, in Latin or Cyrillic, perhaps before a unit."""
_FIXED_UNITS = {"sample_mass": "g", "volume": "mL", "density": "g/mL"}


def read_standards(source: Source, options: TableOptions | None = None) -> pl.DataFrame:
    """Standards: ``amount`` with ``area`` or ``height``, or with the ``run`` it was in."""
    options = options or TableOptions()
    grid = grid_for(source, _STANDARDS, options)
    kept = source if isinstance(source, pl.DataFrame) else grid  # a frame has its own origin
    table = read_layout(kept, _STANDARDS, _two_columns(grid, options))
    rows = _with_units(table)
    if (area := table.column("area")) and area.unit and "area_unit" not in rows.columns:
        rows = rows.with_columns(area_unit=pl.lit(area.unit))
    return rows if "amount" in rows.columns else rows.rename({"added": "amount"})


def _two_columns(grid: Grid, options: TableOptions) -> TableOptions:
    """After a column of amounts, the only other is the response, whatever its header."""
    if options.columns or len(grid.columns) != 2:
        return options
    titles = find_header(grid, _STANDARDS, options).titles
    found = [meaning_of(title, _STANDARDS.names) for title in titles]
    names = [meaning.name if meaning else None for meaning in found]
    names = ["amount" if _SYMBOL.match(t) else name for t, name in zip(titles, names, strict=True)]
    if all(found) or (names != ["amount", None] and set(names) != {"amount", "area"}):
        return options
    at = names.index("amount")
    note(f"{titles[at]!r} is taken for the amount and {titles[1 - at]!r} for the response.")
    return replace(options, columns={"amount": str(at + 1), "area": str(2 - at)})


def read_sample_sheet(source: Source, options: TableOptions | None = None) -> pl.DataFrame:
    """A row a run: its sample, dilution, mass, volume, alcohol strength and so on."""
    rows = _with_units(read_layout(source, _SHEET, options or TableOptions()))
    return rows if "run" in rows.columns else rows.rename({"sample": "run"})


def with_sheet_columns(peaks: pl.DataFrame, options: TableOptions | None = None) -> pl.DataFrame:
    """Read the columns of a sample sheet that a peak table carries, under any of their headers."""
    headers = [
        header
        for header, kind in peaks.schema.items()
        if (meaning := meaning_of(header, _BESIDE_PEAKS.names))
        and meaning.name != "peak"
        and not (header == meaning.name and (kind.is_numeric() or header in _BESIDE_PEAKS.texts))
    ]
    if not headers:
        return peaks
    cells = peaks.select(pl.int_range(pl.len()).cast(pl.String).alias("peak"), *headers)
    try:
        rows = _with_units(read_layout(cells, _BESIDE_PEAKS, options or TableOptions()))
    except DataError as error:
        raise DataError(error.cause, file=file_of(peaks), remedy=error.remedy) from error
    return peaks.drop(headers).with_columns(*rows.drop("peak", FILE, ROW, strict=False))


def _with_units(table: Table) -> pl.DataFrame:
    """Honour the units in the headers: convert masses and volumes, and keep that of amounts."""
    rows = table.checked()
    units = {column.name: column.unit for column in table.columns if column.known and column.unit}
    unit = units.get("amount") or units.get("added") or units.get("amount_standard")
    if unit and "amount_unit" not in rows.columns:
        rows = rows.with_columns(amount_unit=pl.lit(unit))
    for name, wanted in (_FIXED_UNITS | {"amount_standard": unit}).items():
        if wanted and name in units:
            if (ratio := unit_ratio(units[name], wanted)) is None:
                cause = f"{name} is in {units[name]}, which cannot be converted to {wanted}"
                raise DataError(cause, file=file_of(rows), remedy=f"Give it in {wanted}.")
            rows = rows.with_columns(pl.col(name) * ratio)
    return rows
