"""Telling apart the stereoisomers that share one structure in a record or a synonym list."""

import re
from functools import lru_cache

from . import structures
from .catalogue import Entry, Naming
from .spelling import GREEK, STEM, name_key
from .substance import Substance
from .synonyms import Rank
from .titles import in_house_style

_MARKS = re.compile(
    rf"{GREEK}|epi|neo(?!pent|hex)|allo|endo|exo|meso|threo|erythro|geran|ner[oya]|\d[rs],?\d+[a-b]?[rs]"
    r"|iso(?!prop|but|pent|hex|hept|oct|val|cyan|thio|quin)"
)
_SYSTEMATIC = re.compile(rf"\d.*(?:{STEM}|eth)(?:[ae]n|yl|adien|atrien)|(?:eth|{STEM})yl.*\d")
_CENTRES_ONLY = re.compile(r"(?:\d*[ab]?[rs],?){2,}")
_DESCRIPTORS = re.compile(r"^(?:(?:\d+[ab]?[rs],?){2,}|(?:[\d,]*(?:di)?epi)+|endo|exo)")
_SHARED_START = 5


def geometry(key: str | None) -> str:
    """The letters E and Z that a name key starts with."""
    return key.partition(":")[0] if key and ":" in key else ""


def marks(key: str | None) -> set[str]:
    """The parts of a name, other than E and Z, that can pick out a stereoisomer.

    >>> sorted(marks("isobornylisobutanoate")), marks("isobutylacetate")
    (['iso'], set())
    """
    return set(_MARKS.findall(key or ""))


def named_isomer(substance: Substance, key: str) -> Substance:
    """The isomer that a name picks out: by structure if E or Z settles it, else by a label."""
    bare = substance._replace(cas=None, title=None)
    if substance.smiles:
        derived = geometry(key) and structures.with_geometry(substance.smiles, geometry(key))
        if derived and not (marks(key) and structures.leaves_isomers_open(derived.smiles)):
            return derived
        bare = structures.flattened(substance.smiles) or bare
    plain = geometry(key) and _SYSTEMATIC.search(key) and not marks(key)
    return bare._replace(structure_key=f"{bare.structure_key}/{geometry(key) if plain else key}")


@lru_cache(maxsize=32768)
def of_entry(entry: Entry) -> Substance:
    """The compound that a catalogue entry stands for."""
    found = Substance(entry.inchikey, entry.inchikey, entry.smiles, entry.formula, entry.formula_mw)
    if "@" in entry.smiles:
        found = structures.from_smiles(entry.smiles) or found
    if entry.isomer == "named":
        found = named_isomer(found, (entry.title_key or "").replace(":", "-"))
    elif entry.isomer:
        found = named_isomer(found, f"{entry.isomer}:{entry.title_key}".replace("::", ":"))
    elif geometry(entry.title_key) and entry.title_key and _belies_title(entry):
        found = named_isomer(found, entry.title_key)
    title = entry.title or entry.iupac
    return found._replace(cas=entry.cas, title=title and in_house_style(title))


def _belies_title(entry: Entry) -> bool:
    """Whether the title's E, Z, cis or trans is missing from the structure, or opposed by it."""
    drawn, named = structures.geometry_of(entry.smiles), geometry(entry.title_key)
    if len(drawn) == len(named):
        return sorted(drawn) != sorted(named)
    return structures.leaves_isomers_open(entry.smiles) and "@" not in entry.smiles


def is_other_form(entry: Entry, other: Entry) -> bool:
    """Whether two entries of one title differ only in how fully their centres are drawn."""
    one, two = (of_entry(e).smiles or "" for e in (entry, other))
    if of_entry(entry).structure_key == of_entry(other).structure_key:
        return True
    same_bonds = structures.geometry_of(one) == structures.geometry_of(two)
    trivial = not _SYSTEMATIC.search(entry.title_key or "")
    loose = structures.leaves_isomers_open(one) or structures.leaves_isomers_open(two)
    return (same_bonds or bool(other.isomer)) and trivial and loose


def of_name(naming: Naming, entry: Entry, own: Substance) -> Substance:
    """What a synonym means: the entry's compound, or one of that compound's stereoisomers."""
    key, smiles = naming.key, own.smiles or ""
    if naming.rank <= Rank.CRC or key == entry.title_key or not structures.has_isomers(smiles):
        return own
    if marks(key) - marks(entry.title_key) and naming.rank > Rank.COMMON and _is_loose(naming, own):
        return named_isomer(own, key)
    if geometry(key):
        return own if _agrees(naming, entry, smiles) else named_isomer(own, key)
    stated = geometry(entry.title_key) or structures.geometry_of(smiles).strip("?")
    if stated and naming.vague:
        return structures.flattened(smiles) or own
    alike = key[:_SHARED_START] in (entry.title_key or "") or _SYSTEMATIC.search(key)
    trusted = alike or naming.rank <= Rank.COMMON or not _is_loose(naming, own)
    return own if trusted else named_isomer(own, key)


def _is_loose(naming: Naming, own: Substance) -> bool:
    """Whether the entry's list can be expected to hold the names of other stereoisomers."""
    return (
        naming.mixed
        or bool(marks(naming.key) & {"iso", "neo", "epi", "allo"})
        or structures.leaves_isomers_open(own.smiles or "")
    )


def _agrees(naming: Naming, entry: Entry, smiles: str) -> bool:
    named, drawn = geometry(naming.key), structures.geometry_of(smiles)
    if named == geometry(entry.title_key):
        return True
    if len(named) == len(drawn):
        return sorted(named) == sorted(drawn) and (len(set(named)) == 1 or not naming.vague)
    return not (geometry(entry.title_key) or naming.vague or structures.leaves_isomers_open(smiles))


def picks_isomer(key: str, substance: Substance) -> bool:
    """Whether a name says more about stereochemistry than the substance's own title does."""
    title = _title_key(substance.title) if substance.title and (geometry(key) or marks(key)) else ""
    return bool(marks(key) - marks(title)) or geometry(key) not in ("", geometry(title))


@lru_cache(maxsize=4096)
def _title_key(title: str) -> str | None:
    return name_key(title)


def readings(key: str) -> list[str]:
    """A name key, and then what is left of it without its stereodescriptors.

    >>> readings("e:1r,5rcarveol")
    ['e:1r,5rcarveol', '1r,5rcarveol', 'carveol']
    """
    stem = key.rpartition(":")[2]
    return list(dict.fromkeys([key, stem, _DESCRIPTORS.sub("", stem) or stem]))


def qualified(base: Substance, key: str, reading: str) -> Substance | None:
    """The compound that ``key`` names, given the one that its plainer ``reading`` names."""
    if structures.has_isomers(base.smiles or ""):
        return named_isomer(base, key)
    return base if _CENTRES_ONLY.fullmatch(key.removesuffix(reading)) else None
