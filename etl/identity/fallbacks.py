"""Second readings of the names that the catalogue does not know as they stand."""

import re
from collections.abc import Iterable, Sequence

from . import isomers, structures
from .chains import chain_smiles
from .derivatives import may_be_parent
from .evidence import NAME_DOUBTS, Verdict, weigh
from .handbook import read_crc_names
from .records import Record, records_of
from .substance import FLAT, Substance
from .titles import in_house_style

_ALIAS = re.compile(r"(.{4,}?) ?(?:\((?:= ?|syn\.? )?((?:\([^()]*\)|[^()]){5,})\)|= ?(.{5,}))")
_FOOTNOTE = re.compile(
    r"(.*[a-z]{4})(?: [a-h](?:, ?[a-h])+| ?\([a-h]\)| ?\[\d{1,3}\]| \(\d{1,3}\))"
)
_LETTER = re.compile(r"(.*[a-z]{4}) [a-h]")
_ESTER = re.compile(
    r"(?!\d-m?ethyl |s-)([^ ].*)yl ((?:(?!yl ).)+|\d.*)ate|(.+(?:ol|alcohol)),? (\w+)ate",
    re.IGNORECASE,
)


def weigh_thoroughly(
    records: Sequence[Record], known_smiles: Iterable[tuple[str, str]] = ()
) -> list[Verdict]:
    """`weigh`, and then the rules below on the names that are left."""
    verdicts = _with_esters_checked(_with_crc_numbers(weigh(records, known_smiles)))
    unread = {v.name: v.key for v in verdicts if _is_unread(v) and v.name and v.key}
    found = _as_systematic(unread)
    for read in (_as_ester, _without_remark):
        found |= read({name: key for name, key in unread.items() if name not in found})
    return [
        v._replace(substance=found[v.name], remark=None if v.remark in NAME_DOUBTS else v.remark)
        if v.name in found and _is_unread(v) and not may_be_parent(v.name, found[v.name])
        else v
        for v in verdicts
    ]


def _with_crc_numbers(verdicts: list[Verdict]) -> list[Verdict]:
    """The CRC table names some CAS numbers for which the handbook draws no structure."""
    bare = {v.substance.cas for v in verdicts if not v.substance.structure_key} - {None}
    if not bare:
        return verdicts
    names = {cas: name for cas, name in read_crc_names().iter_rows() if cas in bare}
    known = _substances(names.values())

    def completed(verdict: Verdict) -> Verdict:
        cas = verdict.substance.cas
        found = None if verdict.substance.structure_key else known.get(names.get(cas, ""))
        if found is None:
            return verdict
        title = found.title or in_house_style(names[cas])
        return verdict._replace(substance=found._replace(cas=found.cas or cas, title=title))

    return [completed(verdict) for verdict in verdicts]


def _with_esters_checked(verdicts: list[Verdict]) -> list[Verdict]:
    """An ester's alcohol and acid overrule a list of synonyms, or draw what it left open."""
    drawn = _as_ester({v.name: v.key for v in verdicts if v.hinted and v.name and v.key})

    def checked(verdict: Verdict) -> Verdict:
        listed, ester = verdict.substance, drawn.get(verdict.name or "") if verdict.hinted else None
        if ester is None:
            return verdict
        fuller = listed.is_labelled and FLAT not in (ester.inchikey or FLAT)
        overruled = fuller or ester.skeleton != listed.skeleton
        return verdict._replace(substance=ester) if overruled else verdict

    return [checked(verdict) for verdict in verdicts] if drawn else verdicts


def _is_unread(verdict: Verdict) -> bool:
    return verdict.by_name and not verdict.substance.structure_key and not verdict.conflict


def _substances(names: Iterable[str]) -> dict[str, Substance]:
    """Those of the names that the catalogue knows, or that are systematic."""
    texts = list(set(names))
    verdicts = dict(zip(texts, weigh(records_of(texts)), strict=True)) if texts else {}
    unknown = {text: v.key for text, v in verdicts.items() if _is_unread(v) and v.key}
    known = {text: v.substance for text, v in verdicts.items() if v.substance.smiles}
    return known | _as_systematic(unknown)


def _catalogued(drawn: dict[str, Substance]) -> dict[str, Substance]:
    """The same structures, with the catalogue's title and CAS number where it has them."""
    plain = {name: s.smiles for name, s in drawn.items() if not s.is_labelled}
    verdicts = weigh([Record(None, None, (), None, smiles, None) for smiles in plain.values()])
    return drawn | {name: v.substance for name, v in zip(plain, verdicts, strict=True)}


def _as_systematic(keys: dict[str, str]) -> dict[str, Substance]:
    drawn = {}
    for name, key in keys.items():
        if (smiles := chain_smiles(key)) and (flat := structures.from_smiles(smiles)):
            found = isomers.qualified(flat, key, key.partition(":")[2]) if ":" in key else flat
            if found:
                drawn[name] = found
    return _catalogued(drawn) if drawn else {}


def _as_ester(keys: dict[str, str]) -> dict[str, Substance]:
    """Neryl hexanoate is made of nerol and hexanoic acid."""
    parts = {name: _ester_parts(found) for name in keys if (found := _ESTER.fullmatch(name))}
    known = _substances(n for alcohols, acid in parts.values() for n in (*alcohols, acid))
    drawn = {}
    for name, (alcohols, acid_name) in parts.items():
        alcohol, acid = next((known[n] for n in alcohols if n in known), None), known.get(acid_name)
        if alcohol and acid and (ester := structures.ester_of(alcohol.smiles, acid.smiles)):
            labelled = alcohol.is_labelled or acid.is_labelled
            drawn[name] = isomers.labelled(ester, keys[name]) if labelled else ester
    return _catalogued(drawn) if drawn else {}


def _ester_parts(found: re.Match[str]) -> tuple[list[str], str]:
    """The names that the alcohol may have, and the acid's."""
    radical, acid = found[1], f"{found[2] or found[4]}ic acid"
    if radical is None:
        return [found[3]], acid
    endings = ("yl alcohol", "ol", "eol", "anol", "-1-ol", "an-1-ol")
    return [radical + ending for ending in endings], acid


def _without_remark(keys: dict[str, str]) -> dict[str, Substance]:
    """Reads "Linalool a,b" without its footnotes, and "X (Y)" if X and Y are one compound."""
    readings: dict[str, list[str]] = {}
    for name in keys:
        if found := _FOOTNOTE.fullmatch(name) or _LETTER.fullmatch(name):
            readings[name] = [found[1]]
        elif found := _ALIAS.fullmatch(name):
            readings[name] = [found[1], found[2] or found[3]]
    known = _substances(text for texts in readings.values() for text in texts)
    agreed = {}
    for name, texts in readings.items():
        first = known.get(texts[0])
        if first is None or any(known.get(text) != first for text in texts):
            continue
        # A lone letter or number may also tell stereoisomers apart, as in "rose oxide b".
        if len(texts) > 1 or not structures.leaves_isomers_open(first.smiles or ""):
            agreed[name] = first
    return agreed
