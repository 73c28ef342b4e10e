"""The compound in a table's cell, or why there is none."""

import re

from .document import MARK, plain

_CLASSES = (
    r"(?:mono|sesqui|di|tri)?terpen(?:e|oid|ol)|hydrocarbon|alcohol|aldehyde|ketone|ester|acid"
    r"|alkane|alkene|oxide|derivative|isomer|compound|component|constituent|peak|substance|other"
)
_PLACEHOLDER = re.compile(
    rf"(?i)(?:(?:an?|oxygenated|branched|aliphatic|aromatic|fatty|{_CLASSES})s?\b[ -]*)+"
    r"(?:[\W\d]*|\W*(?:no\W*\d+|[A-Z]|[IVX]+|C\d+H\d+\w*|M\W?W?\W*\d+)\W*)"
    r"|.*\b(?:unknown|unidentified|not identified)\b.*|n\.? ?[id]\b[\W\d]*|(?-i:C\d+H\d+\w*)\W*"
    r"|(?:MW|M\+|m/z|RI|KI|unk|U)[\W\d]+|[\W\d]*"
)
_TOTAL = re.compile(r"(?i)\W*(?:(?:sub|grand )?-?total|sum\b|yield|number of|identified)")
_TOGETHER = re.compile(r"[a-z]{2}\)? ?\+ ?[^)\-/]| (?:and|or|and/or|&) |[a-z]{4} ?/ ?\S*[a-z]{4}")
_RAISED_LOCANT = re.compile(r"(?<=[Δ∆δ\d])\ue000(\d+)\ue001(?:\ue000(\d+)\ue001)?(?=[-‐–\])])")


def name_in(text: str) -> str:
    """Without footnote marks; but raised locants, as in Δ³-carene, belong to the name."""
    text = _RAISED_LOCANT.sub(lambda found: ",".join(filter(None, found.groups())), text)
    text = re.sub(r"(?<=-)\n", "", text)
    name = plain(MARK.sub("", text)).strip(" *∗†‡§#,;")
    name = re.sub(r"(?<=[(\[]) | (?=[)\]])|(?<=\w[-‐])(?<!\w{4}.) |(?<=\)[-‐]) ", "", name)
    return re.sub(
        r"(?<=[a-z]{3}) \((?:\d{1,3}|[a-z])\)$|(?<=[a-z]{3}) [a-z](?:, ?[a-z])+$", "", name
    )


def is_total(name: str) -> bool:
    return bool(_TOTAL.match(name))


def fault_of(name: str) -> str | None:
    """
    >>> fault_of("Compound 3"), fault_of("Limonene + 1,8-cineole"), fault_of("(+)-Limonene")
    ('a placeholder for a name', 'several compounds in one peak', None)
    """
    if _PLACEHOLDER.fullmatch(name):
        return "a placeholder for a name"
    outside_brackets = re.sub(r" \([^()]*\)$", "", name)
    return "several compounds in one peak" if _TOGETHER.search(outside_brackets) else None
