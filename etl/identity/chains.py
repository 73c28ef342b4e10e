"""Structures of simple systematic names: chains, cycloalkanes, benzenes and p-menthenes.

Fuels and flavours hold many such compounds that no handbook lists. A name is read only if it
gives every locant, so that it can mean nothing else.
"""

import re

_SMALL = ("meth", "eth", "prop", "but", "pent", "hex", "hept", "oct", "non")
_UNITS = ("", "hen", "do", "tri", "tetra", "penta", "hexa", "hepta", "octa", "nona")
LENGTHS = (
    {stem: n for n, stem in enumerate(_SMALL, 1)}
    | {
        f"{unit}{ten}": 10 * tens + units
        for tens, ten in enumerate(("dec", "cos", "triacont", "tetracont"), 1)
        for units, unit in enumerate(_UNITS)
    }
    | {"undec": 11, "icos": 20, "henicos": 21}
)
TIMES = {None: 1, "di": 2, "tri": 3, "tetra": 4, "penta": 5, "hexa": 6, "hepta": 7}
_SUBSTITUENTS = {f"{stem}yl": "C" * n for stem, n in LENGTHS.items()} | {
    "isopropyl": "C(C)C",
    "isobutyl": "CC(C)C",
    "tertbutyl": "C(C)(C)C",
    "phenyl": "c2ccccc2",
    "hydroxy": "O",
    "methoxy": "OC",
    "ethoxy": "OCC",
    "fluoro": "F",
    "chloro": "Cl",
    "bromo": "Br",
    "iodo": "I",
}
_SUFFIXES = {
    "e": "",
    "ol": "(O)",
    "one": "(=O)",
    "thiol": "(S)",
    "al": "(=O)",
    "oicacid": "(=O)(O)",
}

_PREFIX = re.compile(rf"([\d,]+)(di|tri|tetra|penta|hexa|hepta)??({'|'.join(_SUBSTITUENTS)})")
_PARENT = re.compile(
    rf"(?P<first>[\d,]+)?(?P<ring>cyclo)?(?P<stem>{'|'.join(LENGTHS)})"
    r"(?:an|a?(?P<bonds>di|tri|tetra)?(?P<bond>en|yn))e??"
    rf"(?P<last>[\d,]+)?(?P<groups>di|tri)?(?P<suffix>{'|'.join(_SUFFIXES)})"
)
_MENTHANE = re.compile(
    r"(?P<first>[\d,]+)pmentha?(?P<bonds>di|tri)?en(?P<last>\d)?(?P<suffix>e|ol|one)"
)
_ENDING = re.compile(r"(?:[aey]ne|ol|one|al|oicacid)$")


def chain_smiles(key: str) -> str | None:
    """The structure, without stereochemistry, that a name key spells out.

    >>> chain_smiles("2,3dimethylbutane"), chain_smiles("z:3hexen1ol"), chain_smiles("decanone")
    ('CC(C)C(C)C', 'C(O)CC=CCC', None)
    """
    if not _ENDING.search(key):
        return None
    rest, branches = key.rpartition(":")[2], []
    while found := _PREFIX.match(rest):
        places = _places(found[1], found[2])
        if not places:
            return None
        branches += [(place, f"({_SUBSTITUENTS[found[3]]})") for place in places]
        rest = rest[found.end() :]
    if rest == "benzene":
        return _written(["c"] * 6, branches, [], "", ring=True)
    if menthane := _MENTHANE.fullmatch(rest):
        return None if branches else _menthane(menthane)
    parent = _PARENT.fullmatch(rest)
    return _with_parent(parent, branches) if parent else None


def _places(locants: str | None, times: str | None) -> list[int]:
    """The positions, or none unless there are as many as the multiplier says."""
    places = [int(n) for n in (locants or "").split(",") if 0 < len(n) < 3]
    return places if len(places) == TIMES[times] else []


def _with_parent(parent: re.Match[str], branches: list[tuple[int, str]]) -> str | None:
    suffix, ring, length = parent["suffix"], bool(parent["ring"]), LENGTHS[parent["stem"]]
    bonds = _places(parent["first"], parent["bonds"]) if parent["bond"] else []
    locants = parent["last"] if parent["bond"] else parent["first"]
    if (parent["bond"] and not bonds) or (parent["last"] and not parent["bond"]):
        return None
    if suffix in ("ol", "one", "thiol"):
        places = _places(locants, parent["groups"])
        if not places or (suffix == "one" and not ring and {1, length} & set(places)):
            return None
    elif locants or parent["groups"] or (ring and suffix != "e"):
        return None
    else:
        places = [1]
    branches = [*branches, *((place, _SUFFIXES[suffix]) for place in places)]
    order = "#" if parent["bond"] == "yn" else "="
    return _written(["C"] * length, branches, bonds, order, ring=ring)


def _menthane(parent: re.Match[str]) -> str | None:
    """p-Menthane has carbon 7 on ring atom 1, and the isopropyl group 8 to 10 on atom 4."""
    bonds, group = _places(parent["first"], parent["bonds"]), _SUFFIXES[parent["suffix"]]
    if not bonds or bool(group) != bool(parent["last"]):
        return None
    place = int(parent["last"] or 1)
    on = {n: group if n == place else "" for n in (7, 8, 9)}
    isopropyl = f"(C{on[8]}(C{on[9]}){'=' if 8 in bonds else ''}C)"
    branches = [(1, f"(C{on[7]})"), (4, isopropyl), *([] if place in on else [(place, group)])]
    return _written(["C"] * 6, branches, [n for n in bonds if n != 8], "=", ring=True)


def _written(
    atoms: list[str], branches: list[tuple[int, str]], bonds: list[int], order: str, *, ring: bool
) -> str | None:
    if not all(0 < place <= len(atoms) for place, _ in branches):
        return None
    if not all(0 < place < len(atoms) for place in bonds) or (ring and len(atoms) < 3):
        return None
    if ring:
        atoms[0] += "1"
        atoms[-1] += "1"
    for place, branch in branches:
        atoms[place - 1] += branch
    for place in set(bonds):
        atoms[place - 1] += order
    return "".join(atoms)
