"""The measured indices of one table."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from ....core.origin import ROW
from ....schema.phase_text import named_phases
from ....schema.phases import Phase
from ...identity.derivatives import is_modified
from ..setting import Row, Setting
from .columns import INDEX_WORDS, Group, groups_of, index_in
from .document import plain, text_of
from .footnotes import Footnote, header_notes, marked_notes, split_footnotes
from .grid import Column, columns_of
from .methods import Methods
from .names import fault_of, is_total, name_in
from .origin import Origin, header_origin, note_origin
from .phase import column_phase

UNCLEAR_PHASE = "the phase is unclear"
UNCLEAR_ORIGIN = "unclear which column was measured"
QUOTED = "quoted from the literature"
DERIVATIVE = "may be the index of a derivative"

_SILYL = re.compile(r"(?i)\bTMS\b|silyl|derivati[sz]")
_VOLATILE = re.compile(r"(?i)essential|volatile|\boils?\b|headspace|SPME|aroma|\bEOs?\b")
_OTHER_SCALE = re.compile(
    r"(?i)\bLee\b(?! et)|(?:relative to|against|series of)[^.;]*(?:FAME|esters)"
)


@dataclass
class _Verdict:
    column: Column
    origin: Origin | None
    phase: Phase | None
    skipped: str | None = None


class Table:
    """A ``table-wrap``: one or more grids under a caption, with footnotes."""

    def __init__(self, wrap: Element, methods: Methods, setting: Setting) -> None:
        self.wrap, self.methods, self.setting = wrap, methods, setting
        self.caption = text_of(wrap.find("caption"))
        feet = [text_of(foot) for foot in wrap.iter("table-wrap-foot")]
        self.footnotes = split_footnotes("\n".join([*feet, self.caption]))
        self.silylated = bool(_SILYL.search(" ".join([self.caption, *feet]))) or (
            methods.silylated and not _VOLATILE.search(self.caption)
        )
        self.methylated = methods.methylated and "fatty acid" in self.caption.lower()

    def rows(self) -> Iterator[Row]:
        for grid in self.wrap.iter("table"):
            announced = bool(INDEX_WORDS.search(self.caption))
            for group in groups_of(columns_of(grid), self.footnotes, announced):
                for verdict in self._verdicts(group):
                    yield from self._values(group, verdict)

    def _verdicts(self, group: Group) -> list[_Verdict]:
        """The columns to report. One that is quoted beside a measured one needs no remark."""
        notes = {column: header_notes(column.headers, self.footnotes) for column in group.indices}
        claimed = {note for own in notes.values() for note in own}
        general = [n for n in self.footnotes if n not in claimed]
        said = {column: " ".join(note.text for note in own) for column, own in notes.items()}
        verdicts = [
            self._verdict(group, column, self._share(column, said), general) for column in said
        ]
        own = [verdict for verdict in verdicts if verdict.origin is not Origin.QUOTED]
        for verdict in own:
            rivals = [v for v in own if v is not verdict and _are_rivals(v, verdict)]
            if verdict.origin is None and rivals:
                verdict.skipped = verdict.skipped or UNCLEAR_ORIGIN
        return own or verdicts

    def _share(self, column: Column, said: dict[Column, str]) -> str:
        """A column's part of a note such as "on HP-5 and DB-Wax, respectively"."""
        sharing = [other for other in said if said[other] == said[column]]
        if len(sharing) == 1 or note_origin(said[column]) is Origin.QUOTED:
            return said[column]
        parts = [p for p in re.split(r", | and ", said[column]) if self.setting.phase_of(plain(p))]
        return parts[sharing.index(column)] if len(parts) == len(sharing) else said[column]

    def _verdict(
        self, group: Group, column: Column, said: str, general: list[Footnote]
    ) -> _Verdict:
        origin = next(filter(None, map(header_origin, reversed(column.headers))), None)
        origin = origin or note_origin(said)
        if origin is None and len(group.indices) == 1:
            on_indices = (note.text for note in general if _speaks_of_indices(note.text))
            origin = next(filter(None, map(note_origin, on_indices)), None)
        if origin is Origin.QUOTED:
            return _Verdict(column, origin, None, QUOTED)
        if _OTHER_SCALE.search(f"{column.header} {said}"):
            return _Verdict(column, origin, None, "not on the scale of the n-alkanes")
        rest = [note.text for note in general if _is_on_own_column(note.text)]
        header = re.sub(r"(?<=[RK]I)(?=[A-Za-z]{2})", " ", plain(column.header))
        texts = [plain(said), plain(" ; ".join(rest))]
        phase = column_phase(header, texts, self.caption, self.methods, self.setting.phases)
        if phase and self._has_other_phase(group, phase):
            phase = None
        elif phase is None and self.setting.phase and len(group.indices) == 1:
            phase = self.setting.phases.get(self.setting.phase)
        return _Verdict(column, origin, phase, None if phase else UNCLEAR_PHASE)

    def _has_other_phase(self, group: Group, phase: Phase) -> bool:
        """Subheadings that name columns: the phase changes down the table."""
        texts = (plain(cell.text) for cell in group.names.cells if "olumn" in cell.text)
        named = (other for text in texts for other in named_phases(self.setting.phases, text))
        return any(other.family != phase.family for other in named)

    def _values(self, group: Group, verdict: _Verdict) -> Iterator[Row]:
        seen = set()
        for number, cells in enumerate(zip(group.names.cells, verdict.column.cells, strict=True)):
            if cells in seen or cells[0] is cells[1]:
                continue
            seen.add(cells)
            lines = list(_lines(cells[0].text, cells[1].text))
            cas = plain(group.cas.cells[number].text) if group.cas and len(lines) == 1 else ""
            for label, text in lines:
                if (index := index_in(text)) is None or is_total(name := name_in(label)):
                    continue
                yield {
                    ROW: number + 1,
                    "name": name or None,
                    "cas": cas if re.search(r"\d", cas) else None,
                    "ri": index[0],
                    "ri_sd": index[1],
                    "phase": verdict.phase.name if verdict.phase else None,
                    "skipped": verdict.skipped or fault_of(name) or self._doubt(name, text),
                }

    def _doubt(self, name: str, index_text: str) -> str | None:
        notes = marked_notes(index_text, self.footnotes)
        if any(note_origin(note.text) is Origin.QUOTED for note in notes):
            return QUOTED
        if self.silylated and not is_modified(name):
            return DERIVATIVE
        return DERIVATIVE if self.methylated and not re.search(r"(?i)methyl", name) else None


def _lines(names: str, indices: str) -> Iterator[tuple[str, str]]:
    """Some tables stack several compounds in one cell, a line each."""
    left, right = names.split("\n"), indices.split("\n")
    if len(right) == 1:
        yield names, indices
    elif len(left) == len(right):
        yield from zip(left, right, strict=True)


def _are_rivals(first: _Verdict, second: _Verdict) -> bool:
    """Either may be the quoted one; unless they are one header, repeated for each sample."""
    left, right = first.column.headers, second.column.headers
    if left != right and left[-1:] == right[-1:]:
        return False
    return not (first.phase and second.phase) or first.phase.family == second.phase.family


def _speaks_of_indices(text: str) -> bool:
    return bool(INDEX_WORDS.search(text) or re.search(r"\bL?[RK]Is?\b", text)) and not re.search(
        r"(?i)identif|\bMS\b|spectr", text
    )


def _is_on_own_column(text: str) -> bool:
    """Not a note on the literature's column, on a fibre, or on the plant's wax."""
    if note_origin(text) is Origin.QUOTED:
        return False
    return bool(re.search(r"(?i)column|phase|capillar|elut", text) or _speaks_of_indices(text))
