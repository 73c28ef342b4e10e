"""Molar mass and boiling point of each peak, by the best route that its columns allow."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
import polars as pl

from ...core.arrays import Mask
from ...core.journal import note, warn
from ...core.peak_frame import as_peaks, holds, require
from ...schema.bank_file import BankFile
from ...schema.phases import UNSTATED_PHASE, find_phases
from .by_detectors import by_k_ratio, by_sensitivity, with_sensitivity
from .by_index import by_index
from .by_older_rule import by_older_rule
from .by_partition import by_partition
from .columns import (
    DETECTOR_AREAS,
    DETECTOR_INPUTS,
    PARTITION_INPUTS,
    given,
    is_standard,
    refuse_negative,
    text,
)
from .delta import with_partition
from .k_ratio import with_k_ratio
from .options import DetectorRoute, KcKind, PartitionOptions, Rule, check_choice
from .remarks import remark
from .standards import with_standards

Route = tuple[Mask, Callable[[pl.DataFrame, BankFile], pl.DataFrame]]

_NUMBERS = ("j_m", "j_t", "mw_estimate", "mw_error", "tb_estimate_c", "tb_error")
RESULTS = dict.fromkeys(("method", "class", "other_classes"), pl.String) | dict.fromkeys(
    _NUMBERS, pl.Float64
)
_PLACE = "_estimate_row"


def estimate_peaks(
    peaks: pl.DataFrame,
    bank: BankFile,
    *,
    phase: str | None = None,
    rule: Rule = "classes",
    kc: KcKind = "shares",
    kc_reference: str | None = None,
    alkane_line: tuple[float, float] | None = None,
    fit_alkanes: bool = False,
    detectors: DetectorRoute = "best",
    standards: Sequence[str] = (),
    index_alone: bool = True,
) -> pl.DataFrame:
    """The peaks in their order, with class, mass, boiling point and standard errors.

    A peak needs ``ri`` on a non-polar ``phase``. It is estimated from its partition between
    hexane and acetonitrile, else from its TCD and FID responses, else from the index alone.

    ``rule`` is the partition method's. ``kc`` says how the layers' areas give Kc; a
    ``kc_reference`` is ``"PEAK"`` or ``"PEAK=KC"``. ``alkane_line`` (intercept, slope) or
    ``fit_alkanes`` replaces the bank's line. ``detectors`` is the route from K_r, and
    ``standards`` are its two standards, each ``"PEAK"`` or ``"PEAK=K_R"``, if no ``role`` says so.
    Without ``index_alone``, a peak that has only an index gets no estimate.
    """
    check_choice("--rule", rule, Rule)
    check_choice("--detectors", detectors, DetectorRoute)
    partition = PartitionOptions(kc, kc_reference, alkane_line, fit_alkanes)
    peaks = with_standards(_checked(peaks), standards) if standards else _checked(peaks)
    # What an equation cannot give is NaN, and is withheld with a note.
    with bank.read(), np.errstate(all="ignore"):
        peaks, usable = _on_nonpolar_phase(peaks, bank, phase)
        peaks, by_layers = _partition_routes(peaks, bank, partition, rule)
        peaks, by_responses = _detector_routes(peaks, bank, detectors, usable)
        routes = [*by_layers, *by_responses, (usable & index_alone, by_index)]
        return _ordered(_follow(routes, peaks, bank, usable), peaks)


def _checked(peaks: pl.DataFrame) -> pl.DataFrame:
    peaks = as_peaks(peaks)
    require(peaks, "ri", remedy="Add an ri column, or give --ladder to compute it from rt.")
    refuse_negative(peaks, "ri", "kc", *DETECTOR_INPUTS)
    refuse_negative(peaks, "area_hexane", "area_acetonitrile", zero_allowed=True)
    for name in (*RESULTS, "cv_error_percent"):
        kept = name
        while kept in peaks.columns:
            kept += "_given"
        peaks = peaks.rename({name: kept}, strict=False)
    return peaks.with_columns(text(peaks, "note"))


def _on_nonpolar_phase(
    peaks: pl.DataFrame, bank: BankFile, phase: str | None
) -> tuple[pl.DataFrame, Mask]:
    stated = text(peaks, "phase")
    if phase is None and stated.has_nulls():
        note("No phase is given, so non-polar is assumed.")
    names = stated.fill_null(phase or UNSTATED_PHASE)
    found = find_phases(bank, [*names.unique(maintain_order=True), *([phase] if phase else [])])
    nonpolar = names.is_in([name for name in found if found[name].nonpolar]).to_numpy()
    indexed = ~np.isnan(given(peaks, "ri"))
    peaks = remark(peaks, indexed & ~nonpolar, "no estimate, for the phase is not non-polar")
    unindexed = ~indexed & ~is_standard(peaks).to_numpy()
    return remark(peaks, unindexed, "no estimate without an index"), indexed & nonpolar


def _partition_routes(
    peaks: pl.DataFrame, bank: BankFile, options: PartitionOptions, rule: Rule
) -> tuple[pl.DataFrame, list[Route]]:
    if not any(holds(peaks, name) for name in PARTITION_INPUTS):
        if rule != "classes" or options != PartitionOptions():
            warn("The table has no partition data, so the partition options have no effect.")
        return peaks, []
    peaks = with_partition(peaks, bank, options, rule)
    if rule == "older":
        return peaks, [(~np.isnan(given(peaks, "j")), by_older_rule)]
    return peaks, [(~np.isnan(given(peaks, "delta_partition")), by_partition)]


def _detector_routes(
    peaks: pl.DataFrame, bank: BankFile, route: DetectorRoute, usable: Mask
) -> tuple[pl.DataFrame, list[Route]]:
    both_areas = all(holds(peaks, name) for name in DETECTOR_AREAS)
    if not any(holds(peaks, name) for name in DETECTOR_INPUTS):
        if not both_areas:
            if route != "best":
                warn("The table has no two-detector data, so --detectors has no effect.")
            return peaks, []
        # An instrument's file has both detectors' areas whether or not K_r is wanted.
        if holds(peaks, "area") and route == "best" and not is_standard(peaks).any():
            note("To use both detectors through K_r, name two peaks with --standard.")
            return peaks, []
    tcd, fid = (~np.isnan(given(peaks, name)) for name in ("j_tcd", "j_fid"))
    peaks = with_k_ratio(peaks, bank, optional=tcd & fid)
    measured = ~np.isnan(given(peaks, "k_ratio"))
    stated = (tcd & fid) | ((tcd | fid) & measured)
    peaks = remark(peaks, (tcd | fid) & ~stated, "one sensitivity index is no use without K_r")
    peaks = with_sensitivity(peaks, bank, np.where(usable, given(peaks, "ri") / 100, np.nan))
    peaks = peaks.with_columns(cv_error_percent=pl.lit(None, pl.Float64))
    routes: list[Route] = [(stated, by_sensitivity), (measured, partial(by_k_ratio, route=route))]
    return peaks, routes if route == "best" else routes[::-1]


def _follow(routes: list[Route], peaks: pl.DataFrame, bank: BankFile, usable: Mask) -> pl.DataFrame:
    """Each usable peak takes the first route that is open to it."""
    peaks = peaks.with_row_index(_PLACE)
    parts, left = [pl.DataFrame(schema=RESULTS)], usable
    for open_to, follow in routes:
        if (taken := left & open_to).any():
            parts.append(follow(peaks.filter(taken), bank))
            left = left & ~taken
    parts.append(peaks.filter(left | ~usable))
    return pl.concat(parts, how="diagonal_relaxed").sort(_PLACE).drop(_PLACE)


def _ordered(result: pl.DataFrame, peaks: pl.DataFrame) -> pl.DataFrame:
    last = [*RESULTS, *(["cv_error_percent"] * ("cv_error_percent" in result.columns)), "note"]
    names = dict.fromkeys([*peaks.columns, *result.columns])
    return result[[name for name in names if name not in last] + last]
