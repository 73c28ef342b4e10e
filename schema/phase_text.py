"""Finding stationary phases inside free text, such as "TG-5MS 30m x 0.25" or a paragraph."""

import re
from collections.abc import Iterator
from itertools import pairwise

from .phases import UNSTATED_PHASE, UNSTATED_POLAR_PHASE, Phase, Phases, phase_key

_TOKEN = re.compile(r"[^\W\d_]+|\d+")
_JOINT = re.compile(r"[\s_®™]*(?:[-‐‑‒–—−]\s*)?")
_MOST_TOKENS = 6
# Aliases that are ordinary words too. They count as a whole text, never as part of one.
_WORDS = re.compile(r"methyl|pdms|tcp|peg|squalane|phenyl\d+|.*polar|.*sil(?:oxane|icone)|\d.*yl.*")
_WORDS_BEFORE_NUMBERS = ("at", "pe", "ec", "br", "tr", "se", "ultra", "mega")

# Makers name their copies of the common phases alike.
_COPIES = (
    (re.compile(r"\b[A-Z][A-Za-z]+[-‐–— ]?5[- ]?(?:MS|ms|Sil|HT)(?![a-z])"), "DB-5"),
    (re.compile(r"\b[A-Z][A-Za-z]+[-‐–—]1[- ]?(?:MS|ms|HT)(?![a-z])"), "DB-1"),
    (re.compile(r"\b[A-Z][A-Za-z]+-?(?:wax|Wax|WAX)"), UNSTATED_POLAR_PHASE),
)
_SHARE = re.compile(r"(\d+) ?%\W*(cyanopropyl\W*)?(?:di)?phenyl", re.I)
_METHYL = re.compile(r"methyl\W?(?:poly)?\W?sil(?:oxane|icon)", re.I)
_SUBSTITUTED = re.compile(r"phenyl|cyano|fluoro|dextrin|arylene", re.I)
_GLYCOL = re.compile(r"poly\W?ethylene\W?glycol|\bPEG\b", re.I)
_NONPOLAR = re.compile(r"\b(?:non\W?|a|un|low\W|weakly |slightly )polar", re.I)
_POLAR = re.compile(r"(?<!mid.)(?<!semi.)(?<!medium.)\bpolar\b", re.I)


def phase_in(phases: Phases, text: str) -> Phase | None:
    """The phase that a column's description stands for, unless it points to two families."""
    if whole := phases.get(text):
        return whole
    found = named_phases(phases, text) or described_phases(phases, text)
    found = found or polarities(phases, text)
    return found[0] if len({phase.family for phase in found}) == 1 else None


def named_phases(phases: Phases, text: str) -> list[Phase]:
    """The phases whose trade names stand in the text."""
    found = list(_trade_names(phases, text))
    copies = [phases.get(like) for pattern, like in _COPIES if pattern.search(text)]
    families = {phase.family for phase in found}
    if families - {"methyl", "phenyl5", "wax"}:
        return list(dict.fromkeys(found))
    return list(dict.fromkeys([*found, *(c for c in copies if c and c.family not in families)]))


def described_phases(phases: Phases, text: str) -> list[Phase]:
    """The phases that the text gives by their chemistry."""
    names = [f"{'cyanopropyl' * bool(cyano)}phenyl{share}" for share, cyano in _SHARE.findall(text)]
    if _METHYL.search(text) and not _SUBSTITUTED.search(text):
        names.append("methyl")
    if _GLYCOL.search(text):
        names.append(UNSTATED_POLAR_PHASE)
    return [phase for name in dict.fromkeys(names) if (phase := phases.get(name))]


def polarities(phases: Phases, text: str) -> list[Phase]:
    """The unspecified phases, for a text that says no more than non-polar or polar."""
    rest, nonpolar = _NONPOLAR.subn("", text)
    names = [UNSTATED_PHASE] * bool(nonpolar) + [UNSTATED_POLAR_PHASE] * bool(_POLAR.search(rest))
    return [phase for name in names if (phase := phases.get(name))]


def _trade_names(phases: Phases, text: str) -> Iterator[Phase]:
    tokens, taken = list(_TOKEN.finditer(text)), 0
    for first, token in enumerate(tokens):
        if token.start() < taken:
            continue
        for end in reversed(list(_ends(text, tokens[first : first + _MOST_TOKENS]))):
            name = text[token.start() : end]
            if (phase := phases.get(name)) and not _is_prose(name, token[0]):
                taken = end
                yield phase
                break


def _ends(text: str, tokens: list[re.Match[str]]) -> Iterator[int]:
    """Where a name that starts with the first token could end. "BP-1 0.25" is not BP-10."""
    yield tokens[0].end()
    for before, token in pairwise(tokens):
        joint = text[before.end() : token.start()]
        numbers = before[0].isdigit() and token[0].isdigit()
        if not _JOINT.fullmatch(joint) or (numbers and before is not tokens[0]):
            return
        yield token.end()


def _is_prose(name: str, first_word: str) -> bool:
    """As in "at 5 °C/min" or "methyl ester"."""
    if first_word.lower() in _WORDS_BEFORE_NUMBERS and " " in name and "-" not in name:
        return first_word.islower() or first_word == "At"
    return bool(_WORDS.fullmatch(re.sub(r"(?:column|capillary|phase|ms)+$", "", phase_key(name))))
