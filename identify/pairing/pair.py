"""The substances behind the peaks of one sample on two columns."""

from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from typing import Any, NamedTuple

import numpy as np
import polars as pl

from ...core.correlation import Correlation
from ...core.errors import UsageError
from ...core.journal import attach, progress, warn
from ...fit.versions import load_correlation
from ...schema.bank_file import BankFile
from ..estimates.columns import given
from .classes import load_classes
from .describe import OWN, describe
from .doubts import say_doubts, say_phases
from .evidence import Evidence
from .labels import known_rows
from .members import RESULTS, peak_estimates, with_known_members, with_member_estimates
from .shares import common_shares
from .solve import Pairing, solve
from .tables import Column, marked, matched_runs, read_column

COLUMNS = (
    *("run", "peak_first", "peak_second", "share", "ri", "ri_polar", "class"),
    *("probability", "verdict", "rivals", "solution", "solution_probability"),
    *("delta_ri", "k_ratio", "class_probability", "other_classes", *RESULTS, "name"),
    *("share_sd", "mismatch_percent", "shared_first", "shared_second"),
    *("wide_first", "wide_second", "width_ratio_first", "width_ratio_second"),
    *("rt_first", "rt_second", "phase", "phase_polar", "note"),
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


class Paired(NamedTuple):
    rows: pl.DataFrame
    """With the working columns."""
    links: pl.DataFrame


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
    ``second_phase`` serve a table that states none; they default to non-polar and wax.
    ``probability`` is that of the row's two peaks holding one substance, over all solutions.

    ``standards`` and ``second_standards`` are as for `estimate_peaks`, where no ``role`` says so.
    ``area_error_percent`` is the standard deviation of one area (3). ``known`` maps
    ``"FIRST/SECOND"`` peaks to a compound, from which the other member of its peak follows.
    """
    with bank.read():
        request = Request(
            phase, second_phase, area_error_percent, rivals, standards, second_standards, {}
        )
        rows = pair_runs(first, second, bank, request).rows
        if known:
            best = rows.with_row_index("_number").filter(solution=1)
            named = {best["_number"][n]: name for n, name in known_rows(best, known).items()}
            rows = with_known_members(rows, bank, named)
    return rows.select(COLUMNS)


def pair_runs(
    first: pl.DataFrame, second: pl.DataFrame, bank: BankFile, request: Request
) -> Paired:
    """Attaches ``pair_links``: every pair of peaks that may hold one substance."""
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
    paired = Paired(*(pl.concat(part, how="diagonal_relaxed") for part in zip(*parts, strict=True)))
    attach("pair_links", paired.links)
    unmeasured = [name for name in OWN if not paired.rows[name].count()]
    rows = with_member_estimates(paired.rows.drop(unmeasured), bank, request.estimating)
    return paired._replace(rows=rows)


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
) -> Paired:
    one = read_column(first, bank, request.phase, model["wide_ratio"], second=False)
    other = read_column(second, bank, request.second_phase, model["wide_ratio"], second=True)
    if swapped := other.phase.nonpolar and not one.phase.nonpolar:
        one, other = other, one
    evidence = _evidence(one, other, bank, model, request.area_error_percent)
    say_phases(one.phase, other.phase, evidence, swapped=swapped)
    if first.height > 1 and first["ri"].equals(second["ri"]):
        warn("Both tables hold the same indices. Check that they are from different columns.")
    one = one._replace(peaks=peak_estimates(one.peaks, bank, request.estimating))
    pairing = solve(evidence, request.rivals + 1)
    solutions = [
        describe(pairing, solution, (one, other), swapped=swapped).with_columns(
            solution=pl.lit(number, pl.Int64),
            solution_probability=pairing.same_sample
            * float(np.exp(solution.log_weight - pairing.log_total)),
        )
        for number, solution in enumerate(pairing.solutions, 1)
    ]
    say_doubts(solutions[0], pairing, evidence)
    links = _links(pairing, one, other, swapped=swapped)
    links = links.select(pl.lit(first["run"][0]).alias("run"), pl.all())
    return Paired(pl.concat(solutions), links)


def _evidence(
    one: Column, other: Column, bank: BankFile, model: Correlation, error_percent: float | None
) -> Evidence:
    tables = [column.peaks.filter("_paired") for column in (one, other)]
    shares, own_error = common_shares(*tables)
    rule, k_scale = load_correlation(bank, "sensitivity_rule"), None
    scales = given(tables[0], "k_ratio") * (shares[:, -1] / shares[:, 0])[: tables[0].height]
    if shares.shape[1] == 2 and np.isfinite(scales).any():
        k_scale = float(np.nanmedian(scales)) / rule["hydrocarbon_k_ratio"]
    return Evidence(
        ri=np.concatenate([given(table, "ri") for table in tables]),
        polar=np.arange(len(shares)) >= tables[0].height,
        wide=np.concatenate([table["_wide"].to_numpy() for table in tables]),
        shares=shares,
        area_error=model["area_error"] if error_percent is None else error_percent / 100,
        own_error=own_error,
        k_scale=k_scale,
        k_reach=100 * rule["hydrocarbon_carbons"],
        classes=load_classes(bank, other.phase.family if one.phase.nonpolar else "", model),
        model=model,
    )


def _links(pairing: Pairing, one: Column, other: Column, *, swapped: bool) -> pl.DataFrame:
    peaks = pl.concat([column.peaks.filter("_paired")["peak", "ri"] for column in (one, other)])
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
