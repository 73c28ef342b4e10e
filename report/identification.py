"""An identification on a terminal: the names first, then the reasons."""

from collections import Counter
from typing import Any

import polars as pl

from ..core.rows import Rows
from .answer import Screen
from .numbers import chance

_VERDICTS = ("known", "likely", "possible", "ambiguous", "doubtful", "unidentified")
_MARKS = {"estimated": "e", "converted": "c"}
_LEGEND = {
    "estimated": "e: estimated from boiling point and structure, not measured.",
    "converted": "c: converted from another phase, not measured on this one.",
}

_ALL = 0.99  # of a peak's probability, for the rest to need no word

_Row = dict[str, Any]


def identification_screen(rows: pl.DataFrame) -> Screen:
    if rows.is_empty():
        return ["There are no peaks."]
    runs = rows.partition_by("run", maintain_order=True)
    parts: list[str | Rows] = []
    for run in runs:
        parts += [_headline(run, named=len(runs) > 1), _candidates(run), *_reasons(run)]
    return [*parts, *_footnotes(rows)]


def _leaders(run: pl.DataFrame) -> pl.DataFrame:
    return run.filter(pl.col("rank").fill_null(1) == 1)


def _headline(run: pl.DataFrame, *, named: bool) -> str:
    counts = Counter(_leaders(run)["verdict"])
    tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in _VERDICTS if counts[verdict])
    peaks = f"{counts.total()} peak{'s' * (counts.total() > 1)}"
    return f"{run['run'][0]}, {peaks}: {tally}." if named else f"{peaks}: {tally}."


def _candidates(run: pl.DataFrame) -> Rows:
    ranked = run["p_unknown"].count() > 0
    return _table([_line(row, ranked=ranked) for row in run.iter_rows(named=True)])


def _table(lines: list[_Row]) -> Rows:
    """Without the columns that are empty."""
    titles = [title for title in lines[0] if any(line[title] is not None for line in lines)]
    return Rows(titles, [tuple(line[title] for title in titles) for line in lines])


def _line(row: _Row, *, ranked: bool) -> _Row:
    """The peak's own values stand on its first line only."""
    first = row["rank"] in (None, 1)
    ri = row["ri_polar"] if row["ri"] is None else row["ri"]
    return {
        "peak": row["peak"] if first else None,
        "ri": ri if first else None,
        "name": row["name"] or ("no candidate" if ri else "no index"),
        "probability": None if row["probability"] is None else _percent(row["probability"]),
        "error_sum": None if ranked else row["error_sum"],
        "reference": _reference(row),
        "verdict": row["verdict"] if first else None,
    }


def _percent(probability: float) -> str:
    return chance(probability).rjust(len("probability"))


def _reference(row: _Row) -> str | None:
    if row["ri_reference"] is None:
        return None
    sd = "" if row["ri_sd"] is None else f" ±{row['ri_sd']:.0f}"
    return f"{row['ri_reference']:.1f}{sd} {_MARKS.get(row['basis'], '')}".rstrip()


def _reasons(run: pl.DataFrame) -> list[Rows]:
    leaders = _leaders(run).filter(pl.col("p_unknown").is_not_null(), pl.col("verdict") != "known")
    alone = leaders.height == 1  # a single row may be shown as a list, where nothing is aligned
    lines = [
        {
            "peak": peak,
            "not in bank": chance(unknown) if alone else _percent(unknown),
            "why the first leads": why,
            "to settle it": step,
        }
        for peak, unknown, why, step in leaders["peak", "p_unknown", "why", "next_step"].rows()
    ]
    return [_table(lines)] if lines else []


def _footnotes(rows: pl.DataFrame) -> list[str]:
    notes = [text for basis, text in _LEGEND.items() if (rows["basis"] == basis).any()]
    shown = pl.col("probability").sum() + pl.col("p_unknown").first()
    if (
        rows.drop_nulls("p_unknown").group_by("run", "peak").agg(shown)["probability"] < _ALL
    ).any():
        notes.append("What is left of 100% is spread over the bank's other compounds.")
    flagged = rows.select("name", "flag").drop_nulls().unique(maintain_order=True)
    notes += [f"{name}: {flag}, so its tolerance is wider." for name, flag in flagged.rows()]
    return ["\n".join(notes)] if notes else []
