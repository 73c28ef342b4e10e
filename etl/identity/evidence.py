"""Weighing a record's structure, CAS number and name against the catalogue and each other."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...core.journal import progress
from . import structures
from .bulk import read_structures
from .derivatives import may_be_parent
from .excerpt import Excerpt
from .isomers import is_systematic, named_isomer, picks_isomer
from .records import Record
from .spelling import name_key
from .substance import FLAT, Substance

BAD_SMILES = "its SMILES is not valid"
UNKNOWN_NAME = "the name is unknown, so it has no structure"
AMBIGUOUS_NAME = "the name fits several compounds, so it has no structure"
NAME_DOUBTS = (UNKNOWN_NAME, AMBIGUOUS_NAME)
PARENTS_IDENTIFIERS = "a derivative or labelled compound, whose identifiers may be its parent's"
NAME_AGAINST_STRUCTURE = "its name and its structure are of different compounds"
NAME_AGAINST_CAS = "its name and its CAS number are of different compounds"
CAS_AGAINST_STRUCTURE = "its CAS number and its structure are of different compounds"
KEY_AGAINST_SMILES = "its InChIKey and its SMILES are of different compounds"

_STEP = 1_000


class Verdict(NamedTuple):
    """Who a record is, as far as can be said without the bank."""

    name: str | None
    key: str | None
    """The name's key; None if the name belongs to another compound."""
    substance: Substance
    by_name: bool = False
    """The substance follows from the name alone."""
    remark: str | None = None
    conflict: str | None = None
    hinted: bool = False
    """Only a list of synonyms says that the name is the substance's."""


def weigh(records: Sequence[Record], known_smiles: Iterable[tuple[str, str]] = ()) -> list[Verdict]:
    """A verdict on each record. ``known_smiles`` are InChIKeys with the bank's structures."""
    evidence = _Evidence(records, known_smiles)
    verdicts: list[Verdict] = []
    with progress("Resolving compounds", len(records)) as advance:
        for start in range(0, len(records), _STEP):
            some = records[start : start + _STEP]
            verdicts += map(evidence.verdict, some)
            advance(len(some))
    return verdicts


class _Evidence:
    def __init__(self, records: Sequence[Record], known_smiles: Iterable[tuple[str, str]]) -> None:
        self.drawn = read_structures({r.smiles for r in records if r.smiles})
        own = sorted((s.inchikey, text) for text, s in self.drawn.items() if s.inchikey)
        keys = (*(r.inchikey for r in records), *(key for key, _ in own))
        self.excerpt = Excerpt(
            {r.key for r in records if r.key},
            {cas for r in records for cas in r.cas},
            {key[:14] for key in keys if key},
        )
        drawings = [*self.excerpt.drawings(), *known_smiles, *own]
        self.smiles_by_key = dict(drawings)
        self.smiles_by_skeleton = {key[:14]: smiles for key, smiles in drawings}

    def verdict(self, record: Record) -> Verdict:
        given, conflict = self._structure(record)
        remark = BAD_SMILES if record.smiles and record.smiles not in self.drawn else record.flaw
        numbered = self._numbered(record) if record.cas else None
        if given and numbered and numbered.skeleton not in (None, given.skeleton):
            numbered, conflict = None, CAS_AGAINST_STRUCTURE
        stated = _joined(given, numbered)
        if record.name is None or record.key is None:
            return Verdict(None, None, stated or Substance(), False, remark, conflict)
        named, sure = self.excerpt.by_name(record.key)
        if named and may_be_parent(record.name, named):
            named = None
        if stated and may_be_parent(record.name, stated):
            stated, remark = None, PARENTS_IDENTIFIERS
        if stated is None:
            doubt = AMBIGUOUS_NAME if self.excerpt.is_ambiguous(record.key) else UNKNOWN_NAME
            remark = remark or (None if named else doubt)
            verdict = Verdict(record.name, record.key, named or Substance(), True, remark, conflict)
            return verdict._replace(hinted=True) if named and not sure else verdict
        verdict = Verdict(record.name, record.key, stated, False, remark, conflict)
        if named and named.skeleton == stated.skeleton and named != stated:
            return _among_stereoisomers(verdict, named, self._is_vague(record, stated), bool(given))
        if named:
            return _against_name(verdict, named, sure, bool(given))
        if stated.inchikey and picks_isomer(record.key, stated) and self._is_vague(record, stated):
            return verdict._replace(substance=named_isomer(stated, record.key))
        return verdict

    def _is_vague(self, record: Record, stated: Substance) -> bool:
        """Whether the identifiers, as the record gave them, leave the stereoisomer open."""
        drawn = self.drawn.get(record.smiles or "")
        keys = [key for key in (record.inchikey, drawn and drawn.inchikey) if key]
        flat = (
            all(FLAT in k for k in keys)
            if keys
            else any(map(self.excerpt.is_drawn_flat, record.cas))
        )
        return _is_open(stated) or (flat and structures.has_isomers(stated.smiles or ""))

    def _numbered(self, record: Record) -> Substance | None:
        known = [found for cas in record.cas if (found := self.excerpt.by_cas(cas))]
        if len(known) == 1:
            return known[0]
        return Substance(cas=record.cas[0]) if len(record.cas) == 1 else None

    def _structure(self, record: Record) -> tuple[Substance | None, str | None]:
        found, key, conflict = self.drawn.get(record.smiles or ""), record.inchikey, None
        if key and found and found.skeleton != key[:14]:
            found, conflict = None, KEY_AGAINST_SMILES
        if key and (found is None or (found.inchikey != key and FLAT not in key)):
            found = self._keyed(key, found)
        return found and self.excerpt.by_structure(found), conflict

    def _keyed(self, key: str, drawn: Substance | None) -> Substance:
        """An InChIKey cannot be read, but a relative's stereoisomers can be tried against it."""
        if flat := self.excerpt.by_flat_key(key):
            return flat
        listed, relative = self.smiles_by_key.get(key), self.smiles_by_skeleton.get(key[:14])
        exact = structures.from_smiles(listed) if listed else None
        if exact and exact.inchikey == key:
            return exact
        found = structures.isomer_with_key(relative, key) if relative else None
        return found or (drawn or exact or Substance())._replace(structure_key=key, inchikey=key)


def _joined(given: Substance | None, numbered: Substance | None) -> Substance | None:
    if given is None or numbered is None:
        return given or numbered
    if numbered.structure_key is None:
        return given._replace(cas=given.cas or numbered.cas)
    return numbered if _is_open(given) else given


def _is_open(substance: Substance) -> bool:
    if substance.smiles:
        return structures.leaves_isomers_open(substance.smiles)
    return FLAT in (substance.inchikey or "")


def _against_name(verdict: Verdict, named: Substance, sure: bool, drawn: bool) -> Verdict:
    """A structure overrules a name. A CAS number overrules only a listed synonym."""
    stated = verdict.substance
    if stated.structure_key is None:
        return verdict._replace(substance=named._replace(cas=named.cas or stated.cas))
    if stated == named:
        return verdict
    if drawn or not sure:
        clash = NAME_AGAINST_STRUCTURE if drawn else NAME_AGAINST_CAS
        return verdict._replace(key=None, conflict=clash)
    name = f"{verdict.name} [CAS {stated.cas}]"
    return Verdict(name, name_key(name), Substance(), True, None, NAME_AGAINST_CAS)


def _among_stereoisomers(verdict: Verdict, named: Substance, vague: bool, drawn: bool) -> Verdict:
    """Whichever of name and identifier says more about the configuration decides."""
    stated, key = verdict.substance, verdict.key or ""
    if stated.structure_key == named.structure_key:
        return verdict
    if _is_open(named) and not named.is_labelled and (stated.is_labelled or not _is_open(stated)):
        # The name is that of a mixture, unless it is a trivial one that the record draws fully.
        mixture = is_systematic(key) or "?" in structures.geometry_of(named.smiles or "")
        return verdict._replace(key=None) if mixture or stated.title else verdict
    if vague:
        return verdict._replace(substance=named)
    if named.is_labelled and drawn:
        return verdict._replace(key=None) if stated.title else verdict
    if drawn:
        return verdict._replace(key=None, conflict=NAME_AGAINST_STRUCTURE)
    if named.is_labelled and not picks_isomer(key, stated):
        return verdict._replace(key=None)
    return verdict._replace(substance=named, conflict=NAME_AGAINST_CAS)
