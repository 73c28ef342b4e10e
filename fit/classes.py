"""Chemical classes from a molecule's groups."""

from collections.abc import Callable, Mapping

Counts = Mapping[str, int]
Has = Callable[[str], bool]
"""Whether the molecule holds a SMARTS pattern."""

# The first class of which a molecule has a group is its class.
_BY_PRIORITY = {
    "other": ("foreign",),
    "silicon compound": ("silicon",),
    "sulfur compound": ("sulfur",),
    "halogen compound": ("fluorine", "heavy_halogen"),
    "nitro compound": ("nitro",),
    "nitrile": ("nitrile",),
    "amide": ("amide",),
    "nitrogen heterocycle": ("aromatic_nitrogen",),
    "acid": ("acid",),
    "ester": ("ester",),
    "amine": ("amine",),
    "phenol": ("phenol",),
    "alcohol": ("hydroxyl",),
    "carbonyl": ("aldehyde", "ketone"),
    "ether": ("ether", "aromatic_oxygen"),
}
_HYDROCARBONS = {
    "arene": "aromatic_atom",
    "alkyne": "triple_bond",
    "alkene": "double_bond",
    "cycloalkane": "rings",
    "iso-alkane": "chain_branch",
}
_NEVER_TERPENES = {
    *("other", "silicon compound", "sulfur compound", "halogen compound", "nitro compound"),
    *("nitrile", "amide", "nitrogen heterocycle", "amine", "alkyne"),
    *("n-alkane", "iso-alkane", "cycloalkane"),
}

_TWO_ISOPRENES = "C~C(~C)~C~C~C~C(~C)~C~C"
_NORBORNANE = "C1(~C)(~C)~C~C2~C~C~C1~C2"
_CYMENE = "[CH3]c1ccc(cc1)C([CH3])~[CH3,CH2]"
_PROPENYLBENZENE = "c1ccccc1-!@[$([CH]=[CH][C;!$(C[#6])]),$([CH2][CH]=[CH2])]"
_TERPENES = {10: "monoterpene", 15: "sesquiterpene", 20: "diterpene"}


def functional_class(counts: Counts) -> str:
    """The class that decides how a compound partitions and how a polar phase retains it.

    >>> from collections import Counter
    >>> functional_class(Counter(carbon=4, oxygen=1, hydroxyl=1, primary_alcohol=1))
    'n-alcohol'
    """
    for name, groups in _BY_PRIORITY.items():
        if any(counts[group] for group in groups):
            return _alcohol_class(counts) if name == "alcohol" else name
    if counts["oxygen"] or counts["nitrogen"] or not counts["carbon"]:
        return "other"
    return next((name for name, group in _HYDROCARBONS.items() if counts[group]), "n-alkane")


def _alcohol_class(counts: Counts) -> str:
    if counts["oxygen"] > 1 or counts["rings"] or counts["double_bond"] or counts["triple_bond"]:
        return "other alcohol"
    return (
        "n-alcohol" if counts["primary_alcohol"] and not counts["chain_branch"] else "iso-alcohol"
    )


def chemical_class(functional: str, counts: Counts, has: Has, skeleton: Callable[[], int]) -> str:
    """The class by which a flavour, essential-oil or fuel report totals a compound.

    ``skeleton`` gives the size of the largest piece that is joined by carbon alone, so that
    linalyl acetate is a monoterpene.
    """
    if functional not in _NEVER_TERPENES and counts["carbon"] >= 9:
        if _is_isoprenoid(counts, has) and (terpene := _TERPENES.get(skeleton())):
            if terpene == "diterpene":
                return terpene
            return f"oxygenated {terpene}" if counts["oxygen"] else f"{terpene} hydrocarbon"
        if counts["oxygen"] and counts["aromatic_atom"] and has(_PROPENYLBENZENE):
            return "phenylpropanoid"
    if functional == "carbonyl":
        return "aldehyde" if counts["aldehyde"] else "ketone"
    if functional == "ester" and counts["lactone"]:
        return "lactone"
    return "alcohol" if functional.endswith("alcohol") else functional


def _is_isoprenoid(counts: Counts, has: Has) -> bool:
    if counts["methyl"] + counts["terminal_double_bond"] < 1:
        return False
    if counts["aromatic_atom"] and not counts["aromatic_oxygen"]:
        return has(_CYMENE)
    return has(_TWO_ISOPRENES.replace("C", "[#6]")) or has(_NORBORNANE)
