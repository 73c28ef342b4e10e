"""The part of the catalogue that bears on some records, read as compounds."""

import re
from collections.abc import Iterable

import polars as pl

from . import catalogue, isomers, structures
from .carbons import carbons_named
from .catalogue import Entry
from .chains import chain_smiles
from .substance import FLAT, Substance
from .synonyms import Rank


class Excerpt:
    """Answers for the given name keys, CAS numbers and skeletons (first blocks of InChIKeys)."""

    def __init__(self, keys: Iterable[str], numbers: Iterable[str], skeletons: set[str]) -> None:
        self._namings = catalogue.namings({r for key in keys for r in isomers.readings(key)})
        numbered = catalogue.entries_by(pl.col("cas"), numbers)
        named = catalogue.entries_by(pl.col("entry"), {n.entry for n in self._namings.values()})
        skeletons = skeletons | {entry.inchikey[:14] for entry in (*numbered, *named)}
        related = catalogue.entries_by(pl.col("inchikey").str.head(14), skeletons)
        self._entries = {entry.entry: entry for entry in related}
        self._by_cas = {entry.cas: entry for entry in reversed(numbered)}
        self._relatives: dict[str | None, list[Entry]] = {}
        for entry in related:
            self._relatives.setdefault(entry.inchikey[:14], []).append(entry)

    def drawings(self) -> list[tuple[str, str]]:
        """Each entry's InChIKey with its SMILES."""
        return [(entry.inchikey, entry.smiles) for entry in self._entries.values()]

    def is_ambiguous(self, key: str) -> bool:
        return key in self._namings and self._namings[key].ambiguous

    def by_cas(self, cas: str) -> Substance | None:
        entry = self._by_cas.get(cas)
        return self.by_structure(self._of_entry(entry)) if entry else None

    def by_flat_key(self, inchikey: str) -> Substance | None:
        """A structure without stereochemistry as it is listed, which spares drawing it."""
        for entry in self._relatives.get(inchikey[:14], ()) if FLAT in inchikey else ():
            if entry.inchikey == inchikey and not re.search(r"[@/\\]", entry.smiles):
                return Substance(inchikey, inchikey, entry.smiles, entry.formula, entry.formula_mw)
        return None

    def is_drawn_flat(self, cas: str) -> bool:
        return cas in self._by_cas and FLAT in self._by_cas[cas].inchikey

    def by_structure(self, substance: Substance) -> Substance:
        """The catalogue's compound of that structure, if it has one.

        Of several entries, the most trusted gives the name and the racemate the CAS number.
        """
        same = [
            self._of_entry(entry)
            for entry in self._relatives.get(substance.skeleton, ())
            if self._own(entry).structure_key == substance.structure_key
        ]
        if len(same) < 2:
            return same[0] if same else substance
        racemic = (s for s in same if s.cas and s.inchikey == same[0].structure_key)
        return next(racemic, same[0])._replace(title=same[0].title)

    def by_name(self, key: str) -> tuple[Substance | None, bool]:
        """The compound that a name means, and whether an edited source says so."""
        reading = next((r for r in isomers.readings(key) if r in self._namings), None)
        if reading is None or self.is_ambiguous(reading):
            return None, False
        naming = self._namings[reading]
        entry = self._entries[naming.entry]
        if naming.rank > Rank.IUPAC and _spells_another(reading, entry):
            return None, False
        meant = isomers.of_name(naming, entry, self._of_entry(entry))
        if meant and reading != key:
            meant = isomers.qualified(meant, key, reading)
        return meant and self.by_structure(meant), reading == key and naming.rank <= Rank.COMMON

    def _own(self, entry: Entry) -> Substance:
        return isomers.among_relatives(entry, self._relatives[entry.inchikey[:14]])

    def _of_entry(self, entry: Entry) -> Substance:
        """An entry whose title leads to another is that one, or is told from it by its number."""
        own = self._own(entry)
        if entry.title_entry is None or entry.title_entry == entry.entry:
            return own
        other = self._entries[entry.title_entry]
        if isomers.of_entry(other).structure_key == own.structure_key:
            return own
        if isomers.is_other_form(entry, other):
            return isomers.of_entry(other)
        return own._replace(title=f"{own.title} [{entry.cas}]")


def _spells_another(key: str, entry: Entry) -> bool:
    """Whether a listed synonym is a systematic name, and of some other structure."""
    carbons = carbons_named(key)
    if carbons and not re.match(rf"C{carbons if carbons > 1 else ''}(?!\d)", entry.formula):
        return True
    smiles = chain_smiles(key)
    spelled = structures.from_smiles(smiles) if smiles else None
    return spelled is not None and spelled.skeleton != entry.inchikey[:14]
