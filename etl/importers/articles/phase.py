"""The phase of a column of indices, from the nearest text that speaks of one."""

import re

from ....schema.phase_text import described_phases, named_phases, polarities
from ....schema.phases import UNSTATED_PHASE, Phase, Phases
from .methods import TWO_DIMENSIONS, Methods

_INTERCHANGEABLE = {"nonpolar", "methyl", "phenyl5"}
_TRADE_NAME = r"\b(?!NIST|GC|MS|QP|[LK]?R?I\b)[A-Z][A-Za-z]{1,6}[-‐–]\d{1,4}\w*"
_UNKNOWN_IN_HEADER = re.compile(rf"{_TRADE_NAME}|(?i:chira|(?<!in)dex\b)")
_UNKNOWN_IN_NOTE = re.compile(
    rf"{_TRADE_NAME}\W+(?:\w+ )?column|(?i:chira|(?<!in)dex\b|cyclodextrin)"
)


def column_phase(
    header: str, notes: list[str], caption: str, methods: Methods, phases: Phases
) -> Phase | None:
    """``notes`` are the header's own, and then the rest of the table's.

    A text that says only "non-polar" or "polar" narrows the choice among the later ones.
    """
    polarity: Phase | None = None
    for text in (header, *notes):
        found = named_phases(phases, text) or described_phases(phases, text)
        if fitting := _fitting(found, polarity):
            return _only(fitting, phases)
        if (_UNKNOWN_IN_HEADER if text is header else _UNKNOWN_IN_NOTE).search(text) and not found:
            return None
        if polarity is None and len(said := polarities(phases, text)) == 1:
            polarity = said[0]
    if TWO_DIMENSIONS.search(caption) and methods.first_dimension:
        return methods.first_dimension[0]
    return _by_methods(methods, polarity, phases)


def _by_methods(methods: Methods, polarity: Phase | None, phases: Phases) -> Phase | None:
    if found := _fitting(methods.for_indices, polarity):
        return _only(found, phases)
    if not methods.phases:
        return polarity or _only(methods.polarities, phases)
    if methods.unknown_column and polarity is None:
        return None
    found = _fitting(methods.phases, polarity)
    return _only(found, phases) if found else polarity


def _fitting(found: list[Phase], polarity: Phase | None) -> list[Phase]:
    return [phase for phase in found if polarity is None or phase.nonpolar == polarity.nonpolar]


def _only(found: list[Phase], phases: Phases) -> Phase | None:
    """Either of DB-1 and DB-5 is still non-polar. Either of DB-5 and wax is nothing."""
    families = {phase.family for phase in found}
    if len(families) == 1:
        return found[0]
    return phases.get(UNSTATED_PHASE) if found and families <= _INTERCHANGEABLE else None
