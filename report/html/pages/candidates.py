"""Each peak's candidates against their reference ranges, and the run's drift."""

from typing import Any

import polars as pl

from ...numbers import chance, shown
from ...uncertain import plus_minus
from ..blocks import Block, Cell, Group, Section, counted
from ..plot.chart import Chart
from ..plot.marks import Band, Dots, Line, Mark, Rule
from ..plot.range_bar import RangeBar, reach_for
from ..tables import cell_table, left_out, number, unmeasured
from .runs import Run

Row = dict[str, Any]

SAFE = ("known", "likely")
LEADS = pl.col("rank").fill_null(1) == 1
MOST_PEAKS = 600

_MOST_RIVALS = 5
_KEY = (
    "The red line is the peak's index; the dotted one allows for the run's drift. The box is the"
    " reference ± its standard deviation between laboratories, and the thin line spans the reported"
    " values. A dashed, empty box was estimated or converted from another phase, not measured."
)


def candidates(run: Run, rows: pl.DataFrame) -> Section:
    """``rows`` are those of `identify_peaks` for this run."""
    rows = _with_ranges(rows, run).with_columns(_place=LEADS.cum_sum())
    total = rows["_place"][-1]
    kept = rows.filter(pl.col("_place") <= MOST_PEAKS, pl.col("rank").fill_null(1) <= _MOST_RIVALS)
    distance = (pl.col("ri_reference") - pl.col("ri")).abs() + pl.col("ri_sd").fill_null(0)
    reach = reach_for(kept.select(distance).to_series().drop_nulls())
    groups = [
        Group([_line(row, reach) for row in peak], _remark(peak[0]), f"{run.anchor}-{place}")
        for place, peak in kept.rows_by_key("_place", named=True, include_key=True).items()
    ]
    heads = ["Peak", "Index", "Candidate", "Probability", "Σδ", "Reference", "From"]
    heads += [f"Peak's index ± {reach:g}", "Verdict"]
    remarks = [
        _KEY,
        left_out(len(groups), total, "peaks"),
        left_out(_MOST_RIVALS, rows.select(pl.col("rank").max()).item() or 0, "candidates a peak"),
    ]
    return Section("Candidates", [cell_table(heads, groups, " ".join(filter(None, remarks)))])


def drift(run: Run, rows: pl.DataFrame) -> list[Block]:
    """Nothing for the window method, or where there are no other peaks to tell."""
    curve = run.own("drift")
    if curve is None or curve.height < 2:
        return []
    x, mean, sd = curve["ri"], curve["drift"], curve["drift_sd"]
    marks: list[Mark] = [
        Rule(y=0),
        Line(x, mean, legend="estimated drift"),
        Band(x, mean - sd, mean + sd, legend="± one standard deviation"),
    ]
    leaders = rows.filter(LEADS, basis="measured").head(MOST_PEAKS)
    safe = pl.col("verdict").is_in(SAFE)
    for which, style, legend in ((safe, "dot", "known or likely"), (~safe, "dot hollow", "unsure")):
        if (part := leaders.filter(which)).height:
            above = part["ri"] - part["ri_reference"]
            marks.append(Dots(part["ri"], above, style, f"{legend} names", part["name"]))
    caption = (
        "How far the run lies above the bank, as the other peaks tell it at each peak. The dots are"
        " the first candidates that have a measured reference."
    )
    chart = Chart(marks, "Retention index", "Index less reference", caption, height=170)
    return [Section("Drift", [chart])]


def name_cell(row: Row) -> Cell:
    """A first candidate has a question mark unless it is safe to use."""
    if row["name"] is None:
        indexed = row["ri"] is not None or row.get("ri_polar") is not None
        return Cell("no candidate" if indexed else "no index", "name unidentified")
    if row["rank"] > 1:
        return Cell(row["name"], "name rival")
    return Cell(row["name"] + "?" * (row["verdict"] not in SAFE), f"name {row['verdict']}")


def chance_cell(row: Row) -> Cell:
    if row["probability"] is None:
        return Cell()
    tone = "rival" if row["rank"] > 1 else row["verdict"]
    return Cell(chance(row["probability"]), f"number {tone}", bar=row["probability"])


def peak_label(row: Row) -> str:
    """With a second column, the peak in each table."""
    second = row.get("peak_second")
    return (
        row["peak"] if second is None or row["peak"] == f"/{second}" else f"{row['peak']}/{second}"
    )


def _with_ranges(rows: pl.DataFrame, run: Run) -> pl.DataFrame:
    """A compound that was looked up on several families of phases has no one range."""
    ranges = run.said.tables.get("reference_ranges")
    if ranges is None:
        return rows
    ranges = ranges.unique("compound_id", keep="none")
    ends = ranges.select("compound_id", _reported=pl.concat_list("ri_low", "ri_high"))
    return rows.join(ends, on="compound_id", how="left", maintain_order="left")


def _line(row: Row, reach: float) -> list[Cell]:
    first = row["rank"] in (None, 1)
    basis, values = unmeasured(row["basis"]), row["n_reference"] or 0
    reference = shown(row["ri_reference"], "ri")
    if reference and row["ri_sd"] is not None:
        reference += f" ± {row['ri_sd']:.0f}"
    return [
        Cell(peak_label(row) if first else ""),
        number(row["ri"] if first else None, "ri"),
        name_cell(row),
        chance_cell(row),
        number(row["error_sum"] if row["probability"] is None else None, "error_sum"),
        number(reference),
        Cell(tag=basis) if basis else Cell(counted(values, "value") * bool(values), "rival"),
        Cell(figure=_range_bar(row, reach)),
        Cell(row["verdict"], f"verdict {row['verdict']}") if first else Cell(),
    ]


def _range_bar(row: Row, reach: float) -> RangeBar | None:
    if row["ri"] is None or row["ri_reference"] is None:
        return None
    measured = row["basis"] == "measured"
    reported = [value - row["ri"] for value in row.get("_reported") or () if measured]
    distance, sd = row["ri_reference"] - row["ri"], row["ri_sd"] or 0
    return RangeBar(reach, distance, sd, measured, reported, -(row["drift"] or 0))


def _remark(row: Row) -> str:
    """What is said of the peak as a whole."""
    mass = plus_minus(row["mw_estimate"], row.get("mw_error"))
    boiling = plus_minus(row["tb_estimate_c"], row.get("tb_error"))
    unknown = row["p_unknown"] is not None and row["verdict"] != "known"
    parts = {
        "Second index {}.": shown(row["ri_polar"], "ri"),
        "The pairing of the two columns' peaks is {}.": row.get("pair_verdict"),
        "Estimated mass {} g/mol.": mass,
        "Estimated boiling point {} °C.": boiling,
        "Not in the bank: {}.": unknown and chance(row["p_unknown"]),
        "Why: {}.": row["why"],
        "Its tolerance is wider: {}.": row["flag"],
        "Note: {}.": "; ".join(filter(None, (row.get("note"), row.get("integration_note")))),
        "To settle it: {}.": row["next_step"],
    }
    return " ".join(sentence.format(value) for sentence, value in parts.items() if value)
