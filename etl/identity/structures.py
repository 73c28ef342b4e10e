"""Structures under the bank's rule: enantiomers are one compound, all other isomers are not."""

import re
from functools import cache, lru_cache
from types import ModuleType
from typing import Any

from .substance import FLAT, Substance

_CENTRES = re.compile(r"/t([^/]+)(?:/m[01.]+)?(?:/s\d)?")
_MOST_ISOMERS = 256
_LARGEST_RIGID_RING = 7
_LONGEST_SMILES = 2000


@cache
def _chem() -> ModuleType:
    from rdkit import Chem, RDLogger
    from rdkit.Chem import rdEnumerateStereoisomers, rdMolDescriptors  # noqa: F401

    RDLogger.DisableLog("rdApp.*")
    module: ModuleType = Chem
    return module


def from_smiles(smiles: str) -> Substance | None:
    """None if the text is no structure.

    >>> from_smiles("C[C@H](O)CC").structure_key == from_smiles("CCC(C)O").structure_key
    True
    """
    if len(smiles) > _LONGEST_SMILES or not smiles.isascii() or " " in smiles:
        return None
    molecule = _chem().MolFromSmiles(smiles)
    return _described(molecule, smiles) if molecule else None


def _described(molecule: Any, smiles: str) -> Substance | None:
    chem = _chem()
    inchi = chem.rdinchi.MolToInchi(molecule)[0]
    if not inchi:
        return None
    inchikey = chem.rdinchi.InchiToInchiKey(inchi)
    key = chem.rdinchi.InchiToInchiKey(_achiral(inchi, molecule)) if "/t" in inchi else inchikey
    mass = round(chem.rdMolDescriptors._CalcMolWt(molecule), 3)
    return Substance(key, inchikey, smiles, chem.rdMolDescriptors.CalcMolFormula(molecule), mass)


def _achiral(inchi: str, molecule: Any) -> str:
    """The InChI that both mirror images share; without centres if they allow no diastereomer."""
    stated = max(len(re.findall(r"[+-]", layer)) for layer in _CENTRES.findall(inchi))
    if stated == 2:
        atoms = [a.GetIdx() for a in molecule.GetAtoms() if a.GetChiralTag()]
        stated -= _locked(molecule, atoms)
    return _CENTRES.sub("", inchi) if stated < 2 else inchi.replace("/m1", "/m0")


def _locked(molecule: Any, atoms: list[int]) -> bool:
    """Whether two centres are the bridgeheads of small rings, as in pinene, camphor or carene."""
    rings = [
        set(ring)
        for ring in molecule.GetRingInfo().AtomRings()
        if len(ring) <= _LARGEST_RIGID_RING and set(atoms) <= set(ring)
    ]
    if len(atoms) != 2 or len(rings) < 2:
        return False
    if molecule.GetBondBetweenAtoms(*atoms):
        return min(map(len, rings)) == 3
    return all(sum(b.IsInRing() for b in molecule.GetAtomWithIdx(a).GetBonds()) > 2 for a in atoms)


def _stereo(molecule: Any) -> tuple[list[Any], list[Any]]:
    """The centres and the double bonds that can have a configuration."""
    found = list(_chem().FindPotentialStereo(molecule))
    bonds = [s for s in found if s.type == _chem().StereoType.Bond_Double]
    return [s for s in found if s.type == _chem().StereoType.Atom_Tetrahedral], bonds


@lru_cache(maxsize=4096)
def leaves_isomers_open(smiles: str) -> bool:
    """Whether the structure stands for several compounds that a column can separate.

    >>> leaves_isomers_open("CC=CC"), leaves_isomers_open("CCC(C)O")
    (True, False)
    """
    molecule = _chem().MolFromSmiles(smiles)
    if molecule is None:
        return False
    centres, bonds = _stereo(molecule)
    unstated = _chem().StereoSpecified.Unspecified
    if any(bond.specified == unstated for bond in bonds):
        return True
    return any(centre.specified == unstated for centre in centres) and has_diastereomers(smiles)


@lru_cache(maxsize=4096)
def has_isomers(smiles: str) -> bool:
    """Whether the constitution allows stereoisomers other than a mirror image."""
    return leaves_isomers_open(re.sub(r"[@/\\]", "", smiles))


@lru_cache(maxsize=4096)
def has_diastereomers(smiles: str) -> bool:
    """Whether its centres, apart from any double bonds, allow more than a mirror image."""
    molecule = _chem().MolFromSmiles(smiles)
    centres = [centre.centeredOn for centre in _stereo(molecule)[0]] if molecule else []
    return len(centres) > 1 and not _locked(molecule, centres)


def has_group(smiles: str, smarts: str) -> bool:
    molecule = _chem().MolFromSmiles(smiles)
    return bool(molecule and molecule.HasSubstructMatch(_chem().MolFromSmarts(smarts)))


def ester_of(alcohol: str | None, acid: str | None) -> Substance | None:
    """The ester of an alcohol or phenol with one hydroxyl, and an acid with one carboxyl.

    >>> ester_of("CCO", "CC(=O)O").formula
    'C4H8O2'
    """
    from rdkit.Chem.rdChemReactions import ReactionFromSmarts

    reaction = ReactionFromSmarts("[OH;$(O[CX4,c]):1].[C:2](=[O:3])[OH]>>[O:1][C:2]=[O:3]")
    products = reaction.RunReactants([_chem().MolFromSmiles(s) for s in (alcohol, acid)])
    return from_smiles(_chem().MolToSmiles(products[0][0])) if len(products) == 1 else None


def flattened(smiles: str) -> Substance | None:
    """The same constitution with no stereochemistry."""
    molecule = _chem().MolFromSmiles(smiles)
    if molecule is None:
        return None
    _chem().RemoveStereochemistry(molecule)
    return from_smiles(_chem().MolToSmiles(molecule))


def geometry_of(smiles: str) -> str:
    """A letter for each double bond that can have a configuration: e, z, or ? if unstated."""
    molecule = _chem().MolFromSmiles(smiles)
    if molecule is None:
        return ""
    _, bonds = _stereo(molecule)
    _chem().AssignCIPLabels(molecule)
    stated = (molecule.GetBondWithIdx(bond.centeredOn) for bond in bonds)
    return "".join(b.GetProp("_CIPCode").lower() if b.HasProp("_CIPCode") else "?" for b in stated)


@lru_cache(maxsize=4096)
def with_geometry(smiles: str, geometry: str, *, in_order: bool = False) -> Substance | None:
    """The isomer with a letter, e or z, for each double bond.

    Letters that differ can be placed only if they are ``in_order`` of the SMILES's bonds.

    >>> with_geometry("CC=CC", "e").smiles
    'C/C=C/C'
    """
    if (len(set(geometry)) != 1 and not in_order) or len(geometry_of(smiles)) != len(geometry):
        return None
    chem = _chem()
    molecule = chem.MolFromSmiles(re.sub(r"[/\\]", "", smiles))
    bonds = [molecule.GetBondWithIdx(bond.centeredOn) for bond in _stereo(molecule)[1]]
    for bond, info in zip(bonds, _stereo(molecule)[1], strict=True):
        ends = info.controllingAtoms[0], info.controllingAtoms[2]
        if max(ends) >= molecule.GetNumAtoms():  # the hydrogen of an imine
            return None
        bond.SetStereoAtoms(*ends)
        bond.SetStereo(chem.BondStereo.STEREOCIS)
    chem.AssignCIPLabels(molecule)
    for bond, letter in zip(sorted(bonds, key=lambda b: b.GetIdx()), geometry, strict=True):
        if not bond.HasProp("_CIPCode"):
            return None
        if bond.GetProp("_CIPCode").lower() != letter:
            cis = bond.GetStereo() in (chem.BondStereo.STEREOCIS, chem.BondStereo.STEREOZ)
            bond.SetStereo(chem.BondStereo.STEREOTRANS if cis else chem.BondStereo.STEREOCIS)
    chem.SetDoubleBondNeighborDirections(molecule)
    made = chem.MolToSmiles(molecule)
    return from_smiles(made) if sorted(geometry_of(made)) == sorted(geometry) else None


def isomer_with_key(smiles: str, inchikey: str) -> Substance | None:
    """The stereoisomer of a structure that has this InChIKey."""
    return _isomers(smiles).get(inchikey)


@lru_cache(maxsize=1024)
def _isomers(smiles: str) -> dict[str | None, Substance]:
    flat = flattened(smiles)
    if flat is None or FLAT not in (flat.inchikey or ""):
        return {}
    chem, found = _chem(), {flat.inchikey: flat}
    molecule = chem.MolFromSmiles(flat.smiles)
    if 2 ** sum(map(len, _stereo(molecule))) <= _MOST_ISOMERS:
        for isomer in iter(
            chem.rdEnumerateStereoisomers.StereoisomerEnumerator(molecule).next, None
        ):
            whole = chem.MolToSmiles(isomer)
            for text in (whole, re.sub(r"\[C@+H?\]", "C", whole)):
                if described := from_smiles(text):
                    found.setdefault(described.inchikey, described)
    return found
