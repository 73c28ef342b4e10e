"""The page of ``identify``."""

from collections import Counter
from collections.abc import Sequence

import polars as pl

from ....core.journal import Journal
from ..blocks import Block, Cell, Group, Page, Section, Text, Tile, Tiles, aside, counted
from ..tables import MOST_ROWS, cell_table, left_out, number, unmeasured
from .candidates import (
    LEADS,
    MOST_PEAKS,
    SAFE,
    Row,
    candidates,
    chance_cell,
    drift,
    name_cell,
    peak_label,
)
from .chromatogram import chromatogram, short
from .runs import Run, in_full, run_sections, runs_of

NEEDS = (
    *("run", "peak", "rt", "ri", "ri_polar", "phase", "rank", "compound_id", "name", "cas"),
    *("probability", "p_unknown", "ri_reference", "ri_sd", "n_reference", "basis", "drift"),
    *("mw_estimate", "tb_estimate_c", "error_sum", "verdict", "why", "next_step", "flag"),
)

_VERDICTS = ("known", "likely", "possible", "ambiguous", "doubtful", "unidentified")
_MOST_NAMED = 12
_MOST_LISTED_RUNS = 1_000
_LEGEND = {
    "A name with ? is not safe to use.": ~pl.col("verdict").is_in(SAFE),
    "One in italics has a close rival.": pl.col("verdict") == "ambiguous",
    "One in brackets is doubtful.": pl.col("verdict") == "doubtful",
    "* marks an estimated or converted reference index.": pl.col("basis") != "measured",
}
_CAUTION = (
    "The names rest on retention, not on spectra. Only a known or likely one is fit to use"
    " unchecked; a co-injected standard or a second column confirms it."
)


def build(rows: pl.DataFrame, said: Journal) -> Page:
    rows = rows.with_columns(_share=_share(rows))
    runs = runs_of(rows, said)
    leaders = rows.filter(LEADS)
    answer: list[Block] = [_tally(leaders)]
    details = run_sections(runs, _run)
    if len(runs) == 1:
        answer.append(_safe_names(leaders))
    else:
        details.insert(0, _overview(runs))
    if rest := runs[len(in_full(runs)) :]:
        others = pl.concat(run.rows for run in rest).filter(LEADS)
        details.append(Section("Names in the other runs", [_names(others, by_run=True)]))
    return Page("Peak identification", [*answer, aside(_CAUTION)], details)


def _tally(leaders: pl.DataFrame) -> Tiles:
    counts = Counter(leaders["verdict"])
    phases = ", ".join(leaders["phase"].drop_nulls().unique(maintain_order=True).head(3))
    whole = Tile(
        f"{leaders.height:,}", f"peak{'s' * (leaders.height > 1)}{phases and ' on '}{phases}"
    )
    return Tiles([whole, *(Tile(f"{counts[v]:,}", v, v) for v in _VERDICTS if counts[v])])


def _safe_names(leaders: pl.DataFrame) -> Text:
    safe = leaders.filter(pl.col("verdict").is_in(SAFE))
    if safe.is_empty():
        return Text(["No peak has a name that is safe to use."])
    names = [f"{row['name']} ({peak_label(row)})" for row in safe.head(_MOST_NAMED).to_dicts()]
    more = f"; and {safe.height - len(names):,} more" * (safe.height > len(names))
    return Text([f"Known or likely, by peak: {'; '.join(names)}{more}."])


def _overview(runs: Sequence[Run]) -> Block:
    linked = len(in_full(runs))
    lines = []
    for place, run in enumerate(runs[:_MOST_LISTED_RUNS]):
        counts = Counter(run.rows.filter(LEADS)["verdict"])
        name = Cell(run.name, link=run.anchor * (place < linked))
        lines.append([name, number(counts.total()), *(number(counts.get(v)) for v in _VERDICTS)])
    heads = [counted(len(runs), "run"), "Peaks", *map(str.capitalize, _VERDICTS)]
    return cell_table(heads, [Group(lines)], left_out(len(lines), len(runs), "runs"))


def _run(run: Run) -> list[Block]:
    peaks = run.rows.filter(LEADS).with_row_index("_place", 1)
    link = pl.when(pl.col("_place") <= MOST_PEAKS).then(
        pl.format("{}-{}", pl.lit(run.anchor), "_place")
    )
    peaks = peaks.with_columns(_link=link.otherwise(pl.lit("")))
    legend = " ".join(text for text, where in _LEGEND.items() if peaks.filter(where).height)
    title = "Names and composition" if peaks["_share"].count() else "Names"
    return [
        *(chromatogram(run, _labelled(peaks), legend) if peaks.height > 1 else []),
        Section(title, [_names(peaks, by_run=False)]),
        candidates(run, run.rows),
        *drift(run, run.rows),
    ]


def _share(rows: pl.DataFrame) -> pl.Expr:
    """Of the run's area, in which a peak counts once; or what the pairing of two columns gave."""
    if {"peak_second", "share"} <= set(rows.columns):
        return pl.col("share")
    if "area" not in rows.columns:
        return pl.lit(None, pl.Float64)
    run = [key for key in ("run", "signal") if key in rows.columns]
    once = pl.col("area") * pl.struct(*run, "peak", "rt", "ri").is_first_distinct()
    return (pl.col("area") / once.sum().over(run)).fill_nan(None)


def _labelled(peaks: pl.DataFrame) -> pl.DataFrame:
    verdict = pl.col("verdict")
    name = short(pl.col("name")) + pl.when(pl.col("basis") != "measured").then(
        pl.lit("*")
    ).otherwise(pl.lit(""))
    text = (
        pl.when(verdict.is_in(SAFE))
        .then(name)
        .when(verdict == "doubtful")
        .then(pl.format("({}?)", name))
        .otherwise(name + "?")
    )
    sized = peaks["_share"].count()
    rank = (
        ~verdict.is_in(SAFE) if sized else verdict.replace_strict(_VERDICTS, range(len(_VERDICTS)))
    )
    return peaks.with_columns(_text=text, _style=verdict, _rank=rank)


def _names(peaks: pl.DataFrame, *, by_run: bool) -> Block:
    largest = peaks.select(pl.col("_share").max()).item()
    lines = [
        [Cell(row["run"] * by_run), *_name_line(row, largest)]
        for row in peaks.head(MOST_ROWS).iter_rows(named=True)
    ]
    heads = ["Run", "Peak", "Time, min", "Index", "First candidate", "CAS", "Probability"]
    paired = "peak_second" in peaks.columns
    caption = "Area % is of these peaks, with no response factors. " * (
        bool(largest) and not paired
    )
    caption += left_out(len(lines), peaks.height, "peaks")
    return cell_table(
        [*heads, "Verdict", "Share, %" if paired else "Area %", "Name in the file"],
        [Group(lines)],
        caption,
    )


def _percent(share: float) -> str:
    return f"{100 * share:.2f}" if share >= 0.00005 else "<0.01"


def _name_line(row: Row, largest: float | None) -> list[Cell]:
    share, basis = row["_share"], unmeasured(row["basis"])
    return [
        Cell(peak_label(row), link=row.get("_link", "")),
        number(row["rt"], "rt"),
        number(row["ri"], "ri"),
        name_cell(row)._replace(tag=basis and f"{basis} index"),
        number(row["cas"]),
        chance_cell(row),
        Cell(row["verdict"], f"verdict {row['verdict']}"),
        Cell(_percent(share), "number", bar=share / largest) if share and largest else Cell(),
        Cell(row.get("given_name") or ""),
    ]
