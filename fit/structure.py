"""What a compound's structure says about it: counts of groups, rings and classes.

RDKit is needed once, when a compound enters the bank. Analyses read ``compound_structure``.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

import polars as pl

from ..schema.bank_file import BankFile
from ..schema.queries import fetch_frame, insert_frame, registered, sql_file
from .classes import chemical_class, functional_class
from .groups import GROUPS, SCHEME, TERMS

MAX_STORED = 20_000
"""Structures kept in the table, best documented first, so that a huge import stays quick."""

_MAX_MATCHES = 1000
_PUBLIC = ("compound_id", "functional_class", "chemical_class", "rings", "benzene_rings")
_SCHEMA = pl.Schema(
    {
        "smiles": pl.String(),
        "functional_class": pl.String(),
        "chemical_class": pl.String(),
        "rings": pl.Int32(),
        "benzene_rings": pl.Int32(),
        "terms": pl.List(pl.Int16),
    }
)


def describe_structures(smiles: Sequence[str]) -> pl.DataFrame:
    """Classes, rings and group counts, a row a SMILES; null where it cannot be read.

    >>> describe_structures(["CC1=CCC(CC1)C(C)=C"]).row(0)[1:5]  # limonene
    ('alkene', 'monoterpene hydrocarbon', 1, 0)
    """
    from rdkit import rdBase

    with rdBase.BlockLogs():
        return pl.DataFrame([_describe(text) for text in smiles], _SCHEMA, orient="row")


def compound_structures(bank: BankFile, compound_ids: Iterable[int | None]) -> pl.DataFrame:
    """Classes and rings of those of the compounds that have a structure."""
    asked = pl.DataFrame({"compound_id": list(compound_ids)}, {"compound_id": pl.Int64})
    with bank.read() as con, registered(con, asked=asked):
        rows = fetch_frame(
            con,
            "SELECT c.compound_id, c.smiles, s.* EXCLUDE (compound_id, smiles, terms)"
            " FROM compound c LEFT JOIN compound_structure s USING (compound_id, smiles)"
            " WHERE c.smiles IS NOT NULL AND c.compound_id IN (SELECT compound_id FROM asked)",
        )
    stored, missing = rows.drop_nulls("scheme"), rows.filter(pl.col("scheme").is_null())
    parts = [stored, _described(missing)] if missing.height else [stored]
    return pl.concat(part.select(_PUBLIC) for part in parts).drop_nulls().sort("compound_id")


def refresh_structures(bank: BankFile) -> None:
    """Describe the compounds that are new or changed, and forget those that are gone."""
    with bank.write() as con:
        wanted = fetch_frame(con, sql_file(__file__, "structures_wanted"), most=MAX_STORED)
        with registered(con, wanted=wanted):
            con.execute(
                "DELETE FROM compound_structure s WHERE scheme <> ? OR NOT EXISTS"
                " (FROM wanted w WHERE w.compound_id = s.compound_id AND w.smiles = s.smiles)",
                [SCHEME],
            )
        stored = fetch_frame(con, "SELECT compound_id FROM compound_structure")
        new = wanted.join(stored, on="compound_id", how="anti").sort("compound_id")
        if new.height:
            rows = _described(new).drop_nulls().with_columns(scheme=SCHEME)
            insert_frame(con, "compound_structure", rows)


def _described(compounds: pl.DataFrame) -> pl.DataFrame:
    return describe_structures(compounds["smiles"].to_list()).with_columns(compounds["compound_id"])


@cache
def _pattern(smarts: str) -> Any:
    from rdkit import Chem

    return Chem.MolFromSmarts(smarts)


@cache
def _searches(signs: frozenset[str]) -> list[tuple[str, Any]]:
    """The groups that a SMILES made of these characters can hold."""
    return [
        (name, _pattern(group.smarts))
        for name, group in GROUPS.items()
        if not group.signs or not signs.isdisjoint(group.signs)
    ]


def _describe(smiles: str) -> tuple[Any, ...]:
    from rdkit import Chem

    molecule = Chem.MolFromSmiles(smiles)
    if molecule is None or not molecule.GetNumAtoms():
        return smiles, None, None, None, None, None
    pieces = len(Chem.GetMolFrags(molecule)) if "." in smiles else 1
    rings = molecule.GetNumBonds() - molecule.GetNumAtoms() + pieces
    find = molecule.GetSubstructMatches
    signs = set(smiles)
    if rings and "=" in signs:  # an aromatic ring may be written with alternating bonds
        signs |= {s.lower() for s in signs.intersection("CNOS")}
    counts = dict.fromkeys(TERMS, 0)
    for name, pattern in _searches(frozenset(signs)):
        counts[name] = len(find(pattern, True, False, False, _MAX_MATCHES))
    counts["rings"] = rings
    counts["foreign"] += pieces - 1 + (not counts["carbon"])
    functional = functional_class(counts)
    chemical = chemical_class(
        functional,
        counts,
        lambda smarts: bool(molecule.HasSubstructMatch(_pattern(smarts))),
        lambda: _skeleton_size(molecule),
    )
    benzene_rings = len(find(_pattern("c1ccccc1"))) if counts["aromatic_atom"] else 0
    return smiles, functional, chemical, rings, benzene_rings, list(counts.values())


def _skeleton_size(molecule: Any) -> int:
    from rdkit import Chem

    carbons = Chem.DeleteSubstructs(molecule, _pattern("[!#6]"))
    return max(map(len, Chem.GetMolFrags(carbons)))
