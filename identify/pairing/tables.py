"""Checking the two peak tables, and matching their runs."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from ...core.errors import DataError
from ...core.journal import note, warn
from ...core.origin import fault, file_of
from ...core.peak_frame import as_peaks, finite_numbers, holds, require
from ...schema.bank_file import BankFile
from ..estimates.columns import given, is_standard, refuse_negative, text
from ..estimates.k_ratio import with_k_ratio
from ..estimates.remarks import remark
from ..estimates.standards import with_standards
from .shares import SIZES, size_columns
from .widths import with_widths

MOST_PEAKS = 300


def marked(peaks: pl.DataFrame, standards: Sequence[str]) -> pl.DataFrame:
    """The peaks in canonical form, with the role of any ``standards`` filled in."""
    return with_standards(as_peaks(peaks), standards) if standards else as_peaks(peaks)


def matched_runs(first: pl.DataFrame, second: pl.DataFrame) -> list[tuple[pl.DataFrame, ...]]:
    """One run of each table is one sample; several go by their names."""
    if not holds(second, "ri") and holds(second, "ri_polar"):
        second = second.with_columns(ri="ri_polar")
        if holds(second, "phase_polar"):
            second = second.with_columns(phase="phase_polar")
    ones, others = (
        {run: part for (run,), part in table.group_by("run", maintain_order=True)}
        for table in (_checked(first, "--ladder"), _checked(second, "--second-ladder"))
    )
    if len(ones) == len(others) == 1:
        return [(*ones.values(), *others.values())]
    for runs, rest in ((ones, others), (others, ones)):
        if lone := [run for run in runs if run not in rest]:
            raise fault(
                runs[lone[0]],
                f"the other table has no run {lone[0]!r}",
                "Give each sample the same name in the run column of both tables.",
            )
    return [(ones[run], others[run]) for run in ones]


def _checked(peaks: pl.DataFrame, ladder: str) -> pl.DataFrame:
    require(peaks, "ri", remedy=f"Add an ri column, or give {ladder} to compute it from rt.")
    if "share" in peaks.columns:
        peaks = peaks.with_columns(finite_numbers(peaks, "share"))
    refuse_negative(peaks, "ri", "k_ratio")
    refuse_negative(peaks, *SIZES, zero_allowed=True)
    if (
        "signal" in peaks.columns
        and (mixed := peaks.filter(pl.col("signal").n_unique().over("run") > 1)).height
    ):
        raise fault(mixed, "this run holds several signals", "Choose one with --signal.")
    if (twice := peaks.filter(~pl.struct("run", "peak").is_first_distinct())).height:
        raise fault(
            twice,
            f"a second peak is called {twice['peak'][0]}",
            "Give each column a table of its own, and each sample a name in a run column.",
        )
    return peaks


def read_column(run: pl.DataFrame, bank: BankFile, wide_ratio: float, which: str) -> pl.DataFrame:
    """One run's peaks but the standards. ``_paired`` marks those that take part."""
    run = with_widths(run.with_columns(note=text(run, "note").clear(run.height)), wide_ratio)
    run = _with_k_ratio(run, bank)
    peaks = run.filter(~is_standard(run))
    if peaks.height < run.height:
        note("The standards are left out of the shares and are not paired.")
    if not holds(peaks, "ri"):
        raise DataError("no peak but the standards has an index", file=file_of(run))
    size = np.fmax.reduce([given(peaks, name) for name in size_columns(peaks).values()])
    sized, small = size > 0, np.argsort(np.argsort(-size, kind="stable")) >= MOST_PEAKS
    peaks = remark(peaks, ~sized, f"no area in the {which} table, so not paired")
    peaks = remark(
        peaks, sized & small, f"not among the {which} table's {MOST_PEAKS} largest, so not paired"
    )
    peaks = peaks.with_columns(_paired=pl.Series(sized & ~small))
    if not holds(peaks.filter("_paired"), "ri"):
        raise DataError("no peak has both an index and an area", file=file_of(run))
    blind = peaks["ri"].is_null().to_numpy()
    return remark(peaks, blind, f"no index in the {which} table, so ΔI is no guide")


def _with_k_ratio(run: pl.DataFrame, bank: BankFile) -> pl.DataFrame:
    """Without two standards whose K_r is known, shares still pair."""
    if is_standard(run).sum() != 2:
        return run
    try:
        return with_k_ratio(run, bank)
    except DataError as error:
        if not (holds(run, "share_tcd") and holds(run, "share_fid")):
            raise
        warn(f"{run['run'][0]}: the areas give no K_r ({error.cause}), so the shares alone pair.")
        return run
