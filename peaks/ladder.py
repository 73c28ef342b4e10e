"""A ladder, checked: its rungs in order, and what is doubtful between them."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import polars as pl

from ..core.alkanes import carbon_number
from ..core.arrays import Floats
from ..core.errors import DataError
from ..core.journal import note, warn
from ..core.origin import fault, file_of
from ..core.peak_frame import finite_numbers

_METHANE_RI = 100.0
_CROWDED = 0.25
"""A segment this much shorter than both its neighbours, for its span of index, is suspect."""
_STRETCHED = 1.7
"""And so is one this much longer: an alkane may have been passed over in numbering."""


@dataclass(frozen=True, eq=False)
class Ladder:
    """Rungs with rising ``rt`` (min) and ``ri``, and a remark or None for each segment."""

    rt: Floats
    ri: Floats
    labels: list[str]
    remarks: list[str | None]
    methane_rt: float | None
    file: str | None


class _Rung(NamedTuple):
    ri: float
    rt: float
    label: str
    alkane: bool
    at: int


def checked_ladder(frame: pl.DataFrame, *, isothermal: bool = False) -> Ladder:
    """From a frame of ``rt`` and either ``ri``, ``carbon`` or the ``name`` of an n-alkane."""
    listed = _listed(frame)
    rungs = list({rung[:2]: rung for rung in listed if rung.rt > 0}.values())
    _check_order(rungs, frame)
    methane_rt = rungs[0].rt if rungs and rungs[0].ri == _METHANE_RI else None
    # Methane marks the dead time. It is a rung only where the ladder goes on from it.
    if methane_rt is not None and len(rungs) > 1 and (isothermal or rungs[1].ri > 300):
        rungs = rungs[1:]
    if len(rungs) < 2:
        raise DataError(
            f"a ladder needs at least 2 compounds with a time and an index, and has {len(rungs)}",
            file=file_of(frame),
        )
    rt, ri = np.array([rung.rt for rung in rungs]), np.array([rung.ri for rung in rungs])
    gaps = [_gap(first, second, listed) for first, second in pairwise(rungs)]
    if bridged := [gap for gap in gaps if gap]:
        note(f"The ladder is bridged where it lacks {', '.join(bridged)}.")
    remarks = [
        doubt or (gap and f"bridged: the ladder lacks {gap}")
        for gap, doubt in zip(gaps, _doubts(rungs, np.diff(rt) / np.diff(ri)), strict=True)
    ]
    return Ladder(rt, ri, [rung.label for rung in rungs], remarks, methane_rt, file_of(frame))


def _listed(frame: pl.DataFrame) -> list[_Rung]:
    """Every row by its index. One without a time has the time 0, as instruments write it."""
    if not isinstance(frame, pl.DataFrame):
        raise TypeError(f"a ladder must be a polars DataFrame, not {type(frame).__name__}")
    if "rt" not in frame.columns or {"ri", "carbon", "name"}.isdisjoint(frame.columns):
        raise DataError("a ladder needs the column rt, and ri, carbon or name", file=file_of(frame))
    blank = [None] * frame.height
    rt, ri, carbon = (
        finite_numbers(frame, name) if name in frame.columns else blank
        for name in ("rt", "ri", "carbon")
    )
    names = frame["name"].cast(pl.String) if "name" in frame.columns else blank
    rungs = []
    for at, (time, given, carbons, name) in enumerate(zip(rt, ri, carbon, names, strict=True)):
        named = carbon_number(name) if name else None
        index = given or 100.0 * (carbons or named or 0)
        if index < _METHANE_RI:
            raise fault(
                frame[at],
                f"{index:g} is not a retention index" if index else "a rung has no index",
                "Give decane as 1000 under ri, or as 10 under carbon.",
            )
        if time is not None and time < 0:
            raise fault(frame[at], f"rt {time:g} is negative", "Correct the cell.")
        alkane = index % 100 == 0 and (not name or named is not None)
        label = f"C{index / 100:.0f}" if alkane else name or f"index {index:g}"
        rungs.append(_Rung(index, time or 0.0, label, alkane, at))
    return sorted(rungs)


def _check_order(rungs: list[_Rung], frame: pl.DataFrame) -> None:
    for first, second in pairwise(rungs):
        if first.ri == second.ri:
            raise fault(
                frame[max(first.at, second.at)],
                f"{second.label} is in the ladder twice, at {first.rt:g} and {second.rt:g} min",
                "Keep one run of the ladder, with one time for each compound.",
            )
    for first, second in pairwise(rungs):
        if second.rt <= first.rt:
            raise fault(
                frame[second.at],
                f"{second.label} ({second.rt:g} min) does not come after "
                f"{first.label} ({first.rt:g} min)",
                "Correct one of the two, or leave its time blank.",
            )


def _gap(first: _Rung, second: _Rung, listed: list[_Rung]) -> str | None:
    """What is missing between two neighbouring rungs."""
    if first.alkane and second.alkane:
        low, high = round(first.ri / 100) + 1, round(second.ri / 100) - 1
        return None if low > high else f"C{low}" if low == high else f"C{low} to C{high}"
    return " and ".join(rung.label for rung in listed if first.ri < rung.ri < second.ri) or None


def _doubts(rungs: list[_Rung], pace: Floats) -> list[str | None]:
    """Warn of each segment whose minutes per index unit are out of step with its neighbours'."""
    doubts: list[str | None] = []
    for at, (first, second) in enumerate(pairwise(rungs)):
        beside = [pace[i] for i in (at - 1, at + 1) if 0 <= i < len(pace)]
        crowded = len(pace) > 2 and pace[at] < _CROWDED * min(beside)
        stretched = len(beside) == 2 and pace[at] > _STRETCHED * max(beside)
        pair = f"{first.label} and {second.label}"
        if crowded or stretched:
            warn(
                f"In the ladder, {pair} are {second.rt - first.rt:.3g} min apart, far "
                f"{'less' if crowded else 'more'} than their neighbours. Check them: if a peak "
                f"was {'counted twice' if crowded else 'passed over'}, every later index is wrong."
            )
        doubts.append(f"doubtful: check {pair} in the ladder" if crowded or stretched else None)
    return doubts
