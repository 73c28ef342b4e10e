"""Counting the carbon atoms that a systematic name speaks of."""

import re

from .chains import LENGTHS, TIMES

_WORDS = {
    **dict.fromkeys(("formate", "formicacid"), 1),
    **dict.fromkeys(("acetate", "aceticacid", "acetyl", "vinyl"), 2),
    **dict.fromkeys(("phenyl", "phenol", "phenoxy", "benzene"), 6),
    **dict.fromkeys(("benzyl", "benzoate", "benzoicacid", "benzaldehyde", "toluene"), 7),
    "allyl": 3,
    "alcohol": 0,
}
_PART = re.compile(
    r"[\d,]*(?:(?:di|tri|tetra)?(?:hydroxy|oxo|fluoro|chloro|bromo|iodo|amino)[\d,]*)*"
    r"(?P<times>di|tri|tetra)??(?:cyclo|iso|sec|tert)?"
    rf"(?:(?P<word>{'|'.join(_WORDS)})|(?P<stem>{'|'.join(sorted(LENGTHS, key=len)[::-1])})"
    r"(?:a?(?:di|tri)?[aey]n)?(?:e?[\d,]*(?:di|tri)?(?:yl|oxy|oate|oicacid|thiol|amine|ol|one|al)|e))"
)
_WHOLE = re.compile(r"(?:ate|acid|[aey]ne|(?<!hex)(?<!pent)ol|one|al|amine|aldehyde)$")


def carbons_named(key: str) -> int | None:
    """The count for a name key, or None if any part of it is not understood.

    >>> [carbons_named(key) for key in ("1butanolpropanoate", "2,3dimethylphenol", "menthol")]
    [7, 8, None]
    """
    if not _WHOLE.search(key):
        return None
    rest, count = key.rpartition(":")[2], 0
    while rest:
        if not (part := _PART.match(rest)):
            return None
        count += TIMES[part["times"]] * (LENGTHS.get(part["stem"]) or _WORDS[part["word"]])
        rest = rest[part.end() :]
    return count
