"""A vendor's slice table: the baseline is gone, and each slice has its mass already."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.errors import DataError
from ...core.journal import warn
from ...etl.tables.grid import Grid
from ...etl.tables.layout import Layout
from ...etl.tables.options import TableOptions
from ...etl.tables.read import read_layout
from .columns import (
    POSITIONS,
    VISCOSITIES,
    filled,
    first_with_values,
    masses_of,
    positions_of,
    viscosities_of,
)

MASSES = ("slice_mw", "mw", "log_mw")
AMOUNTS = ("slice_area", "area", "mass_fraction", "dw_dlogm", "cumulative_percent")
_HEIGHTS = ("height", "signal")
LAYOUT = Layout((*POSITIONS, *MASSES, *AMOUNTS, *_HEIGHTS, *VISCOSITIES))

_NEARLY_WHOLE = 0.9


@dataclass(frozen=True, eq=False)
class Slices:
    """``rows`` has ``weight``, and what the table has of mass, volume and viscosity."""

    rows: pl.DataFrame
    unit: str
    file: Path | None


def read_slices(grid: Grid, options: TableOptions) -> Slices:
    table = read_layout(grid, LAYOUT, options)
    rows = table.checked()
    mass = masses_of(table, "slice_mw", "mw")
    volume, unit = positions_of(table) or (None, "")
    found = {
        "weight": _weights(rows, mass, volume, grid.file),
        "mass": mass,
        "volume": volume,
        "viscosity": viscosities_of(table),
    }
    _doubt_excerpt(rows)
    return Slices(pl.DataFrame({n: v for n, v in found.items() if v is not None}), unit, grid.file)


def widths(centres: Floats) -> Floats:
    """How much of the axis each slice stands for, in any order. Equal centres share theirs.

    >>> widths(np.array([4.0, 1.0, 2.0])).tolist()
    [2.0, 1.0, 1.5]
    """
    distinct, group, counts = np.unique(centres, return_inverse=True, return_counts=True)
    spacing = np.gradient(distinct) if len(distinct) > 1 else np.ones(1)
    return np.asarray((spacing / counts)[group])


def _weights(
    rows: pl.DataFrame, mass: Floats | None, volume: Floats | None, file: Path | None
) -> Floats:
    if name := first_with_values(rows, "slice_area", "area", "mass_fraction"):
        return filled(rows, name)
    if mass is not None and first_with_values(rows, "dw_dlogm"):
        return filled(rows, "dw_dlogm") * widths(np.log10(mass))
    if volume is not None and (name := first_with_values(rows, *_HEIGHTS)):
        return filled(rows, name) * widths(volume)
    if mass is not None and len(mass) > 1 and first_with_values(rows, "cumulative_percent"):
        order = np.argsort(mass)
        steps = np.gradient(filled(rows, "cumulative_percent")[order])
        return np.asarray(steps[np.argsort(order)] * np.sign(steps.sum()))
    raise DataError(
        "has molar masses, but no column that says how much there is of each",
        file=file,
        remedy="Name it with --column slice_area=HEADER. Standards go after --standards.",
    )


def _doubt_excerpt(rows: pl.DataFrame) -> None:
    if not first_with_values(rows, "cumulative_percent") or rows.height < 2:
        return
    sums = rows["cumulative_percent"].drop_nulls().to_numpy()
    whole = 100 if sums.max() > 1.01 else 1
    covered = np.ptp(sums) / whole * rows.height / (rows.height - 1)
    if covered < _NEARLY_WHOLE:
        warn(
            f"By their cumulative column the slices hold only {covered:.0%} of the sample. "
            "The averages are of that part alone."
        )
