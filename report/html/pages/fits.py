"""Data, curve and residuals side by side; and the pages of ``refit`` and ``correlations``."""

from collections.abc import Sequence
from dataclasses import replace

import polars as pl

from ....core.journal import Journal
from ...correlations import diff_screen, refit_screen
from ..blocks import Beside, Block, Page, Section, Text, aside
from ..plot.chart import Chart
from ..plot.marks import Dots, Line, Mark, Numbers, Rule
from ..tables import plain_tables, screen_blocks


def with_residuals(
    chart: Chart, x: Numbers, residuals: Numbers, names: pl.Series | None = None, *more: Mark
) -> Beside:
    marks = [Rule(y=0), Dots(x, residuals, legend="data less fit", names=names), *more]
    return Beside([chart, replace(chart, marks=marks, y_title="Residual", caption="")])


def refit(rows: pl.DataFrame, said: Journal) -> Page:
    terms = said.tables.get("coefficients")
    details = []
    for row in rows.drop_nulls("new_version").iter_rows(named=True):
        own = None if terms is None else terms.filter(name=row["name"])
        table = screen_blocks(diff_screen(own)) if own is not None and own.height else []
        blocks = [aside(row["note"]), *_correlation(row["name"], said), *table]
        details.append(Section(row["name"], blocks))
    dry_run = (
        bool(said.tables["refit_settings"].item()) if "refit_settings" in said.tables else False
    )
    return Page("Refit of correlations", screen_blocks(refit_screen(rows, None, dry_run)), details)


def correlation(rows: pl.DataFrame, said: Journal) -> Page:
    axes = said.tables.get("axes")
    names = [] if axes is None else axes["name"].to_list()
    details = [Section(name, _correlation(name, said)) for name in names]
    return Page("Correlation", plain_tables(rows), details)


def _correlation(name: str, said: Journal) -> Sequence[Block]:
    axes, points, curves = (
        table.filter(name=name) if (table := said.tables.get(key)) is not None else pl.DataFrame()
        for key in ("axes", "points", "curves")
    )
    if points.is_empty():
        return []
    x, labels = points["x"], points["label"]
    marks: list[Mark] = []
    for (version,), curve in (
        curves.group_by("version", maintain_order=True) if curves.height else []
    ):
        style = "curve" if version == points["version"][0] else "old"
        marks.append(Line(curve["x"], curve["fitted"], style, f"version {version}"))
    if not marks:
        marks.append(Dots(x, points["fitted"], "dot fitted", "fitted", labels))
    marks.append(Dots(x, points["y"], legend="data", names=labels))
    held_out = Dots(x, points["y"] - points["held_out"], "dot hollow", "when held out", labels)
    chart = Chart(marks, axes["x_label"][0], axes["y_label"][0])
    more = [held_out] if points["held_out"].count() else []
    return [
        Text([axes["equation"][0]], "code"),
        with_residuals(chart, x, points["residual"], labels, *more),
    ]
