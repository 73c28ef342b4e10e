"""Cleaning the names and identifiers of incoming rows."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import polars as pl

from . import cas as cas_numbers
from .spelling import name_keys, tidy_names

IDENTIFIERS = ("name", "cas", "inchikey", "smiles")

_INCHIKEY = re.compile(r"(?:INCHIKEY=)?([A-Z]{14}-[A-Z]{8}SA-[A-Z])")
_NO_COMPOUND = (
    r"(?i)^\W*(?:(?:un-?(?:identifi|assign|determin|nam)ed|unknown"
    r"|not? (?:identifi|determin|detect)"
    r"|non[- ]?identifi|unbekannt|nicht identifiziert|неизвест|не ?идентифиц).*"
    r"|.*\b(?:unidentified|unknown)\b.*"
    r"|(?:n\.? ?/?[iad]\.?|unk\.?|none|null|nan|peak|others?|total|no match|no name)"
    r"[\W\d]*)$|^[\p{P}\s\d]*$"
)


class Record(NamedTuple):
    name: str | None
    key: str | None
    cas: tuple[str, ...]
    """Its CAS number; a date can be read as more than one."""
    inchikey: str | None
    smiles: str | None
    flaw: str | None
    """Why an identifier was set aside."""


def clean_records(rows: pl.DataFrame) -> list[Record]:
    """One record a row of the text columns `IDENTIFIERS`."""
    names = tidy_names(rows["name"])
    columns = (names, name_keys(names), names.str.contains(_NO_COMPOUND))
    return [
        _record(*cells)
        for cells in zip(*columns, rows["cas"], rows["inchikey"], rows["smiles"], strict=True)
    ]


def names_nothing() -> pl.Expr:
    """True for a row with no identifier, and no name or one such as "unidentified"."""
    name = pl.col("name")
    bare = pl.all_horizontal(pl.col(IDENTIFIERS[1:]).is_null())
    return bare & (name.str.contains(_NO_COMPOUND) & ~name.str.contains(r"-\d\d-")).fill_null(True)


def records_of(texts: Sequence[str]) -> list[Record]:
    """Each text as a name, a CAS number or an InChIKey, whichever it has the form of."""
    blank = pl.lit(None, pl.String)
    rows = pl.DataFrame({"name": texts}, {"name": pl.String})
    return clean_records(rows.with_columns(cas=blank, inchikey=blank, smiles=blank))


def _record(
    name: str | None,
    key: str | None,
    nameless: bool,
    cas: str | None,
    inchikey: str | None,
    smiles: str | None,
) -> Record:
    flaw = None
    if name and cas_numbers.written_cas(name):
        name, cas = None, cas or name
    elif name and _INCHIKEY.fullmatch(name.upper()):
        name, inchikey = None, inchikey or name
    if nameless or not (name and key):
        name = key = None
    numbers = tuple(cas_numbers.readings(cas)) if cas else ()
    if cas and not numbers and not cas_numbers.is_blank(cas):
        flaw = "its CAS number is not valid"
    found = _INCHIKEY.fullmatch(inchikey.upper()) if inchikey else None
    if inchikey and not found and not cas_numbers.is_blank(inchikey):
        flaw = "its InChIKey is not valid"
    if smiles and smiles.lower() in ("n/a", "na", "-", "none", "null", "nan"):
        smiles = None
    return Record(name, key, numbers, found[1] if found else None, smiles, flaw)
