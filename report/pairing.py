"""A pairing on a terminal: the substances first, then what is in doubt."""

from collections import Counter
from typing import Any

import polars as pl

from ..core.rows import Rows
from .answer import Screen
from .identification import identification_screen
from .numbers import chance

_VERDICTS = ("sure", "probable", "doubtful", "unmatched")
_METHODS = {"index": "i", "difference": "d", "known": "k"}
_LEGEND = {
    "+": "+: the peak holds several substances.",
    "w": "w: wider than its neighbours.",
    "index": "i: from the index alone.",
    "difference": "d: what the known members leave of the peak's value.",
    "known": "k: the bank's, for a known compound.",
}

_Row = dict[str, Any]


def pairing_screen(rows: pl.DataFrame) -> Screen:
    parts: list[str | Rows] = []
    for run in rows.partition_by("run", maintain_order=True):
        best, *rivals = run.partition_by("solution", maintain_order=True)
        title = f"{run['run'][0]}, " * (rows["run"].n_unique() > 1)
        parts += [title + _headline(best), _table([_line(row) for row in best.to_dicts()])]
        if doubts := [_doubt(row) for row in best.drop_nulls("rivals").to_dicts()]:
            parts.append(_table(doubts))
        parts += [_rival(rival, best) for rival in rivals]
    return [*parts, *_legend(rows.filter(solution=1))]


def paired_identification_screen(rows: pl.DataFrame) -> Screen:
    alone = pl.col("peak_second").is_null() | (pl.col("peak") == "/" + pl.col("peak_second"))
    label = pl.when(alone).then("peak").otherwise(pl.format("{}/{}", "peak", "peak_second"))
    legend = "A peak such as 5/7 is a substance in peak 5 of the first table and 7 of the second."
    return [*identification_screen(rows.with_columns(peak=label)), legend]


def _headline(best: pl.DataFrame) -> str:
    counts = Counter(best["verdict"])
    tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in _VERDICTS if counts[verdict])
    return f"{best.height} substance{'s' * (best.height > 1)}: {tally}."


def _table(lines: list[_Row]) -> Rows:
    titles = [title for title in lines[0] if any(line[title] is not None for line in lines)]
    return Rows(titles, [tuple(line[title] for title in titles) for line in lines])


def _line(row: _Row) -> _Row:
    also = [name for name in (row["other_classes"] or "").split("; ") if name != "other"]
    classes = [row["class"], *also[:1]]
    return {
        "first": _peak(row, "first"),
        "second": _peak(row, "second"),
        "sure": _percent(row["probability"]).rjust(4),
        "share": None if row["share"] is None else f"{row['share']:.1%}".rjust(5),
        "ri": None if row["ri"] is None else round(row["ri"]),
        "polar": None if row["ri_polar"] is None else round(row["ri_polar"]),
        "class": "/".join(name for name in classes if name) or None,
        "M": _estimate(row["mw_estimate"], row["mw_error"]),
        "Tb, °C": _estimate(row["tb_estimate_c"], row["tb_error"], _METHODS.get(row["method"], "")),
    }


def _peak(row: _Row, side: str) -> str:
    marks = "+" * bool(row[f"shared_{side}"]) + "w" * bool(row[f"wide_{side}"])
    return f"{row[f'peak_{side}'] or '-'} {marks}".rstrip()


def _percent(probability: float | None) -> str:
    """A pairing is never certain, however its probability was rounded."""
    return "" if probability is None else chance(min(probability, 0.999))


def _estimate(value: float | None, error: float | None, mark: str = "") -> str | None:
    if value is None:
        return None
    return f"{value:3.0f}{f'±{error:.0f}' if error else ''} {mark}".rstrip()


def _label(first: str | None, second: str | None) -> str:
    return f"{first or '-'}/{second or '-'}"


def _doubt(row: _Row) -> _Row:
    return {
        "pairing": _label(row["peak_first"], row["peak_second"]),
        "verdict": row["verdict"],
        "its peaks may also pair as": row["rivals"],
    }


def _rival(rival: pl.DataFrame, best: pl.DataFrame) -> str:
    """Only where it differs from the best."""
    new, old = ([_label(*r) for r in t["peak_first", "peak_second"].rows()] for t in (rival, best))
    odds = rival["solution_probability"][0] / (best["solution_probability"][0] or 1)
    added, dropped = (", ".join(x for x in a if x not in b) for a, b in ((new, old), (old, new)))
    change = f"{added} in place of {dropped}" if added and dropped else added and f"also {added}"
    return (
        f"Solution {rival['solution'][0]}, {odds:.2g} times as likely: {change or f'no {dropped}'}."
    )


def _legend(best: pl.DataFrame) -> list[str]:
    marks = {
        mark
        for mark, column in (("+", "shared"), ("w", "wide"))
        if best[f"{column}_first"].any() or best[f"{column}_second"].any()
    }
    lines = [text for key, text in _LEGEND.items() if key in marks | set(best["method"])]
    return ["\n".join(lines)] if lines else []
