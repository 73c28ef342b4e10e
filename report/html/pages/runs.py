"""Sharing a page between runs, so that a batch of any size stays quick to open."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import polars as pl

from ....core.journal import Journal
from ..blocks import Block, Section, aside
from ..tables import left_out

_MOST_RUNS = 12
_MOST_ROWS = 2_500
_TRACE_POINTS = 24_000
_LEAST_TRACE_POINTS = 6_000


@dataclass(frozen=True)
class Run:
    name: str
    rows: pl.DataFrame
    said: Journal
    anchor: str
    trace_points: int

    def own(self, name: str) -> pl.DataFrame | None:
        """The run's part of a side table, if it has one."""
        table = self.said.tables.get(name)
        if table is None:
            return None
        table = table.filter(run=self.name)
        if "signal" in table.columns and self.holds("signal"):
            table = table.filter(signal=self.rows["signal"].drop_nulls()[0])
        return table if table.height else None

    def holds(self, column: str) -> bool:
        return column in self.rows.columns and self.rows[column].count() > 0


def runs_of(rows: pl.DataFrame, said: Journal) -> list[Run]:
    """Each signal of a run counts as a run."""
    parts = rows.partition_by([key for key in ("run", "signal") if key in rows.columns])
    points = max(_TRACE_POINTS // len(parts), _LEAST_TRACE_POINTS)
    return [Run(p["run"][0], p, said, f"run-{i}", points) for i, p in enumerate(parts, 1)]


def in_full(runs: Sequence[Run]) -> list[Run]:
    """The runs that there is room to show with their charts: at least the first."""
    totals = pl.Series([run.rows.height for run in runs[:_MOST_RUNS]]).cum_sum()
    return list(runs[: max(int((totals <= _MOST_ROWS).sum()), 1)])


def run_sections(runs: Sequence[Run], describe: Callable[[Run], list[Block]]) -> list[Block]:
    if len(runs) == 1:
        return describe(runs[0])
    sections: list[Block] = [Section(_title(r), describe(r), r.anchor) for r in in_full(runs)]
    if len(sections) < len(runs):
        sections.insert(0, aside(left_out(len(sections), len(runs), "runs' details")))
    return sections


def _title(run: Run) -> str:
    signal = f", {run.rows['signal'][0]}" if run.holds("signal") else ""
    return f"Run {run.name}{signal}"
