"""The page of ``peaks``: each trace with its peaks."""

import polars as pl

from ....core.journal import Journal
from ...peak_list import peak_screen
from ..blocks import Block, Page, Section, Text, counted
from ..tables import plain_tables, screen_blocks
from .chromatogram import chromatogram, short
from .runs import Run, in_full, run_sections, runs_of

NEEDS = ("run", "signal", "peak", "area_unit")


def build(rows: pl.DataFrame, said: Journal) -> Page:
    runs = runs_of(rows, said)
    details = run_sections(runs, lambda run: [*picture(run), *screen_blocks(peak_screen(run.rows))])
    if rest := runs[len(in_full(runs)) :]:
        details.append(Section("The other runs", plain_tables(pl.concat(r.rows for r in rest))))
    total = f"{counted(rows.height, 'peak')} in {counted(rows['run'].n_unique(), 'run')}."
    return Page("Peaks", [Text([total])], details)


def picture(run: Run) -> list[Block]:
    """The chromatogram, with the names that the file gives."""
    text = short(pl.col("name")) if run.holds("name") else pl.lit("")
    return chromatogram(run, run.rows.with_columns(_text=text))
