"""Derivatives and labelled compounds, whose records often carry the parent's identifiers."""

import re

from .structures import has_group
from .substance import Substance

_LABEL = (
    r"(?<!rene)(?<!rene )[-(\[,] ?d(?:\d{1,2}|[₁-₉][₀-₉]?|$)(?![\d(])\b|^d\d{1,2}[- ]|deuter"
    r"|\b(?:13c|14c|15n|18o)\d*\b|\[2h\d*\]|\(2h\d+\)|-2h\d|¹³c|²h|(?<=rene)-d\d"
)

# What a name says was done to a compound, and as SMARTS the group that the product must have.
_FOR_ANALYSIS = {
    _LABEL: "[!0*]",
    r"(?-i:TMS)|(?<![a-z])(?:tms|t-?bdms|tbs|[bm]stfa)(?![a-z])|silyl": "[Si]",
    r"(?<![a-z])(?:meox|mox)(?![a-z])|meth(?:yl|ox)[- ]?oxim": "[#6]=NO",
    r"(?<![a-z])(?:pfb|pfbha|pfp|hfb|tfa)(?![a-z])": "F",
    r"(?<![a-z])dnph(?![a-z])": "C=NN",
}
# These are as often a compound's own name, so only a drawn structure can speak against them.
_ORDINARY = {
    r"\b(?:m?ethyl|me) ester\b|\bfame\b": "[O,S,N]=*[O,S][#6]",
    r"(?<!yl phenyl)[ ,(]acetate\)?$|acetylated": "[CH3]C(=O)[O,N,S]",
    r"[ ,(]methyl ether\)?$|methylated": "[CH3][O,N,S]",
    r"[ ,(]oxime\)?$": "[#6]=NO",
}
_MODIFIED = re.compile("|".join([*_FOR_ANALYSIS, r"\bderiv"]), re.IGNORECASE)
_ANY = re.compile("|".join([_MODIFIED.pattern, *_ORDINARY]), re.IGNORECASE)


def is_modified(name: str) -> bool:
    """Whether a name says that the compound was derivatised for analysis, or is labelled.

    >>> [is_modified(name) for name in ("Glycine, 2TMS", "toluene-d8", "germacrene-D")]
    [True, True, False]
    """
    return bool(_MODIFIED.search(name))


def may_be_parent(name: str, substance: Substance) -> bool:
    """Whether a name states a derivative or a label that the structure does not show.

    >>> toluene = Substance(smiles="Cc1ccccc1")
    >>> may_be_parent("toluene-d8", toluene), may_be_parent("toluene", toluene)
    (True, False)
    """
    if not _ANY.search(name):
        return False
    if not substance.smiles:
        return is_modified(name)
    stated = (_FOR_ANALYSIS | _ORDINARY).items()
    groups = [group for words, group in stated if re.search(words, name, re.IGNORECASE)]
    return not groups or not all(has_group(substance.smiles, group) for group in groups)
