"""Downloading the Kovats indices that NIST has deposited in PubChem."""

import json
from functools import partial
from pathlib import Path

import polars as pl

from ...core.errors import UsageError
from ...core.files import PathLike
from ...core.journal import note, progress, warn
from ...schema.bank_file import BankFile
from ..importers.pubchem import FORMAT, HEADING, SOURCE, Json, linked_cids
from ..importers.read import read_files
from ..importers.setting import Setting
from ..loading.batches import import_batches
from .client import Client, PassingFaultError, Reply, is_passing
from .downloads import discard, download_folder, save
from .options import PUBCHEM_TERMS, PUBCHEM_URL

_PAGES = "/rest/pug_view/annotations/heading/JSON"
_STRUCTURES = "/rest/pug/compound/cid/property/Title,SMILES,MolecularFormula,MolecularWeight/JSON"
_CIDS_A_REQUEST = 200
_INTERVAL_S = 1.0  # five a second are allowed, but users have been blocked at three
_MOST_PAGES = 10_000


def fetch_pubchem(
    bank: BankFile,
    *,
    accept_terms: bool = False,
    base_url: str = PUBCHEM_URL,
    folder: PathLike | None = None,
    refresh: bool = False,
    dry_run: bool = False,
) -> pl.DataFrame:
    """Download every page, then import them all. Gives the counts of `Bank.import_files`.

    Pages that are in ``folder`` already are not asked for again, unless ``refresh``.
    """
    if not accept_terms:
        raise UsageError(PUBCHEM_TERMS, remedy="If you accept these terms, add --accept-terms.")
    base_url = base_url.rstrip("/").removesuffix("/rest")
    with Client(SOURCE, base_url, _INTERVAL_S) as client:
        note(PUBCHEM_TERMS)
        kept_in = download_folder(bank, "pubchem", base_url, folder)
        if refresh:
            discard(kept_in.glob("pubchem-page-*.json"))
        pages = _download(client, kept_in)
    return import_batches(
        bank, [(SOURCE, read_files(FORMAT, pages, Setting(bank)))], dry_run=dry_run
    )


def _download(client: Client, folder: Path) -> list[Path]:
    def path_of(number: int) -> Path:
        return folder / f"pubchem-page-{number:03}.json"

    if kept := len(list(folder.glob("pubchem-page-*.json"))):
        note(f"{kept:,} pages are in {folder} already. To download them anew, add --refresh.")
    total = _page(client, 1, path_of(1))
    with progress("PubChem pages", total) as advance:
        advance(1)
        for number in range(2, total + 1):
            _page(client, number, path_of(number))
            advance(1)
    return [path_of(number) for number in range(1, total + 1)]


def _page(client: Client, number: int, path: Path) -> int:
    """Have a page on disk, with its structures, and give the count of pages."""
    if path.is_file() and (total := _total_pages(_parsed(path.read_bytes()), number)):
        return total
    query: dict[str, str | int] = {"heading": HEADING, "heading_type": "Compound", "page": number}
    page, total = client.ask(_PAGES, partial(_judge_page, client, number), query=query)
    entries = page["Annotations"]["Annotation"]
    cids = list(dict.fromkeys(cid for entry in entries for cid in linked_cids(entry)))
    properties = []
    for start in range(0, len(cids), _CIDS_A_REQUEST):
        form = {"cid": ",".join(map(str, cids[start : start + _CIDS_A_REQUEST]))}
        properties += client.ask(_STRUCTURES, _judge_structures, form=form)
    save(path, json.dumps(page | {"PropertyTable": {"Properties": properties}}).encode())
    return total


def _judge_page(client: Client, number: int, reply: Reply) -> tuple[Json, int]:
    page = _parsed(reply.body)
    if refusal := _refusal(reply, page):
        raise client.refusal(f"{refusal} for page {number}")
    if not (total := _total_pages(page, number)):
        raise PassingFaultError(f"a reply that is not page {number}")
    return page, total


def _judge_structures(reply: Reply) -> list[Json]:
    content = _parsed(reply.body)
    if refusal := _refusal(reply, content):
        warn(f"PubChem gave no structures ({refusal}): some compounds have only an InChIKey.")
        return []
    match content:
        case {"PropertyTable": {"Properties": list(found)}}:
            return [item for item in found if isinstance(item, dict) and "CID" in item]
    raise PassingFaultError("a reply that holds no structures")


def _refusal(reply: Reply, content: Json) -> str | None:
    """The code in the body decides, since ServerBusy also comes as 404."""
    fault = content.get("Fault")
    code = str(fault.get("Code")) if isinstance(fault, dict) else None
    if code and code.endswith(("NotFound", "BadRequest", "NotAllowed", "Unimplemented")):
        return code
    if code or is_passing(reply.status):
        raise PassingFaultError(code or f"HTTP {reply.status}")
    return None if reply.status == 200 else f"HTTP {reply.status}"


def _parsed(body: bytes) -> Json:
    try:
        content = json.loads(body)
    except (ValueError, RecursionError):
        return {}
    return content if isinstance(content, dict) else {}


def _total_pages(page: Json, number: int) -> int | None:
    """None unless this is that page, and whole."""
    match page:
        case {"Annotations": {"Annotation": list(entries)} as content}:
            total = content.get("TotalPages", number)
            whole = all(isinstance(entry, dict) for entry in entries)
            if whole and content.get("Page", number) == number and isinstance(total, int):
                return total if 0 < total <= _MOST_PAGES else None
    return None
