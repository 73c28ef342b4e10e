"""A ladder that is laid out across the page: a row of alkanes above a row of times."""

from dataclasses import replace
from itertools import pairwise

import polars as pl

from ...core.alkanes import carbon_number
from ...core.journal import note
from ...core.origin import ROW
from .grid import HEAD_ROWS, Grid
from .numbers import looks_numeric
from .vocabulary import meaning_of, unit_of


def upright(grid: Grid) -> Grid:
    """Such a ladder as two columns under a header. Any other grid is left as it is."""
    if not 2 <= grid.cells.height <= HEAD_ROWS or len(grid.columns) < 3:
        return grid
    *titles, alkanes, times = grid.rows()
    if any(sum(cell is not None for cell in title) > 1 for title in titles):
        return grid
    rungs = [pair for pair in zip(alkanes, times, strict=True) if any(pair)]
    (corner, label), labelled = rungs[0], not _carbons(rungs[0][0])
    rungs = rungs[labelled:]
    if not _is_series([alkane for alkane, _ in rungs], labelled=labelled):
        return grid
    if labelled and (looks_numeric(label) or meaning_of(corner or "", ["rt"])):
        return grid
    note("The ladder was read across: a row of alkanes, and their times below.")
    unit = unit_of(label) if labelled and label else None
    rows = [("carbon", f"rt ({unit})" if unit else "rt"), *rungs]
    cells = pl.DataFrame(rows, {"c0": pl.String, "c1": pl.String}, orient="row")
    return replace(grid, cells=cells.with_columns(pl.lit(grid.cells[ROW][-1], pl.Int64).alias(ROW)))


def _carbons(cell: str | None) -> int | None:
    if not cell:
        return None
    return int(cell) if cell.isdecimal() and len(cell) < 3 else carbon_number(cell)


def _is_series(cells: list[str | None], *, labelled: bool) -> bool:
    """Bare numbers could be a row of an upright table, unless they count up evenly."""
    carbons = [count for cell in cells if (count := _carbons(cell))]
    steps = {after - before for before, after in pairwise(carbons)}
    if len(carbons) < len(cells) or not steps or min(steps) <= 0:
        return False
    return labelled or not any(map(looks_numeric, cells)) or steps in ({1}, {2})
