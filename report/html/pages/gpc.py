"""The page of ``gpc``: averages, distribution, elution curve and calibration."""

from typing import Any

import polars as pl

from ....core.journal import Journal
from ...gpc import gpc_screen
from ...uncertain import significant
from ..blocks import Beside, Block, Page, Section, Tile, Tiles
from ..plot.axis import floats
from ..plot.chart import Chart
from ..plot.marks import Band, Dots, Label, Line, Mark
from ..plot.thin import extremes
from ..tables import chosen_table, plain_tables, screen_blocks
from .fits import with_residuals

_MOST_POINTS = 6_000
_HEADLINE = {"mn": "Mn, g/mol", "mw": "Mw, g/mol", "mz": "Mz, g/mol", "dispersity": "Mw/Mn"}
_AXES = {"mL": "Volume, mL", "min": "Time, min"}
_STANDARDS = {"mass": "Mass, g/mol", "residual_percent": "Off the curve, %"}


def build(rows: pl.DataFrame, said: Journal) -> Page:
    averages = said.tables.get("gpc_averages")
    if averages is None:
        return Page("GPC calibration", plain_tables(rows), _calibration(said))
    answer = [_tiles(row, averages.height > 1) for row in averages.iter_rows(named=True)]
    details = [
        Section("Distribution", [_distribution(said.tables["gpc_distribution"], averages)]),
        Section("Averages", screen_blocks(gpc_screen(averages))),
        *_elution(said, _axis(averages["axis_unit"][0])),
        *_calibration(said),
    ]
    if "m_from" in rows.columns:
        details.append(Section("Fractions", plain_tables(rows)))
    return Page("Molar mass distribution", answer, details)


def _axis(unit: str | None) -> str:
    return _AXES.get(unit or "", "Volume or time")


def _tiles(row: dict[str, Any], several: bool) -> Tiles:
    style = "flag" * bool(row["flag"])
    tiles = [Tile(significant(row[name], 4), label, style) for name, label in _HEADLINE.items()]
    share = [Tile(f"Peak {row['peak']}", f"{row['mass_share']:.1%} of the area")] if several else []
    return Tiles([*share, *tiles])


def _thinned(table: pl.DataFrame, column: str) -> pl.DataFrame:
    return table[extremes(floats(table[column]), _MOST_POINTS)]


def _distribution(table: pl.DataFrame, averages: pl.DataFrame) -> Block:
    density: list[Mark] = []
    cumulative: list[Mark] = []
    for peak in table.partition_by("peak"):
        peak = _thinned(peak, "dw_dlogm")
        mass, height = peak["mass"], peak["dw_dlogm"]
        density += [Band(mass, height * 0, height), Line(mass, height)]
        cumulative.append(Line(mass, 100 * peak["cumulative"]))
    if averages.height == 1:
        ends = [0, float(floats(table["dw_dlogm"]).max())]
        density += [Line([averages[m][0]] * 2, ends, m, m.title()) for m in ("mn", "mw", "mz")]
    each = "Each peak is scaled to a mass of 1." * (averages.height > 1)
    return Beside(
        [
            Chart(density, "Molar mass, g/mol", "dw/dlg M", each, log_x=True),
            Chart(cumulative, "Molar mass, g/mol", "Cumulative mass, %", log_x=True),
        ]
    )


def _elution(said: Journal, axis: str) -> list[Block]:
    trace = said.tables.get("gpc_trace")
    if trace is None:
        return []
    drawn = _thinned(trace, "signal")
    marks: list[Mark] = [Line(drawn["volume"], drawn["signal"], "trace", "detector")]
    for line in said.tables["gpc_baselines"].partition_by("peak"):
        marks.append(Line(line["volume"], line["baseline"], "baseline", "baseline"))
    floor = float(floats(drawn["signal"]).min())
    for (peak,), limits in said.tables["gpc_limits"].group_by("peak", maintain_order=True):
        ends = zip(limits["volume"], ("start", "end"), strict=True)
        marks += [Label(volume, floor, f"{peak} · {end}", "limit") for volume, end in ends]
    caption = "The dashed lines are the limits of integration."
    if drawn.height < trace.height:
        caption += f" {drawn.height:,} of the {trace.height:,} points are drawn."
    return [Section("Elution curve", [Chart(marks, axis, "Signal", caption, zoom=True)])]


def _calibration(said: Journal) -> list[Block]:
    curve, standards = (said.tables.get(name) for name in ("gpc_calibration", "gpc_standards"))
    if curve is None:
        return []
    universal, unit = said.tables["gpc_settings"].select("universal", "unit").row(0)
    beyond, fitted = pl.col("extrapolated"), pl.col("fitted")
    joined = beyond | beyond.shift(1) | beyond.shift(-1)
    parts = curve.select(inside=pl.when(~beyond).then(fitted), outside=pl.when(joined).then(fitted))
    marks: list[Mark] = [Line(curve["volume"], parts["inside"], legend="calibration")]
    if curve["extrapolated"].any():
        marks.append(Line(curve["volume"], parts["outside"], "extrapolated", "extrapolated"))
    titles = _axis(unit), "lg([η]·M)" if universal else "lg M of the standards"
    if standards is None:
        return [Section("Calibration", [Chart(marks, *titles)])]
    marks.append(Dots(standards["volume"], standards["observed"], legend="standards"))
    figure = with_residuals(Chart(marks, *titles), standards["volume"], standards["residual"])
    rounded = standards.with_columns(pl.col("residual_percent").round(1))
    return [
        Section("Calibration", [figure, chosen_table(rounded, {"volume": titles[0], **_STANDARDS})])
    ]
