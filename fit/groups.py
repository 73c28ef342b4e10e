"""The structural groups that are counted in a molecule, as SMARTS.

Groups overlap on purpose: a primary alcohol counts as ``hydroxyl`` and as ``primary_alcohol``,
so a fit that has seen few of the special kind falls back on the general one.
"""

import zlib
from typing import NamedTuple


class Group(NamedTuple):
    smarts: str
    signs: str = ""
    """Characters of which a SMILES with this group has at least one; saves most searches."""
    major: bool = False
    """A functional group, as against a variant of one or a feature of the carbon skeleton."""


_RING = "123456789%"
_AROMATIC = "cnos"

GROUPS = {
    "carbon": Group("[#6]"),
    "methyl": Group("[CH3]"),
    "chain_branch": Group("[CX4;H1,H0;R0;D3,D4]", "("),
    "quaternary": Group("[CX4;D4]", "("),
    "crowded": Group("[CX4;D3,D4]-!@[CX4;D3,D4]", "("),
    "ring_carbon": Group("[C;R]", _RING),
    "ring_fusion": Group("[C;x3,x4]", _RING),
    "small_ring": Group("[r3,r4;x2]", _RING),
    "double_bond": Group("C=C", "="),
    "ring_double_bond": Group("C=;@C", "="),
    "terminal_double_bond": Group("[CH2]=C", "="),
    "conjugated_double_bond": Group("C=C-[c,$(C=C)]", "="),
    "triple_bond": Group("C#C", "#", major=True),
    "aromatic_atom": Group("a", _AROMATIC, major=True),
    "aromatic_fusion": Group("[a;x3]", _AROMATIC),
    "aromatic_substituent": Group("a-!@*", _AROMATIC),
    "ortho_pair": Group("*-!@a:a-!@*", _AROMATIC),
    "oxygen": Group("[#8]", "Oo", major=True),
    "hydroxyl": Group("[OX2H][#6;!$(C=O)]", "O", major=True),
    "primary_alcohol": Group("[OX2H][CX4;H2,H3]", "O"),
    "tertiary_alcohol": Group("[OX2H][CX4;H0]", "O"),
    "allylic_alcohol": Group("[OX2H][CX4;$(C-c),$(CC=C)]", "O"),
    "phenol": Group("[OX2H]c", "c", major=True),
    "chelated_hydroxyl": Group("[OX2H;$(Occ[OX2H0,Cl]),$(Occ[#6,#7]=O),$(OCC=,-[OH0])]", "O"),
    "ether": Group("[OX2H0;$(O([#6])[#6]);!$(OC=O)]", "O", major=True),
    "aryl_ether": Group("[OX2H0;$(O(c)[#6]);!$(OC=O)]", "c"),
    "ring_ether": Group("[OX2;R;!$(OC=O)]", "O"),
    "aromatic_oxygen": Group("o", "o", major=True),
    "carbonyl": Group("[#6]=O", "O", major=True),
    "aldehyde": Group("[CX3;H2,$([CH1][#6])]=O", "O"),
    "ketone": Group("O=[#6;$(*([#6])[#6])]", "O"),
    "conjugated_carbonyl": Group("O=[#6;$(*c),$(*C=C)]", "O"),
    "ring_carbonyl": Group("O=[#6;R]", "O"),
    "ester": Group("O=[#6;$(*[#8X2][#6])]", "O", major=True),
    "lactone": Group("O=[#6;$(*@[#8X2])]", "O"),
    "acid": Group("O=C[OX2H]", "O", major=True),
    "nitrogen": Group("[#7]", "Nn", major=True),
    "amine": Group("[NX3;+0;!$(N[#6]=[O,S])]", "N", major=True),
    "nitrogen_hydrogen": Group("[#7;!H0]", "Nn", major=True),
    "aniline": Group("[NX3;+0;$(Nc)]", "N"),
    "aromatic_nitrogen": Group("n", "n", major=True),
    "amide": Group("[NX3][#6]=[O,S]", "N", major=True),
    "nitrile": Group("N#C", "#", major=True),
    "nitro": Group("[N+;$(N(=O)([O-])[#6])]", "+", major=True),
    "sulfur": Group("[#16]", "Ss", major=True),
    "sulfur_oxide": Group("[#16]~[OX1]", "S", major=True),
    "fluorine": Group("F", "F", major=True),
    "heavy_halogen": Group("[Cl,Br,I]", "lBI", major=True),
    "aryl_halogen": Group("[Cl,Br,I;$(*a)]", "lBI"),
    "bromine_or_iodine": Group("[Br,I]", "BI"),
    "iodine": Group("I", "I"),
    "silicon": Group("[Si]", "i", major=True),
    # Other elements, ions and radicals; then bonds that do not survive a column.
    "foreign": Group(
        "[!#1&!#6&!#7&!#8&!F&!Si&!#16&!Cl&!Br&!I,!+0&!$([N+](=O)[O-])&!$([O-][N+]=O),#6&v3,#6&v2]",
        "[BPbp*",
    ),
    "reactive": Group(
        "[$([#7,#8,#16]-[F,Cl,Br,I]),$(O-O),$(N-,=N),$([NX2]=,-O),$([NX3+0]-O),$([N+](O)(O)=O),"
        "$(N=C=O),$(C=C=O),$([F,Cl,Br,I]C=O),$(O(C=O)C=O)]",
        "NOS",
    ),
}

TERMS = (*GROUPS, "rings")
"""The order of the counts in ``compound_structure.terms``."""

ESSENTIAL = (
    *("carbon", "rings", "aromatic_atom", "oxygen", "hydroxyl", "acid", "nitrogen"),
    *("sulfur", "sulfur_oxide", "fluorine", "heavy_halogen", "silicon"),
)
"""A fit that has not seen one of these can say nothing about a molecule that has it."""

UNMODELLED = ("foreign", "reactive")
"""No index is derived from a structure that has one of these."""

SCHEME = zlib.crc32(repr([(name, group.smarts) for name, group in GROUPS.items()]).encode())
"""Changes with the definitions, so that counts made under older ones are made again."""
