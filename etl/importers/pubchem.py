"""Pages of PubChem's annotations under the heading Kovats Retention Index.

`fetch` adds PubChem's ``PropertyTable`` of structures to each page that it saves.
"""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ...core.errors import DataError
from ...core.files import read_input
from ...core.origin import FILE, ROW
from ..identity.structures import from_smiles
from ..services.options import NIST_TERMS_URL
from ..tables.decode import decode_text
from .setting import Format, Row, Setting

HEADING = "Kovats Retention Index"
SOURCE = "PubChem"

_CREDIT: Row = {
    "citation": "NIST Mass Spectrometry Data Center, through PubChem",
    "licence": f"NIST Standard Reference Data, under copyright ({NIST_TERMS_URL})",
    "redistributable": False,
}
_CLASSES = ("Standard non-polar", "Semi-standard non-polar", "Standard polar")
_INCHIKEY = re.compile(r"[A-Z]{14}-[A-Z]{10}-[A-Z]")
_HIGHEST = 15_000

Json = dict[str, Any]


def recognises(head: str) -> bool:
    return head.startswith("{") and '"Annotations"' in head


def read(path: Path, setting: Setting) -> Iterator[Row]:
    """The row of a value is the number of its entry on the page."""
    shared = _CREDIT | {FILE: str(path), "source": setting.source or SOURCE}
    try:
        page = json.loads(decode_text(read_input(path), file=path))
        properties = {p["CID"]: p for p in page.get("PropertyTable", {}).get("Properties", [])}
        for number, entry in enumerate(page["Annotations"].get("Annotation", []), 1):
            identity = shared | _identity(entry, properties) | {ROW: number}
            for value in list(_values(entry)) or [{"skipped": "no index"}]:
                yield identity | value
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise DataError(
            "is a PubChem page that is cut off or damaged", file=path, remedy="Download it again."
        ) from error


def linked_cids(entry: Json) -> list[int]:
    match entry:
        case {"LinkedRecords": {"CID": list(cids)}}:
            return [cid for cid in cids if isinstance(cid, int)]
    return []


def _identity(entry: Json, properties: dict[int, Json]) -> Row:
    """The InChIKey says what was measured. A linked compound counts only if it has that key."""
    found = _INCHIKEY.search(entry.get("SourceID") or "")
    row: Row = {"name": str(entry.get("Name") or "") or None, "inchikey": found and found[0]}
    cids = linked_cids(entry)
    for linked in (properties[cid] for cid in cids if cid in properties):
        smiles = linked.get("SMILES") or linked.get("IsomericSMILES")
        if smiles and (_has_key(smiles, found[0]) if found else len(cids) == 1):
            title = str(linked.get("Title") or "")
            return row | {"smiles": smiles, "synonym": re.sub(r"^CID \d+$", "", title) or None}
    return row


def _has_key(smiles: str, inchikey: str) -> bool:
    drawn = from_smiles(smiles)
    return drawn is not None and drawn.inchikey == inchikey


def _values(entry: Json) -> Iterator[Row]:
    for item in entry.get("Data") or []:
        if item.get("TOCHeading", {}).get("#TOCHeading", HEADING) != HEADING:
            continue
        for number in (item.get("Value") or {}).get("Number") or []:
            if item.get("Name") not in _CLASSES:
                yield {"skipped": "an unknown class of column"}
            elif not 0 < float(number) < _HIGHEST:
                yield {"skipped": "a number that cannot be an index"}
            else:
                yield {"phase": item["Name"], "ri": float(number)}


FORMAT = Format(recognises, read)
