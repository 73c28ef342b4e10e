"""The pages of ``column``: performance, van Deemter curves and overload."""

import numpy as np
import polars as pl

from ....core.journal import Journal
from ...column import overload_screen, performance_screen, van_deemter_screen
from ..blocks import Beside, Block, Page, Section, aside
from ..plot.axis import floats
from ..plot.chart import Chart
from ..plot.marks import Dots, Line, Mark, Rule
from ..tables import left_out, plain_tables, screen_blocks
from .fits import with_residuals
from .peaks import picture
from .runs import run_sections, runs_of

_MOST_COMPOUNDS = 40
_MEASURES = {"height_per_width": "Height / width", "asymmetry": "Asymmetry"}


def build(rows: pl.DataFrame, said: Journal) -> Page:
    if "best_velocity" in rows.columns:
        answer = screen_blocks(van_deemter_screen(rows))
        return Page("Van Deemter curve", answer, _van_deemter(rows, said))
    if "overload_low_ug" in rows.columns:
        return Page("Overload limit", screen_blocks(overload_screen(rows)), _overload(rows, said))
    if "overload" not in rows.columns:
        return Page("Predicted resolution", plain_tables(rows))
    verdict, *table = screen_blocks(performance_screen(rows))
    pictures = run_sections(runs_of(rows, said), picture)
    return Page(
        "Column performance", [verdict], [*pictures, Section("Peaks", [*table, _trends(rows)])]
    )


def _trends(rows: pl.DataFrame) -> Block:
    time, names = rows["rt"], "Peak " + rows["peak"]
    plates: list[Mark] = [Rule(y=0), Dots(time, rows["plates"], names=names)]
    charts = [Chart(plates, "Time, min", "Plates", height=170)]
    if rows["asymmetry"].count():
        shapes: list[Mark] = [Rule(y=1), Dots(time, rows["asymmetry"], names=names)]
        charts.append(Chart(shapes, "Time, min", "Asymmetry", height=170))
    return Beside(charts)


def _own(said: Journal, table: str, name: str) -> pl.DataFrame:
    return said.tables.get(table, pl.DataFrame(schema={"name": pl.String})).filter(name=name)


def _van_deemter(rows: pl.DataFrame, said: Journal) -> list[Block]:
    sections: list[Block] = []
    for name, best in rows.head(_MOST_COMPOUNDS)["name", "best_velocity"].rows():
        points, curve = (_own(said, f"van_deemter_{part}", name) for part in ("points", "curve"))
        if points.height:
            marks: list[Mark] = [
                Dots(points["velocity"], points["plate_height_mm"], "dot", "runs", points["run"]),
                Line(curve["velocity"], curve["plate_height_mm"], legend="H = a + b/u + c·u"),
                Rule(x=best, text="best"),
            ]
            chart = Chart(marks, "Velocity, cm/s", "Plate height, mm")
            figure = with_residuals(chart, points["velocity"], points["residual"], points["run"])
            sections.append(Section(name, [figure]))
    return [*sections, aside(left_out(_MOST_COMPOUNDS, rows.height, "compounds' curves"))]


def _overload(rows: pl.DataFrame, said: Journal) -> list[Block]:
    if "overload_points" not in said.tables:
        return []
    sections: list[Block] = []
    for row in rows.head(_MOST_COMPOUNDS).iter_rows(named=True):
        points, lines = (
            _own(said, f"overload_{part}", row["name"]) for part in ("points", "lines")
        )
        charts = [
            _hinge(part, lines, measure, row[f"by_{measure}_ug"])
            for (measure,), part in points.group_by("measure", maintain_order=True)
        ]
        sections.append(Section(row["name"], charts))
    return [*sections, aside(left_out(_MOST_COMPOUNDS, rows.height, "compounds' curves"))]


def _hinge(points: pl.DataFrame, lines: pl.DataFrame, measure: str, limit: float | None) -> Block:
    dose, value = points["dose_ug"], points["value"]
    dots = Dots(dose, value, legend="runs", names=points["run"])
    if limit is None:
        return Chart([dots], "Dose, µg", _MEASURES[measure], "No break was found.", height=180)
    line = lines.filter(measure=measure)
    marks: list[Mark] = [
        dots,
        Line(line["dose_ug"], line["value"], legend="fit"),
        Rule(x=limit, text="limit"),
    ]
    fitted = np.interp(floats(dose), floats(line["dose_ug"]), floats(line["value"]))
    chart = Chart(marks, "Dose, µg", _MEASURES[measure], height=180)
    return with_residuals(chart, dose, floats(value) - fitted, points["run"])
