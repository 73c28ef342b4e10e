"""MSP and MSL libraries, as NIST, AMDIS, MS-DIAL, Golm, MoNA, matchms and chrombank write them."""

import re
from collections.abc import Iterator
from pathlib import Path

from ...core.origin import FILE, ROW
from .index_fields import (
    Index,
    comment_indices,
    field_indices,
    index_tag,
    other_scale,
    says_estimated,
)
from .library_record import LibraryRecord, record_rows, review_library
from .msp_entries import NAME_TAGS, Entry, read_entries, tag_key
from .msp_export import exported_row, is_exported
from .setting import Format, Row, Setting

_TAGS = {
    "name": NAME_TAGS,
    "cas": ("cas", "casno", "casnumber", "casrn", "casregistrynumber"),
    "inchikey": ("inchikey", "stdinchikey"),
    "smiles": ("smiles", "isomericsmiles", "canonicalsmiles", "computedsmiles"),
    "inchi": ("inchi", "stdinchi"),
    "formula": ("formula", "form"),
    "column": ("phase", "stationaryphase", "column", "columnname", "gccolumn", "columntype"),
    "derivative": (
        *("derivativetype", "derivatizationtype", "derivatisationtype", "derivatization"),
        *("derivatisation", "derivative", "derivativeform", "derivatizationformula"),
    ),
    "instrument": ("instrumenttype",),
}
_ATTRIBUTES = {tag: name for name, tags in _TAGS.items() for tag in tags}
_KIND_TAGS = ("retentionindextype", "ritype", "retentionindexscale", "riscale", "ristandard")

_NAME_LINE = re.compile(r"^[ \t]*(?:compound[_ ]?)?name[ \t]*:", re.I | re.M)
_OTHER_LINE = re.compile(
    r"^[ \t]*(?:num\W?_?peaks|ri|retention.?index|cas(?:no|#)?|synon|comments?)[ \t]*:", re.I | re.M
)
_QUOTED = re.compile(r'["“]([^"“”=]{1,40})=([^"“”]*)["”]')
_GOLM = re.compile(
    r"M\d+_A\d+-(?P<isotopes>[^-_]+)-[^_]*_[^_]*_(?P<ri>[^_]+)_(?P<basis>[A-Z]+)"
    r"_(?P<column>VAR5|MDN35)_(?P<scale>ALK|FAME)_(?P<name>.*)"
)
_GOLM_COLUMNS = {"VAR5": "VF-5", "MDN35": "MDN-35"}
_GOLM_NATURAL = "101"
_CUT_OFF = "the library is cut off within this entry\nGet it again, or add --skip-bad."


def recognises(head: str) -> bool:
    return bool(_NAME_LINE.search(head) and _OTHER_LINE.search(head))


def read(path: Path, setting: Setting) -> Iterator[Row]:
    for entry in read_entries(path, setting.options.encoding):
        place: Row = {FILE: str(path), ROW: entry.row}
        if entry.cut_off:
            yield place | {"problem": _CUT_OFF}
        elif is_exported(entry):
            yield place | exported_row(entry)
        elif entry.named or entry.peaks is not None:
            fields, comments = _unfolded(entry)
            stated = dict(reversed(fields))
            place["licence"] = stated.get("license") or stated.get("licence") or None
            yield from record_rows(_record(fields, stated, comments, setting), place, setting)


def _unfolded(entry: Entry) -> tuple[list[tuple[str, str]], list[str]]:
    """The fields, followed by those packed into synonyms and comments; and the free comments."""
    packed, comments = [], []
    for key, text in entry.fields:
        if key == "synon" and ":" in text:
            tag, _, value = text.partition(":")
            packed.append((tag_key(tag), value.strip()))
        elif key in ("comment", "comments", "notes"):
            packed += [(tag_key(tag), value.strip()) for tag, value in _QUOTED.findall(text)]
            comments.append(_QUOTED.sub("", text))
    return entry.fields + packed, comments


def _record(
    fields: list[tuple[str, str]], stated: dict[str, str], comments: list[str], setting: Setting
) -> LibraryRecord:
    record = LibraryRecord()
    for key, text in reversed(fields):  # so that the first of a kind stays
        if text and key in _ATTRIBUTES:
            setattr(record, _ATTRIBUTES[key], text)
    if golm := _GOLM.fullmatch(record.name):
        return _golm_record(record, golm)
    record.indices = _indices(fields, comments, setting)
    for key in _KIND_TAGS:
        if kind := stated.get(key):
            record.indices = [_of_kind(index, kind) for index in record.indices]
    return record


def _indices(fields: list[tuple[str, str]], comments: list[str], setting: Setting) -> list[Index]:
    """An entry often gives one index in several places. It counts once."""
    found = [
        index
        for key, text in fields
        if (tag := index_tag(key)) and (not tag.column or setting.phase_of(tag.column))
        for index in field_indices(tag, text)
    ]
    remarked = [index for text in comments for index in comment_indices(text)]
    found += [index for index in remarked if not index.column or setting.phase_of(index.column)]
    if len(found) < 2:
        return found
    labelled = {_whole(index) for index in found if index.column}
    kept: dict[tuple[str | None, bool, str | None], Index] = {}
    for index in found:
        if (index.column or _whole(index) not in labelled) and not _is_none(index):
            kept.setdefault((index.column, index.estimated, index.scale), index)
    return list(kept.values())


def _whole(index: Index) -> str:
    return re.split(r"[/.,]", index.text)[0]


def _is_none(index: Index) -> bool:
    return not re.match(r"0*[1-9]", index.text)


def _of_kind(index: Index, kind: str) -> Index:
    return index._replace(
        scale=index.scale or other_scale(kind), estimated=index.estimated or says_estimated(kind)
    )


def _golm_record(record: LibraryRecord, title: re.Match[str]) -> LibraryRecord:
    """Golm's names hold the index, whether it was predicted, the column and the scale."""
    column, scale = _GOLM_COLUMNS[title["column"]], other_scale(title["scale"])
    record.indices = [Index(title["ri"], column, title["basis"] != "TRUE", scale)]
    record.name = title["name"]
    if title["isotopes"] != _GOLM_NATURAL:
        record.skipped = "an isotopically labelled form"
    return record


FORMAT = Format(recognises, read, review_library)
