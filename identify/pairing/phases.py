"""The phase of each table: as stated, or else those that it may be."""

from typing import NamedTuple

import polars as pl

from ...core.errors import DataError
from ...core.journal import note, warn
from ...core.origin import file_of
from ...schema.phases import UNSTATED_PHASE, Phase, Phases
from ..estimates.columns import text
from .classes import PUBLISHED_FAMILIES


class Named(NamedTuple):
    """A phase, as the user called it."""

    name: str
    phase: Phase


def stated_phase(run: pl.DataFrame, known: Phases, asked: str | None) -> Named | None:
    """The table's own, or else ``asked``. A bare number counts the columns and names no phase."""
    cells = text(run, "phase").drop_nulls().unique(maintain_order=True)
    own = [name for name in cells if known.get(name) or not name.isdecimal()]
    found = [_named(name, known, file_of(run)) for name in own]
    if len({named.phase.family for named in found}) > 1:
        raise DataError(
            f"one run is on both {own[0]} and {own[-1]}",
            file=file_of(run),
            remedy="Give each column a table of its own.",
        )
    found += [_named(asked, known)] if asked else []
    if found and found[0].phase.family != found[-1].phase.family:
        warn(f"The table's own phase ({own[0]}) is used, not {asked}.")
    return found[0] if found else None


def possible_phases(
    first: Named | None, second: Named | None, known: Phases
) -> tuple[Named, list[Named]]:
    """One table is taken to be non-polar. An unstated polar phase is wax, or one of the others."""
    if first is None:
        note(f"The first table has no phase, so {UNSTATED_PHASE} is assumed.")
        first = _named(UNSTATED_PHASE, known)
    if second is None and not first.phase.nonpolar:
        note(f"The second table has no phase, so {UNSTATED_PHASE} is assumed.")
        second = _named(UNSTATED_PHASE, known)
    polar = [family.replace("_", " ") for family in PUBLISHED_FAMILIES]
    return first, [second] if second else [_named(name, known) for name in polar]


def _named(name: str, known: Phases, file: str | None = None) -> Named:
    if (phase := known.get(name)) is None:
        raise known.unknown(name, file)
    return Named(name, phase)
