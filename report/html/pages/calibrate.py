"""The page of ``calibrate``, and the curves behind the amounts of ``quantify``."""

import polars as pl

from ....core.journal import Journal
from ...calibration import calibration_screen
from ...uncertain import plus_minus, significant
from ..blocks import Block, Page, Section, Tile, Tiles, aside
from ..plot.chart import Chart
from ..plot.marks import Band, Dots, Line, Mark
from ..tables import chosen_table, left_out, plain_tables, screen_blocks
from .fits import with_residuals

_MOST_CURVES = 60
_ROUNDED = pl.col("studentized", "recovery_percent").round(1)
_STANDARDS = {
    "amount": "Amount",
    "response": "Response",
    "fitted": "Fitted",
    "residual": "Residual",
    "studentized": "Studentized",
    "found": "Found",
    "recovery_percent": "Recovery, %",
}


def build(rows: pl.DataFrame, said: Journal) -> Page:
    standards = said.tables.get("standards")
    if "slope" not in rows.columns or standards is None:
        return Page("Calibration", plain_tables(rows), curves(said, pl.DataFrame(), tables=False))
    screen = calibration_screen(rows, standards)
    # A single curve's screen ends with its standards, which here follow the chart.
    answer = (
        screen_blocks(screen) if rows.height > 1 else [_tiles(rows), *screen_blocks(screen[:-1])]
    )
    return Page("Calibration", answer, curves(said, rows, tables=True))


def curves(said: Journal, results: pl.DataFrame, *, tables: bool) -> list[Block]:
    """A section a curve. ``results`` gives the unit, and the samples to mark by their ``name``."""
    standards, bands = said.tables.get("standards"), said.tables.get("calibration_curve")
    if standards is None or bands is None:
        return []
    keys = [key for key in ("sample", "name") if key in standards.columns]
    series, drawn = (table.partition_by(keys, as_dict=True) for table in (standards, bands))
    sections: list[Block] = []
    for key, points in list(series.items())[:_MOST_CURVES]:
        own = results.filter(pl.col("name").eq_missing(key[-1])) if results.height else results
        blocks = [_figure(points, drawn[key], own, added="sample" in keys)]
        blocks += [chosen_table(points.with_columns(_ROUNDED), _STANDARDS)] if tables else []
        sections.append(Section(", ".join(filter(None, key)) or "Curve and residuals", blocks))
    return [*sections, aside(left_out(len(sections), len(series), "curves"))]


def _figure(points: pl.DataFrame, band: pl.DataFrame, own: pl.DataFrame, *, added: bool) -> Block:
    first = own.row(0, named=True) if own.height else {}
    level = f"{100 * (1 - first['alpha']):g}% " if "alpha" in first else ""
    marks: list[Mark] = [
        Dots(points["amount"], points["response"], legend="additions" if added else "standards"),
        Line(band["amount"], band["fitted"], legend="fit"),
        Band(band["amount"], band["low"], band["high"], legend=f"its {level}confidence band"),
    ]
    if (response := first.get("response")) is not None and (amount := first["amount"]) is not None:
        half = first["amount_ci"] or 0
        marks += [
            Line([amount - half, amount + half], [response, response], "sample"),
            Dots([amount], [response], "dot sample", "sample"),
        ]
    unit = f", {first['amount_unit']}" if first.get("amount_unit") else ""
    chart = Chart(marks, f"Amount{' added' * added}{unit}", "Response", height=200)
    return with_residuals(chart, points["amount"], points["residual"])


def _tiles(rows: pl.DataFrame) -> Tiles:
    row = rows.row(0, named=True)
    unit = f", {row['amount_unit']}" if row["amount_unit"] else ""
    tiles = [
        Tile(significant(row["lod"], 3), f"detection limit{unit}"),
        Tile(significant(row["loq"], 3) if row["loq"] else "none", f"quantification limit{unit}"),
        Tile(f"{row['r_squared']:.5f}", "r²"),
    ]
    if row.get("amount") is not None:
        label = f"amount{unit}" + (f": {row['flag']}" if row["flag"] else "")
        style = "flag" if row["flag"] else ""
        tiles.insert(0, Tile(plus_minus(row["amount"], row["amount_ci"]), label, style))
    return Tiles(tiles)
