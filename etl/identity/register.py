"""The bank's compounds by name, structure and CAS number, as far as some records need them."""

from collections.abc import Sequence

import polars as pl

from ...schema.queries import Connection, registered, sql_file
from .evidence import NAME_AGAINST_CAS, NAME_AGAINST_STRUCTURE, Verdict
from .fallbacks import weigh_thoroughly
from .records import Record
from .substance import FLAT, Substance


class Register:
    """Finds a verdict's compound, and learns of new ones until they are written."""

    def __init__(self, con: Connection, verdicts: Sequence[Verdict]) -> None:
        self.by_name: dict[str | None, int] = {}
        self.by_structure: dict[str | None, int] = {}
        self.by_cas: dict[str | None, int] = {}
        self.structure: dict[int, str] = {}
        self.cas: dict[int, str] = {}
        asked = pl.DataFrame(
            {
                "name_key": [v.key for v in verdicts],
                "structure_key": [v.substance.structure_key for v in verdicts],
                "cas": [v.substance.cas for v in verdicts],
            },
            dict.fromkeys(("name_key", "structure_key", "cas"), pl.String),
        )
        indexes = {"name": self.by_name, "structure": self.by_structure, "cas": self.by_cas}
        with registered(con, asked=asked):
            rows = con.execute(sql_file(__file__, "known")).fetchall()
        for kind, value, compound_id, structure_key, cas in rows:
            indexes[kind].setdefault(value, compound_id)
            if structure_key:
                self.structure[compound_id] = structure_key
            if cas:
                self.cas[compound_id] = cas

    def find(self, verdict: Verdict) -> int | None:
        """A structure decides before a CAS number, and that before a name."""
        structure, cas = verdict.substance.structure_key, verdict.substance.cas
        named = self.by_name.get(verdict.key)
        if verdict.by_name and named is not None:
            return named
        if structure in self.by_structure:
            return self.by_structure[structure]
        numbered = self.by_cas.get(cas)
        if numbered is not None and not (structure and numbered in self.structure):
            return (
                numbered
                if structure or named in (None, numbered) or named not in self.cas
                else None
            )
        if named is None:
            return None
        if structure and named in self.structure:
            return named if _same_isomer(structure, self.structure[named]) else None
        return named if not cas or self.cas.get(named, cas) == cas else None

    def learn(self, verdict: Verdict, compound_id: int) -> Verdict:
        """Take in what a verdict says of a compound. Gives it without what is another's."""
        substance = verdict.substance
        holder = self.by_structure.get(substance.structure_key)
        if verdict.by_name and holder != compound_id and (holder or compound_id in self.structure):
            return verdict._replace(substance=Substance())  # the bank overrules the catalogue
        if verdict.key and self.by_name.setdefault(verdict.key, compound_id) != compound_id:
            clash = NAME_AGAINST_STRUCTURE if substance.structure_key else NAME_AGAINST_CAS
            verdict = verdict._replace(key=None, conflict=clash)
        if substance.structure_key:
            self.by_structure.setdefault(substance.structure_key, compound_id)
            if FLAT in self.structure.get(compound_id, FLAT):
                self.structure[compound_id] = substance.structure_key
        if substance.cas:
            if self.by_cas.setdefault(substance.cas, compound_id) != compound_id:
                return verdict._replace(substance=substance._replace(cas=None))
            self.cas.setdefault(compound_id, substance.cas)
        return verdict


def _same_isomer(one: str, other: str) -> bool:
    """For two structures under one name: whether one is the other with its centres left out."""
    return one[:14] == other[:14] and (FLAT in one) != (FLAT in other)


def weigh_in_bank(con: Connection, records: Sequence[Record]) -> list[Verdict]:
    """`weigh`, helped by the structures that the bank holds."""
    skeletons = {record.inchikey[:14] for record in records if record.inchikey}
    if not skeletons:
        return weigh_thoroughly(records)
    with registered(con, asked=pl.DataFrame({"skeleton": list(skeletons)})):
        known = con.execute(
            "SELECT DISTINCT inchikey, smiles FROM compound_claim WHERE smiles IS NOT NULL"
            " AND left(inchikey, 14) IN (SELECT skeleton FROM asked) ORDER BY ALL"
        ).fetchall()
    return weigh_thoroughly(records, known)
