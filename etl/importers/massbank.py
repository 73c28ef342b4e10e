"""MassBank records: lines of ``TAG: value`` or ``TAG: SUBTAG value``, each ended by ``//``."""

import re
from collections.abc import Iterator
from pathlib import Path

from ...core.errors import DataError
from ...core.origin import FILE, ROW
from .index_fields import field_indices, index_tag
from .library_record import LibraryRecord, record_rows, review_library, split_title
from .msp_entries import tag_key
from .setting import Format, Row, Setting
from .text_stream import read_pieces

_WITH_SUBTAGS = ("CH$LINK", "AC$CHROMATOGRAPHY", "MS$FOCUSED_ION")
_CHROMATOGRAPHY = "AC$CHROMATOGRAPHY "
_LINE = re.compile(r"^[ \t]*(?://|([A-Z][A-Z$_]+) ?:(.*))", re.M)
_CONTRIBUTOR = re.compile(r"MSBNK-(\w+)-")


def recognises(head: str) -> bool:
    return head.startswith("ACCESSION:") and not re.search(r"(?im)^(?:compound_)?name:", head)


def read(path: Path, setting: Setting) -> Iterator[Row]:
    for row, fields in _records(path, setting.options.encoding):
        contributor = _CONTRIBUTOR.match(fields.get("ACCESSION", ""))
        shared: Row = {
            FILE: str(path),
            ROW: row,
            "source": setting.source or f"MassBank {contributor[1] if contributor else ''}".strip(),
            "citation": fields.get("AUTHORS"),
            "licence": fields.get("LICENSE"),
            "note": fields.get("ACCESSION"),
        }
        yield from record_rows(_record(fields), shared, setting)


def _records(path: Path, encoding: str | None) -> Iterator[tuple[int, dict[str, str]]]:
    """Each record's first row, and the first value of each tag."""
    fields: dict[str, str] = {}
    first = row = 1
    for piece in read_pieces(path, encoding):
        counted = 0
        for line in _LINE.finditer(piece):
            row, counted = row + piece.count("\n", counted, line.start()), line.start()
            tag, text = line[1], (line[2] or "").strip()
            if tag is None and fields:
                yield first, fields
                fields = {}
            elif tag == "ACCESSION" and fields:
                raise _cut_off(path, first)
            elif tag:
                first = first if fields else row
                if tag in _WITH_SUBTAGS:
                    subtag, text = [*text.split(None, 1), "", ""][:2]
                    tag = f"{tag} {subtag}"
                fields.setdefault(tag, text)
        row += piece.count("\n", counted)
    if fields:
        raise _cut_off(path, first)


def _cut_off(path: Path, row: int) -> DataError:
    cause = "the MassBank record is cut off before its closing //"
    return DataError(cause, file=path, row=row, remedy="Get the file again.")


def _record(fields: dict[str, str]) -> LibraryRecord:
    title, in_title = split_title(fields.get("RECORD_TITLE", ""))
    name = fields.get("CH$NAME") or title
    derivative = next((text for tag, text in fields.items() if "DERIVATIVE_TYPE" in tag), "")
    in_name = re.search(r"(?i)(?:\d ?)?\b\d?(?:TMS|TBDMS)\b", title)
    return LibraryRecord(
        name=name,
        cas=fields.get("CH$LINK CAS", ""),
        inchikey=fields.get("CH$LINK INCHIKEY", ""),
        smiles=fields.get("CH$SMILES", ""),
        inchi=fields.get("CH$IUPAC", ""),
        formula=fields.get("MS$FOCUSED_ION DERIVATIVE_FORM") or fields.get("CH$FORMULA", ""),
        column=fields.get(f"{_CHROMATOGRAPHY}COLUMN_NAME", ""),
        derivative=derivative or in_title or (in_name[0] if in_name else ""),
        instrument=fields.get("AC$INSTRUMENT_TYPE", ""),
        indices=[
            index
            for tag, text in fields.items()
            if tag.startswith(_CHROMATOGRAPHY)
            and (kind := index_tag(tag_key(tag.removeprefix(_CHROMATOGRAPHY))))
            and not kind.column
            for index in field_indices(kind, text)
        ],
        skipped="a deprecated record" if "DEPRECATED" in fields else None,
    )


FORMAT = Format(recognises, read, review_library)
