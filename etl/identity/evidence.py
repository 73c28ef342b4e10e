"""Weighing a record's structure, CAS number and name against the catalogue and each other."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import polars as pl

from . import catalogue, isomers, structures
from .catalogue import Entry
from .derivatives import is_modified, shows_modification
from .records import Record
from .substance import FLAT, Substance
from .synonyms import Rank

UNKNOWN_NAME = "the name is unknown, so it has no structure"
AMBIGUOUS_NAME = "the name fits several compounds, so it has no structure"
PARENTS_IDENTIFIERS = "a derivative or labelled compound with its parent's identifiers"
NAME_AGAINST_STRUCTURE = "its name and its structure are of different compounds"
NAME_AGAINST_CAS = "its name and its CAS number are of different compounds"
CAS_AGAINST_STRUCTURE = "its CAS number and its structure are of different compounds"
KEY_AGAINST_SMILES = "its InChIKey and its SMILES are of different compounds"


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


def weigh(records: Sequence[Record], known_smiles: Iterable[tuple[str, str]] = ()) -> list[Verdict]:
    """A verdict on each record. ``known_smiles`` are InChIKeys with the bank's structures."""
    drawn = {r.smiles: structures.from_smiles(r.smiles) for r in records if r.smiles}
    evidence = _Evidence(records, drawn, known_smiles)
    return [evidence.verdict(record) for record in records]


class _Evidence:
    """The part of the catalogue that bears on some records."""

    def __init__(
        self,
        records: Sequence[Record],
        drawn: dict[str, Substance | None],
        known_smiles: Iterable[tuple[str, str]],
    ) -> None:
        self.drawn = drawn
        own = sorted(
            (s.inchikey, s.smiles) for s in drawn.values() if s and s.inchikey and s.smiles
        )
        skeletons = {
            key[:14] for key in (*(r.inchikey for r in records), *(k for k, _ in own)) if key
        }
        self.namings = catalogue.namings(
            {key for r in records if r.key for key in isomers.readings(r.key)}
        )
        numbered = catalogue.entries_by(pl.col("cas"), {cas for r in records for cas in r.cas})
        related = catalogue.entries_by(pl.col("inchikey").str.head(14), skeletons)
        named = catalogue.entries_by(pl.col("entry"), {n.entry for n in self.namings.values()})
        found = [*numbered, *related, *named]
        titled = {e.title_entry for e in found if e.title_entry not in (None, e.entry)}
        found += catalogue.entries_by(pl.col("entry"), {e for e in titled if e is not None})
        self.entries = {entry.entry: entry for entry in found}
        self.by_cas = {entry.cas: entry for entry in numbered}
        self.relatives: dict[str, list[Entry]] = {}
        for entry in related:
            self.relatives.setdefault(entry.inchikey[:14], []).append(entry)
        pairs = [*((e.inchikey, e.smiles) for e in related if not e.isomer), *known_smiles, *own]
        self.smiles_by_key = dict(pairs)
        self.smiles_by_skeleton = {key[:14]: smiles for key, smiles in pairs}

    def verdict(self, record: Record) -> Verdict:
        given, conflict = self._structure(record)
        remark = record.flaw
        if record.smiles and self.drawn[record.smiles] is None:
            remark = "its SMILES is not valid"
        numbered = self._numbered(record)
        if given and numbered and numbered.skeleton and numbered.skeleton != given.skeleton:
            numbered, conflict = None, CAS_AGAINST_STRUCTURE
        stated = _joined(given, numbered)
        if record.name is None or record.key is None:
            return Verdict(None, None, stated or Substance(), False, remark, conflict)
        named, sure = self._named(record.key)
        if is_modified(record.name):
            if named and not shows_modification(record.name, named):
                named = None
            if stated and not shows_modification(record.name, stated):
                stated, remark = None, PARENTS_IDENTIFIERS
        if stated is None:
            doubt = AMBIGUOUS_NAME if record.key in self.namings else UNKNOWN_NAME
            remark = remark or (None if named else doubt)
            return Verdict(record.name, record.key, named or Substance(), True, remark, conflict)
        verdict = Verdict(record.name, record.key, stated, False, remark, conflict)
        return _reconciled(verdict, named, sure, drawn=given is not None)

    def _of_entry(self, entry: Entry) -> Substance:
        own = isomers.of_entry(entry)
        if entry.title_entry is None or entry.title_entry == entry.entry:
            return own
        other = self.entries[entry.title_entry]
        if isomers.is_other_form(entry, other):
            return isomers.of_entry(other)
        return own._replace(title=f"{own.title} [{entry.cas}]")

    def _named(self, key: str) -> tuple[Substance | None, bool]:
        """The compound that a name means, and whether an edited source says so."""
        for reading in isomers.readings(key):
            if (naming := self.namings.get(reading)) is None:
                continue
            if naming.ambiguous:
                break
            entry = self.entries[naming.entry]
            meant = isomers.of_name(naming, entry, self._of_entry(entry))
            if reading != key:
                return isomers.qualified(meant, key, reading), False
            return meant, naming.rank <= Rank.COMMON
        return None, False

    def _numbered(self, record: Record) -> Substance | None:
        known = [self.by_cas[cas] for cas in record.cas if cas in self.by_cas]
        if len(known) == 1:
            return self._of_entry(known[0])
        return Substance(cas=record.cas[0]) if len(record.cas) == 1 else None

    def _structure(self, record: Record) -> tuple[Substance | None, str | None]:
        found = self.drawn[record.smiles] if record.smiles else None
        conflict, key = None, record.inchikey
        if key and found and found.skeleton != key[:14]:
            found, conflict = None, KEY_AGAINST_SMILES
        if key and (found is None or (found.inchikey != key and FLAT not in key)):
            found = self._keyed(key, found)
        if found is None:
            return None, conflict
        for entry in self.relatives.get(found.skeleton or "", ()):
            if isomers.of_entry(entry).structure_key == found.structure_key:
                return self._of_entry(entry), conflict
        return found, conflict

    def _keyed(self, key: str, drawn: Substance | None) -> Substance:
        """An InChIKey cannot be read, but a relative's stereoisomers can be tried against it."""
        if (smiles := self.smiles_by_key.get(key)) and (exact := structures.from_smiles(smiles)):
            return (
                exact if exact.inchikey == key else exact._replace(structure_key=key, inchikey=key)
            )
        relative = self.smiles_by_skeleton.get(key[:14])
        found = structures.isomer_with_key(relative, key) if relative else None
        return found or (drawn or Substance())._replace(structure_key=key, inchikey=key)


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


def _reconciled(verdict: Verdict, named: Substance | None, sure: bool, *, drawn: bool) -> Verdict:
    """The verdict on a record that has both a name and an identifier."""
    stated, key = verdict.substance, verdict.key or ""
    if named is None:
        if stated.structure_key and isomers.picks_isomer(key, stated) and _is_open(stated):
            return verdict._replace(substance=isomers.named_isomer(stated, key))
        return verdict
    if stated.structure_key is None:
        return verdict._replace(substance=named._replace(cas=named.cas or stated.cas))
    if stated.structure_key == named.structure_key:
        return verdict
    if stated.skeleton == named.skeleton:
        if _is_open(named) and not _is_open(stated) and not isomers.picks_isomer(key, stated):
            return verdict._replace(key=None)
        clash = None if _is_open(stated) or _is_open(named) else _clash(drawn)
        if drawn and clash:
            return verdict._replace(key=None, conflict=clash)
        return verdict._replace(substance=named, conflict=clash or verdict.conflict)
    if drawn or not sure:
        return verdict._replace(key=None, conflict=_clash(drawn))
    name = f"{verdict.name} [CAS {stated.cas}]"
    own_key = f"{key}cas{(stated.cas or '').replace('-', ',')}"
    return Verdict(name, own_key, Substance(), True, None, NAME_AGAINST_CAS)


def _clash(drawn: bool) -> str:
    return NAME_AGAINST_STRUCTURE if drawn else NAME_AGAINST_CAS
