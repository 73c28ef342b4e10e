"""The page of ``quantify``."""

from typing import Any

import polars as pl

from ....core.journal import Journal
from ....quant import flags
from ....quant.batches import summarize_replicates
from ....quant.normalise import EQUAL
from ...numbers import chance
from ...quantities import batch_screen, classes_screen
from ...uncertain import plus_minus, significant
from ..blocks import Block, Cell, Group, Page, Section, Tile, Tiles, aside
from ..tables import MOST_ROWS, cell_table, left_out, number, plain_tables, screen_blocks
from .calibrate import curves
from .candidates import candidates, drift
from .chromatogram import chromatogram, short
from .runs import Run, run_sections, runs_of

_Row = dict[str, Any]

_RAW_SHARES = ("area_percent", "height_percent")
_MAIN = 4
_MOST_IN_OVERVIEW = 20_000
_LEGEND = "? marks a name that retention does not settle."


def build(rows: pl.DataFrame, said: Journal) -> Page:
    """Whatever the layout of ``rows``, the details come from the row of each peak."""
    by_peak = {"run", "peak", "name", "flag", "factor_source"} <= set(rows.columns)
    peaks = rows if by_peak else said.tables.get("quantities")
    if peaks is None:
        return Page("Quantities", plain_tables(rows))
    runs = runs_of(peaks, said)
    if by_peak and len(runs) == 1:
        answer, details = [_main_components(peaks)], _run(runs[0])
    else:
        answer = _overview(peaks, said) if by_peak else plain_tables(rows)
        details = run_sections(runs, _run)
    if "standards" in said.tables:
        details.append(Section("Calibration", curves(said, pl.DataFrame(), tables=False)))
    return Page("Amounts" if "amount" in peaks.columns else "Composition", answer, details)


def _setting(said: Journal, name: str) -> float | None:
    settings = said.tables.get("quantify_settings")
    return None if settings is None else float(settings[name][0])


def _overview(peaks: pl.DataFrame, said: Journal) -> list[Block]:
    """Samples by compounds; but each peak's row where additions, not runs, make a sample."""
    reach = _setting(said, "rt_tolerance")
    if "slope" in peaks.columns or reach is None or peaks.height > _MOST_IN_OVERVIEW:
        return [_table(Run("", peaks, said, "", 0))]
    table, legend = batch_screen(summarize_replicates(peaks, None, rt_tolerance=reach))
    return [*screen_blocks([table]), aside(str(legend).partition(" --layout")[0])]


def _main_components(peaks: pl.DataFrame) -> Block:
    key = "amount" if "amount" in peaks.columns else "mass_fraction"
    tiles = []
    for row in peaks.drop_nulls(key).sort(key, descending=True).head(_MAIN).iter_rows(named=True):
        value, unit = _headline(row)
        name = _name(row).text or f"peak {row['peak']}"
        label = f"{name}, {unit}" if unit else name
        flagged = f"{label} ({row['flag']})" if row["flag"] else label
        tiles.append(Tile(value, flagged, "flag" * bool(row["flag"])))
    return Tiles(tiles)


def _headline(row: _Row) -> tuple[str, str | None]:
    """A value and its unit. With no response factors, a share of the area is all that is known."""
    if "amount" in row:
        return _amount(row, None).text, row["unit"]
    if row["factor_source"] == EQUAL:
        size = "area" if row.get("area_percent") is not None else "height"
        return significant(row[f"{size}_percent"], 3), f"{size} %"
    return _percent(row, "mass_fraction", None).text, "mass %"


def _run(run: Run) -> list[Block]:
    blocks = [*_picture(run), Section("Peaks", [_table(run)])]
    if (classes := run.own("classes")) is not None and classes.height > 1:
        blocks.append(Section("By class", screen_blocks(classes_screen(classes))))
    return [*blocks, *_evidence(run)]


def _table(run: Run) -> Block:
    amounts = "amount" in run.rows.columns
    key = "amount" if amounts else "mass_fraction"
    largest = run.rows.select(pl.col(key).max()).item() if key in run.rows.columns else None
    several = run.rows["run"].n_unique() > 1
    lines = [
        [Cell((row.get("sample") or row["run"]) * several), *_line(row, largest)]
        for row in run.rows.head(MOST_ROWS).iter_rows(named=True)
    ]
    heads = ["Sample", "Peak", "Time, min", "Index", "Name", "Probability", "Amount", "Unit"]
    heads += ["Mass %", "Mole %", "Area %", "Height %", "Response from", "Flags"]
    alpha = _setting(run.said, "alpha")
    level = "" if alpha is None else f"{100 * (1 - alpha):g}% "
    remarks = [
        f"± spans the {level}confidence interval." if amounts else "± is one standard deviation.",
        _LEGEND * bool(run.rows.filter(flags.has_flag(flags.AMBIGUOUS)).height),
        left_out(len(lines), run.rows.height, "peaks"),
    ]
    return cell_table(heads, [Group(lines)], " ".join(filter(None, remarks)))


def _line(row: _Row, largest: float | None) -> list[Cell]:
    flag, source = row["flag"] or "", row["factor_source"] or ""
    measured = source.startswith(("given", "measured")) or row.get("factor_rsd") is None
    return [
        Cell(row["peak"] or ""),
        number(row.get("rt"), "rt"),
        number(row.get("ri"), "ri"),
        _name(row),
        number(chance(row["probability"]) if row.get("probability") else None),
        _amount(row, largest),
        Cell(row.get("unit") or "", "number"),
        _percent(row, "mass_fraction", largest),
        _percent(row, "mole_fraction", None),
        *(number(plus_minus(row.get(name), row.get(f"{name}_sd"))) for name in _RAW_SHARES),
        Cell(source, tag="" if measured or not source else "estimated"),
        Cell(flag, "flag"),
    ]


def _name(row: _Row) -> Cell:
    if row["name"] and flags.AMBIGUOUS in (row["flag"] or ""):
        return Cell(f"{row['name']}?", "name ambiguous")
    return Cell(row["name"] or "", "name")


def _amount(row: _Row, largest: float | None) -> Cell:
    if flags.BELOW_LOD in (row["flag"] or ""):
        return Cell(f"< {significant(row['lod'], 2)}", "number", bar=0)
    amount = row.get("amount")
    return Cell(plus_minus(amount, row.get("amount_ci")), "number", bar=_bar(amount, largest))


def _percent(row: _Row, name: str, largest: float | None) -> Cell:
    value, sd = (None if row.get(n) is None else 100 * row[n] for n in (name, f"{name}_sd"))
    return Cell(plus_minus(value, sd), "number", bar=_bar(row.get(name), largest))


def _bar(value: float | None, largest: float | None) -> float | None:
    return max(value / largest, 0) if value is not None and largest else None


def _picture(run: Run) -> list[Block]:
    peaks = run.rows.filter(~flags.has_flag(flags.NOT_FOUND))
    unsure, name = flags.has_flag(flags.AMBIGUOUS), short(pl.col("name").cast(pl.String))
    peaks = peaks.with_columns(
        _text=pl.when(unsure).then(name + "?").otherwise(name),
        _style=pl.when(unsure).then(pl.lit("ambiguous")).otherwise(pl.lit("")),
    )
    legend = _LEGEND * bool(peaks.filter(unsure).height)
    return chromatogram(run, peaks, legend) if peaks.height > 1 else []


def _evidence(run: Run) -> list[Block]:
    found = run.own("identification")
    if found is None:
        return []
    return [
        candidates(run, found),
        *drift(run, found),
        aside("Peaks that came with a name keep it."),
    ]
