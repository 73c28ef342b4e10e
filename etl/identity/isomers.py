"""Telling apart the stereoisomers that share one structure in a record or a synonym list."""

import re
from collections.abc import Sequence
from functools import lru_cache

from . import structures
from .catalogue import Entry, Naming
from .chains import chain_smiles
from .spelling import GREEK, STEM, name_key
from .substance import Substance
from .synonyms import Rank
from .titles import in_house_style

_MARKS = re.compile(
    rf"{GREEK}|epi|neo(?!pent|hex)|allo|endo|exo|meso|threo|erythro|geran|ner[oya]|\d[rs],?\d+[a-b]?[rs]"
    r"|angel|tigl|elaid|malea|maleic|fumar|iso(?!prop|but|pent|hex|hept|oct|val|cyan|thio|quin)"
)
_SYSTEMATIC = re.compile(rf"\d.*(?:{STEM}|eth)(?:[ae]n|yl|adien|atrien)|(?:eth|{STEM})yl.*\d")
_CENTRES_ONLY = re.compile(r"(?:\d*[ab]?[rs],?){2,}")
_DESCRIPTORS = re.compile(r"^(?:(?:\d+[ab]?[rs],?){2,}|(?:[\d,]*(?:di)?epi)+|endo|exo)")
_PREFIX = re.compile(r"^(?:iso|neo|allo|epi|pseudo|nor|homo|dehydro|dihydro)")
_SHARED_START = 5
_IMPLIED = {
    "e": re.compile(r"^geran(?:yl|iol)|tiglate"),
    "z": re.compile(r"^ner(?:yl|ol(?!id))|angelate"),
}


def geometry(key: str | None) -> str:
    """The letters E and Z that a name key starts with."""
    return key.partition(":")[0] if key and ":" in key else ""


def marks(key: str | None) -> set[str]:
    """The parts of a name, other than E and Z, that can pick out a stereoisomer.

    >>> sorted(marks("isobornylisobutanoate")), marks("isobutylacetate")
    (['iso'], set())
    """
    return set(_MARKS.findall(key or ""))


def named_isomer(substance: Substance, key: str, base: str | None = None) -> Substance:
    """The isomer that a name picks out: by structure if E or Z settles it, else by a label.

    ``base`` is the key of the name that the substance itself goes by.
    """
    if implied := _with_implied_geometry(substance.smiles, key):
        return implied
    smiles, letters, more = substance.smiles, geometry(key), marks(key) - marks(base)
    if letters and (spelled := _spelled(key)) and spelled.skeleton == substance.skeleton:
        return spelled
    settled = smiles and letters and not (more and structures.has_diastereomers(smiles))
    if settled and (derived := structures.with_geometry(smiles, letters)):
        return derived
    return labelled(substance, letters if letters and is_systematic(key) and not more else key)


def _with_implied_geometry(smiles: str | None, key: str | None) -> Substance | None:
    """Geranyl esters and tiglates are E, and neryl esters and angelates Z, however drawn."""
    letters = "".join(letter for letter, words in _IMPLIED.items() if words.search(key or ""))
    if not smiles or len(letters) != 1 or geometry(key) or structures.has_diastereomers(smiles):
        return None
    return structures.with_geometry(smiles, letters)


def _spelled(key: str) -> Substance | None:
    """A chain's name numbers its double bonds, so that E and Z can be mixed."""
    smiles = chain_smiles(key)
    return structures.with_geometry(smiles, geometry(key), in_order=True) if smiles else None


def labelled(substance: Substance, label: str) -> Substance:
    """A stereoisomer that is known only by its name, and so is drawn without stereochemistry."""
    flat = structures.flattened(substance.smiles) if substance.smiles else None
    bare = flat or substance._replace(cas=None, title=None)
    return bare._replace(structure_key=f"{bare.inchikey}/{label}")


def is_systematic(key: str) -> bool:
    return bool(_SYSTEMATIC.search(key))


@lru_cache(maxsize=32768)
def of_entry(entry: Entry) -> Substance:
    """The compound that a catalogue entry stands for."""
    found = Substance(entry.inchikey, entry.inchikey, entry.smiles, entry.formula, entry.formula_mw)
    if entry.isomer == "named":
        found = labelled(found, entry.title_key or "")
    elif entry.isomer == "flat":
        found = structures.flattened(entry.smiles) or found
    elif entry.isomer:
        found = structures.with_geometry(entry.smiles, entry.isomer) or found
    elif implied := _with_implied_geometry(entry.smiles, entry.title_key):
        found = implied
    elif entry.title_key and geometry(entry.title_key) and _belies_title(entry):
        found = named_isomer(found, entry.title_key, entry.title_key)
    elif "@" in entry.smiles:
        found = structures.from_smiles(entry.smiles) or found
    title = entry.title or entry.iupac
    return found._replace(cas=entry.cas, title=title and in_house_style(title))


def among_relatives(entry: Entry, relatives: Sequence[Entry]) -> Substance:
    """`of_entry`, but where isobornyl and bornyl formate are drawn alike, the first is labelled."""
    own, key = of_entry(entry), entry.title_key or ""
    if len(relatives) < 2 or own.is_labelled or is_systematic(key) or not marks(key):
        return own
    twins = (
        other.title_key
        for other in relatives
        if other.title_key and of_entry(other).structure_key == own.structure_key
    )
    told_apart = any(marks(key) - marks(twin) and not is_systematic(twin) for twin in twins)
    if told_apart and structures.leaves_isomers_open(own.smiles or ""):
        return labelled(own, key)._replace(cas=own.cas, title=own.title)
    return own


def _belies_title(entry: Entry) -> bool:
    """Whether the title's E, Z, cis or trans is missing from the structure, or opposed by it."""
    drawn, named = structures.geometry_of(entry.smiles), geometry(entry.title_key)
    if len(drawn) == len(named):
        return sorted(drawn) != sorted(named)
    return structures.leaves_isomers_open(entry.smiles) and entry.smiles.count("[C@") < 2


def is_other_form(entry: Entry, other: Entry) -> bool:
    """Whether two entries of one title differ only in how fully their centres are drawn."""
    one, two = (of_entry(e).smiles or "" for e in (entry, other))
    same_bonds = structures.geometry_of(one) == structures.geometry_of(two)
    trivial = not is_systematic(entry.title_key or "")
    loose = structures.leaves_isomers_open(one) or structures.leaves_isomers_open(two)
    return (same_bonds or bool(other.isomer)) and trivial and loose


def of_name(naming: Naming, entry: Entry, own: Substance) -> Substance | None:
    """What a synonym means: the entry's compound, or one of that compound's stereoisomers."""
    key, title, smiles = naming.key, entry.title_key or "", own.smiles or ""
    if naming.rank <= Rank.CRC or key == title or _is_optical_form(key, title, own):
        return own
    if geometry(key) and (spelled := _spelled(key)) and spelled.skeleton == own.skeleton:
        return spelled
    if not structures.has_isomers(smiles):
        return None if _is_sibling(key, title) else own
    if _is_sibling(key, title):
        return labelled(own, key)
    # Such an entry's list can be expected to hold the names of its stereoisomers.
    loose = naming.rank > Rank.IUPAC and (
        naming.mixed
        or structures.has_diastereomers(smiles)
        or structures.leaves_isomers_open(smiles)
    )
    if loose and marks(key) - marks(title):
        return named_isomer(own, key, title)
    alike = not loose or is_systematic(key) or key.rpartition(":")[2][:_SHARED_START] in title
    if geometry(key):
        if not alike and geometry(key) != geometry(title) and structures.has_diastereomers(smiles):
            return labelled(own, key)
        return own if _agrees(naming, entry, smiles) else named_isomer(own, key, title)
    if naming.vague and (geometry(title) or structures.geometry_of(smiles).strip("?")):
        return structures.flattened(smiles)
    generic = loose and re.sub(GREEK, "", title) == key and structures.has_diastereomers(smiles)
    return own if alike and not generic else labelled(own, key)


def _is_optical_form(key: str, plain: str, substance: Substance) -> bool:
    """Whether R and S stand before a trivial name that settles all but the mirror image."""
    if not key.endswith(plain) or not _CENTRES_ONLY.fullmatch(key.removesuffix(plain)):
        return False
    smiles = substance.smiles or ""
    fixed = not is_systematic(plain) and not structures.leaves_isomers_open(smiles)
    return fixed or not structures.has_isomers(smiles)


def _is_sibling(key: str, title: str) -> bool:
    """Whether a name differs from the title in just the way that marks another compound.

    >>> _is_sibling("isopulegone", "pulegone"), _is_sibling("betaamyrine", "alphaamyrine")
    (True, True)
    """
    own, other = (set(re.findall(GREEK, name)) for name in (title, key))
    same_stem = re.sub(GREEK, "", key)[:_SHARED_START] == re.sub(GREEK, "", title)[:_SHARED_START]
    lettered = key[:-1] == title and key[-1] in "abcd"
    return _PREFIX.sub("", key) == title or lettered or bool(same_stem and own and other - own)


def _agrees(naming: Naming, entry: Entry, smiles: str) -> bool:
    named, drawn = geometry(naming.key), structures.geometry_of(smiles)
    if named == geometry(entry.title_key):
        return True
    if len(named) == len(drawn):
        return sorted(named) == sorted(drawn) and (len(set(named)) == 1 or not naming.vague)
    return not (geometry(entry.title_key) or naming.vague or structures.leaves_isomers_open(smiles))


def picks_isomer(key: str, substance: Substance) -> bool:
    """Whether a name says more about stereochemistry than the substance's own title does."""
    title = name_key(substance.title) if substance.title and (geometry(key) or marks(key)) else ""
    return bool(marks(key) - marks(title)) or geometry(key) not in ("", geometry(title))


def readings(key: str) -> list[str]:
    """A name key, and then what is left of it without its stereodescriptors.

    >>> readings("e:1r,5rcarveol")
    ['e:1r,5rcarveol', '1r,5rcarveol', 'carveol']
    """
    stem = key.rpartition(":")[2]
    return list(dict.fromkeys([key, stem, _DESCRIPTORS.sub("", stem) or stem]))


def qualified(base: Substance, key: str, reading: str) -> Substance | None:
    """The compound that ``key`` names, given the one that its plainer ``reading`` names."""
    if _is_optical_form(key, reading, base):
        return base
    return named_isomer(base, key, reading) if structures.has_isomers(base.smiles or "") else None
