"""The substances behind the peaks of one sample on two columns."""

from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import polars as pl

from ...core.correlation import Correlation
from ...core.errors import UsageError
from ...core.journal import attach, progress, warn
from ...fit.versions import load_correlation
from ...schema.bank_file import BankFile
from ...schema.phases import Phases
from .classes import load_classes
from .describe import OWN, describe
from .doubts import say_doubts, say_phases, say_weighed
from .gather import gather_evidence
from .labels import known_rows
from .members import RESULTS, peak_estimates, with_known_members, with_member_estimates
from .phases import possible_phases, stated_phase
from .solve import Pairing
from .tables import marked, matched_runs, read_column
from .weigh_phases import weigh_phases

COLUMNS = (
    *("run", "peak_first", "peak_second", "share", "ri", "ri_polar", "class"),
    *("probability", "verdict", "rivals", "solution", "solution_probability"),
    *("delta_ri", "k_ratio", "class_probability", "other_classes", *RESULTS, "name"),
    *("share_sd", "mismatch_percent", "shared_first", "shared_second"),
    *("wide_first", "wide_second", "width_ratio_first", "width_ratio_second"),
    *("rt_first", "rt_second", "phase", "phase_polar", "phase_probability", "note"),
)
MOST_RIVALS = 50
_AREA_ERRORS = (0.1, 30.0)


class Request(NamedTuple):
    phase: str | None
    second_phase: str | None
    area_error_percent: float | None
    rivals: int
    standards: Sequence[str]
    second_standards: Sequence[str]
    estimating: Mapping[str, Any]


def pair_peaks(
    first: pl.DataFrame,
    second: pl.DataFrame,
    bank: BankFile,
    *,
    phase: str | None = None,
    second_phase: str | None = None,
    area_error_percent: float | None = None,
    standards: Sequence[str] = (),
    second_standards: Sequence[str] = (),
    rivals: int = 0,
    known: Mapping[str, str] | None = None,
) -> pl.DataFrame:
    """A row for each substance of the best solution, and of up to ``rivals`` further ones.

    Each table needs ``ri`` and areas or shares, from one detector or two. ``phase`` and
    ``second_phase`` serve a table that states none. Without them the first is non-polar, and
    the second is weighed between the polar phases whose ranges of ΔI the bank has.

    ``probability`` is that of the row's two peaks holding one substance, over all solutions.

    ``standards`` and ``second_standards`` are as for `estimate_peaks`, where no ``role`` says so.
    ``area_error_percent`` is the standard deviation of one area (3). ``known`` maps
    ``"FIRST/SECOND"`` peaks to a compound, from which the other member of its peak follows.
    """
    with bank.read():
        request = Request(
            phase, second_phase, area_error_percent, rivals, standards, second_standards, {}
        )
        rows = pair_runs(first, second, bank, request)
        if known:
            best = rows.with_row_index("_number").filter(solution=1)
            named = {best["_number"][n]: name for n, name in known_rows(best, known).items()}
            rows = with_known_members(rows, bank, named)
    return rows.select(COLUMNS)


def pair_runs(
    first: pl.DataFrame, second: pl.DataFrame, bank: BankFile, request: Request
) -> pl.DataFrame:
    """The rows with their working columns. Attaches ``pair_links``: every likely link."""
    _check(request)
    first, second = marked(first, request.standards), marked(second, request.second_standards)
    runs, model, parts = matched_runs(first, second), load_correlation(bank, "pairing"), []
    shown = (
        progress("Pairing runs", len(runs)) if len(runs) > 1 else nullcontext(lambda steps: None)
    )
    with shown as advance:
        for one, other in runs:
            parts.append(_pair_run(one, other, bank, model, request))
            advance(1)
    rows, links = (pl.concat(part, how="diagonal_relaxed") for part in zip(*parts, strict=True))
    attach("pair_links", links)
    unmeasured = [name for name in OWN if not rows[name].count()]
    return with_member_estimates(rows.drop(unmeasured), bank, request.estimating)


def _check(request: Request) -> None:
    (low, high), error = _AREA_ERRORS, request.area_error_percent
    if error is not None and not low <= error <= high:
        raise UsageError(
            f"--area-error must be from {low:g} to {high:g}, not {error:g}",
            remedy="It is in percent: 3 means 3%.",
        )
    if not 0 <= request.rivals <= MOST_RIVALS:
        raise UsageError(f"--rivals must be from 0 to {MOST_RIVALS}, not {request.rivals}")


def _pair_run(
    first: pl.DataFrame, second: pl.DataFrame, bank: BankFile, model: Correlation, request: Request
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The rows of each solution, and the links."""
    known, run = Phases(bank), first["run"][0]
    stated = (
        stated_phase(first, known, request.phase),
        stated_phase(second, known, request.second_phase),
    )
    base, polar = possible_phases(*stated, known)
    one = read_column(first, bank, model["wide_ratio"], "first")
    other = read_column(second, bank, model["wide_ratio"], "second")
    if swapped := polar[0].phase.nonpolar and not base.phase.nonpolar:
        one, other, base, polar = other, one, polar[0], [base]
    ranges = [
        load_classes(bank, p.phase.family if base.phase.nonpolar else "", model) for p in polar
    ]
    evidence = gather_evidence(one, other, bank, ranges[0], request.area_error_percent)
    say_phases(base.phase, polar[0].phase, evidence, swapped=swapped)
    if first.height > 1 and first["ri"].equals(second["ri"]):
        warn("Both tables hold the same indices. Check that they are from different columns.")
    one = peak_estimates(one.with_columns(phase=pl.lit(base.name)), bank, request.estimating)
    trials = [replace(evidence, classes=classes) for classes in ranges]
    pairing, best, chance = weigh_phases(trials, request.rivals + 1)
    if weighed := len(polar) > 1:
        say_weighed(run, polar, best, chance)
    rows = _solutions(pairing, one, other, swapped=swapped).with_columns(
        phase=pl.lit(base.name),
        phase_polar=pl.lit(polar[best].name),
        phase_probability=pl.lit(chance if weighed else None, pl.Float64),
    )
    say_doubts(rows.filter(solution=1), pairing, evidence)
    links = _links(pairing, one, other, swapped=swapped)
    return rows, links.select(pl.lit(run).alias("run"), pl.all())


def _solutions(
    pairing: Pairing, one: pl.DataFrame, other: pl.DataFrame, *, swapped: bool
) -> pl.DataFrame:
    return pl.concat(
        describe(pairing, solution, (one, other), swapped=swapped).with_columns(
            solution=pl.lit(number, pl.Int64),
            solution_probability=pairing.same_sample
            * float(np.exp(solution.log_weight - pairing.log_total)),
        )
        for number, solution in enumerate(pairing.solutions, 1)
    )


def _links(
    pairing: Pairing, one: pl.DataFrame, other: pl.DataFrame, *, swapped: bool
) -> pl.DataFrame:
    peaks = pl.concat([column.filter("_paired")["peak", "ri"] for column in (one, other)])
    ones, others = np.nonzero(np.triu(pairing.chances, 1) >= 0.01)
    return pl.DataFrame(
        {
            "peak_first": peaks["peak"].gather(others if swapped else ones),
            "peak_second": peaks["peak"].gather(ones if swapped else others),
            "ri": peaks["ri"].gather(ones),
            "ri_polar": peaks["ri"].gather(others),
            "probability": pairing.chances[ones, others],
        }
    )
