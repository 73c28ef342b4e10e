"""Calibration tables: known amounts and the areas that they gave."""

import polars as pl

from .layout import Layout
from .options import TableOptions
from .read import read_layout
from .sources import Source

_LAYOUT = Layout(
    numbers=("amount", "area", "weight", "area_standard", "amount_standard"),
    texts=("name", "run", "role", "amount_unit", "area_unit"),
    keys=("amount", "area"),
)


def read_calibration_table(source: Source, options: TableOptions | None = None) -> pl.DataFrame:
    """``amount`` and ``area``, with their units where the headers give them."""
    table = read_layout(source, _LAYOUT, options or TableOptions(), required=_LAYOUT.keys)
    rows = table.checked()
    for name in _LAYOUT.keys:
        column = table.column(name)
        if column and column.unit and f"{name}_unit" not in rows.columns:
            rows = rows.with_columns(pl.lit(column.unit).alias(f"{name}_unit"))
    return rows
