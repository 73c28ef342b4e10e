"""Whether the authors measured a column of indices or quote it."""

import re
from enum import Enum

from .document import CITATION, plain


class Origin(Enum):
    MEASURED = "measured"
    QUOTED = "quoted"


_WORKS = (
    r"literat|bibliogr|adams|\bnist|wiley|librar|data ?base|web ?book|pherobase|flavornet|ffnsc"
    r"|babushok|davies|joulain|massfinder|pubchem|chemspider|goodner|\bvcf\b"
)
_QUOTED_HEADER = re.compile(
    rf"{_WORKS}|\b(?:lit+|ref\w*|lib|rep(?:ort\w*|t)?|theo?r?\w*|tab(?:ul\w+|le)?|pub\w*|db"
    rf"|expected|known|std|standards?|pred\w*|est(?:im\w+)?|l|lt|range)\b(?![-‐– ]?(?:\d|wax|ffap))"
)
_MEASURED_HEADER = re.compile(
    r"\b(?:exp(?:t|tl|er\w*)?|cal(?:c\w*)?|obs\w*|meas\w*|det(?:erm\w*)?|found|sample|this)\b"
)
_QUOTED = re.compile(
    rf"{_WORKS}|reported|published|theoretic|tabulated|predicted|\blit\b|previous"
    r"|(?<!in )(?<!with )(?<!by )\breferences?\b(?! (?:to|mix|series|alkanes|n-|hydroc))"
    rf"|(?:from|according to|\bby|see|ref\.?) (?:\w+ et al\.?,? )?[\[(]?{CITATION}"
)
_MEASURED = re.compile(
    r"(?:calculat|experiment|determin|measur|observ|comput|obtain|found)\w*\b"
    rf"(?! (?:from|in|by) (?:the )?(?:{_WORKS}|ref|publ))|(?:this|present) (?:study|work)"
)
_SCALE = re.compile(r"alkane|paraffin|hydrocarbon|relative to|homologous")
_ASIDE = re.compile(
    r"\b(?:compar|identif|match|confirm|agree|consistent|verif).*"
    rf"|(?:dool|kratz|equation|formula)[^,;]*?(?:{CITATION}|$)"
)
_STEM = re.compile(r"(L?R?RI|KI|AI|IR|IK)(?=[A-Za-z])|(?<=[a-z])(?=L?[RK]I)")


def header_origin(header: str) -> Origin | None:
    """
    >>> header_origin("RIexp"), header_origin("Lit. KI"), header_origin("RI DB-5")
    (<Origin.MEASURED: 'measured'>, <Origin.QUOTED: 'quoted'>, None)
    """
    words = _STEM.sub(r"\1 ", plain(header)).replace("_", " ").lower()
    if _QUOTED_HEADER.search(words):
        return Origin.QUOTED
    if _MEASURED_HEADER.search(words):
        return Origin.MEASURED
    return Origin.QUOTED if CITATION in header else None


def note_origin(note: str) -> Origin | None:
    """What a note says first counts, but not what the values were only compared with.

    >>> note_origin("Calculated with n-alkanes and compared with the literature").name
    'MEASURED'
    >>> note_origin("Indices relative to n-alkanes, obtained from the literature").name
    'QUOTED'
    """
    words = _ASIDE.sub("", note.lower())
    quoted, measured = _QUOTED.search(words), _MEASURED.search(words)
    if quoted and not (measured and measured.start() < quoted.start()):
        return Origin.QUOTED
    return Origin.MEASURED if measured or _SCALE.search(words) else None
