"""Retention indices for a table of peaks."""

import math

import numpy as np
import polars as pl

from ..core.arrays import Floats
from ..core.errors import UsageError
from ..core.journal import attach, note, warn
from ..core.origin import file_of
from ..core.peak_frame import as_peaks, require
from .dead_time import choose_dead_time
from .ladder import Ladder, checked_ladder
from .retention import isothermal_index, programmed_index, segment_of
from .time_units import check_time_units

_ROUNDING = 1e-12
"""A peak on the ladder's end stays on it when one of the two was converted from seconds."""
_ISOTHERMAL_GROWTH = 1.4
"""In an isothermal run each alkane takes at least this much longer than the one before."""


def index_peaks(
    peaks: pl.DataFrame,
    ladder: pl.DataFrame,
    *,
    isothermal: bool = False,
    dead_time: float | None = None,
    extrapolate: bool = False,
) -> pl.DataFrame:
    """The peaks in their order, with ``ri``, ``ri_kind`` and ``note``. Times are in minutes.

    A peak outside the ladder has no index unless ``extrapolate`` is set. An ``ri`` or ``note``
    that the peaks had is kept as ``ri_input`` or ``note_input``.

    >>> ladder = pl.DataFrame({"carbon": [10, 11], "rt": [5, 7]})
    >>> index_peaks(pl.DataFrame({"rt": [6, 8]}), ladder).select("ri", "note").rows()
    [(1050.0, None), (None, 'after the ladder (C11)')]
    """
    _check_dead_time(dead_time, isothermal)
    peaks = as_peaks(peaks)
    if peaks.is_empty() and "rt" in peaks.columns:  # a blank run
        blank = pl.DataFrame(schema={"ri": pl.Float64, "ri_kind": pl.String, "note": pl.String})
        return _keeping_input(peaks).hstack(blank)
    adjusted = "For adjusted times, add --column rt=HEADER --dead-time 0."
    require(peaks, "rt", remedy=adjusted if "adjusted_rt" in peaks.columns else None)
    rungs = checked_ladder(ladder, isothermal=isothermal)
    rt = peaks["rt"].to_numpy()
    check_time_units(rt, rungs, file_of(peaks))
    span = f"{rungs.labels[0]} to {rungs.labels[-1]}"
    if isothermal:
        dead_time, origin = choose_dead_time(peaks, rungs, dead_time)
        note(f"Isothermal (Kovats) indices, {span}; dead time {dead_time:.4g} min, {origin}.")
        ri = isothermal_index(rt, rungs.rt, rungs.ri, dead_time)
    else:
        note(f"Programmed (van den Dool and Kratz) indices, {span}.")
        _warn_if_isothermal(rungs)
        ri = programmed_index(rt, rungs.rt, rungs.ri)
    attach("ladder", pl.DataFrame({"name": rungs.labels, "rt": rungs.rt, "ri": rungs.ri}))
    return _keeping_input(peaks).with_columns(
        _with_notes(rt, ri, rungs, extrapolate).insert_column(
            1, pl.lit("isothermal" if isothermal else "programmed").alias("ri_kind")
        )
    )


def _check_dead_time(dead_time: float | None, isothermal: bool) -> None:
    if dead_time is None:
        return
    if not (math.isfinite(dead_time) and dead_time >= 0):
        raise UsageError(f"--dead-time must be 0 or more minutes, not {dead_time:g}")
    if not isothermal:
        raise UsageError(
            "a programmed index does not use the dead time",
            remedy="Add --isothermal, or leave out --dead-time.",
        )


def _warn_if_isothermal(ladder: Ladder) -> None:
    pace = np.diff(ladder.rt) / np.diff(ladder.ri)
    if len(pace) > 2 and (pace[1:] > _ISOTHERMAL_GROWTH * pace[:-1]).all():
        warn("The ladder's times grow as in an isothermal run. If it was one, add --isothermal.")


def _keeping_input(peaks: pl.DataFrame) -> pl.DataFrame:
    for name in ("ri", "note"):
        if name in peaks.columns and peaks[name].count():
            note(f"The table's own {name} is kept as {name}_input.")
            peaks = peaks.drop(f"{name}_input", strict=False).rename({name: f"{name}_input"})
    return peaks.drop("ri", "ri_kind", "note", strict=False)


def _with_notes(rt: Floats, ri: Floats, ladder: Ladder, extrapolate: bool) -> pl.DataFrame:
    """``ri``, blank where it is not to be given, and ``note``."""
    before, after = rt < ladder.rt[0] * (1 - _ROUNDING), rt > ladder.rt[-1] * (1 + _ROUNDING)
    outside, lead = before | after, "extrapolated " if extrapolate else ""
    cases = {
        "no retention time": np.isnan(rt),
        "not after the dead time": np.isnan(ri),
        "too early for an index": (ri <= 0) & extrapolate,
        f"{lead}before the ladder ({ladder.labels[0]})": before,
        f"{lead}after the ladder ({ladder.labels[-1]})": after,
    }
    texts = pl.Series("note", [*cases, None, *ladder.remarks], dtype=pl.String)
    segment = segment_of(rt, ladder.rt)
    on_rung = (rt == ladder.rt[segment]) | (rt == ladder.rt[segment + 1])
    chosen = np.select([*cases.values(), on_rung], range(len(cases) + 1), len(cases) + 1 + segment)
    if count := int(outside.sum()):
        fate = "extrapolated" if extrapolate else "no index without --extrapolate"
        (warn if count == len(rt) else note)(
            f"Outside the ladder ({ladder.rt[0]:g} to {ladder.rt[-1]:g} min): "
            f"{count:,} of {len(rt):,} peaks; {fate}."
        )
    given = np.where((ri > 0) & (extrapolate | ~outside), ri, np.nan)
    return pl.DataFrame([pl.Series("ri", given, nan_to_null=True), texts.gather(chosen)])
