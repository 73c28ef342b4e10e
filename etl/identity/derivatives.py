"""Derivatives and labelled compounds, whose records often carry the parent's identifiers."""

import re

from .substance import FLAT, Substance

_SILYL = re.compile(r"(?<![a-z])(?:x?tms|tbdms|tbs|t-?bdms|bstfa|mstfa)(?![a-z])|silyl", re.I)
_OTHER = re.compile(
    r"(?<![a-z])(?:meox|mox|pfb|pfbha|pfp|hfb|tfa|dnph|dmox)(?![a-z])|deriv|meth(?:yl|ox)[- ]?oxim",
    re.I,
)
_LABEL = re.compile(
    r"[-(\[,]d\d{1,2}(?![\d(])\b|^d\d{1,2}-|deuter|\b(?:13c|14c|15n|18o)\d*\b|[(\[]2h\d*[)\]]|-2h\d"
    r"|¹³c|²h|-d$|-d[₁-₉]",
    re.I,
)
_ISOTOPE = re.compile(r"\[\d")
_NAMED_WITH_D = re.compile(r"(?i)(?:rene|in) ?-d$")


def is_modified(name: str) -> bool:
    """Whether a name is that of a derivative or of an isotopically labelled compound.

    >>> [is_modified(name) for name in ("Glycine, 2TMS", "toluene-d8", "germacrene D")]
    [True, True, False]
    """
    return bool(_SILYL.search(name) or _OTHER.search(name) or _is_labelled(name))


def _is_labelled(name: str) -> bool:
    return bool(_LABEL.search(name)) and not _NAMED_WITH_D.search(name)


def shows_modification(name: str, substance: Substance) -> bool:
    """Whether the structure is that of the modified compound, and so not the parent's."""
    formula = substance.formula or ""
    if _is_labelled(name):
        drawn = _ISOTOPE.search(substance.smiles or "")
        return bool(drawn) and FLAT not in (substance.inchikey or "")
    if _SILYL.search(name):
        return "Si" in formula
    return bool(re.search(r"F\d|C=NOC|CON=C|NN=|=NN", f"{formula} {substance.smiles}"))
