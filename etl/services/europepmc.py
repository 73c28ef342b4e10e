"""Downloading the openly licensed articles that a search of Europe PMC finds."""

import json
import re
from collections.abc import Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

import polars as pl

from ...core.errors import DataError, UsageError
from ...core.files import PathLike
from ...core.journal import note, progress
from ...core.origin import FILE
from ...schema.bank_file import BankFile
from ..importers.articles.document import parse
from ..importers.articles.jats import FORMAT
from ..importers.read import read_files
from ..importers.setting import Row, Setting, frame_of
from ..loading.batches import import_batches
from .client import Client, PassingFaultError, Reply, is_passing
from .downloads import download_folder, save
from .options import DEFAULT_LIMIT, EUROPEPMC_URL

_SERVICE = "Europe PMC"
_OPEN = 'OPEN_ACCESS:y AND (LICENSE:"cc by" OR LICENSE:"cc0")'
_LICENCES = {"cc by": "CC BY", "cc0": "CC0"}
_PAGE_SIZE = 100
_INTERVAL_S = 0.25
_FRUITLESS_PAGES = 10
_NO_FULL_TEXT = "an article without full text"
_UNREADABLE = "an article whose XML cannot be read"

Hit = dict[str, Any]


def fetch_europepmc(
    bank: BankFile,
    query: str,
    *,
    limit: int = DEFAULT_LIMIT,
    base_url: str = EUROPEPMC_URL,
    folder: PathLike | None = None,
    refresh: bool = False,
    dry_run: bool = False,
) -> pl.DataFrame:
    """Download the first ``limit`` articles under CC BY or CC0, then import them all.

    Gives the counts of `Bank.import_files`. The search is always made anew, but articles that are
    in ``folder`` already are not asked for again, unless ``refresh``.
    """
    if not query.strip():
        raise UsageError("the query is empty", remedy='Try "essential oil" "retention index".')
    if limit < 1:
        raise UsageError(f"the limit is {limit}, but must be 1 or more")
    passed_over: list[Row] = []
    with Client(_SERVICE, base_url, _INTERVAL_S) as client:
        kept_in = download_folder(bank, "europepmc", base_url, folder)
        found = dict(islice(_open_articles(client, query, limit, passed_over), limit))
        licences = {kept_in / f"{pmcid}.xml": licence for pmcid, licence in found.items()}
        files = _download(client, list(licences), refresh, passed_over)
    if not found:
        note(f"{_SERVICE} has no article under CC BY or CC0 for this query.")
    rows = _with_licences(read_files(FORMAT, files, Setting(bank)), licences)
    batch = (f"{_SERVICE}: {query}", pl.concat([rows, frame_of(passed_over)]))
    return import_batches(bank, [batch], dry_run=dry_run, skip_bad=True)


def _open_articles(
    client: Client, query: str, limit: int, passed_over: list[Row]
) -> Iterator[tuple[str, str | None]]:
    """The PMCID of each, with its licence where the search states it."""
    seen = set()
    for hit in _hits(client, query, limit):
        pmcid, licence = str(hit.get("pmcid")), str(hit.get("license") or "").lower()
        if not re.fullmatch(r"PMC[0-9]{1,12}", pmcid):
            passed_over.append(
                {FILE: str(hit.get("doi") or hit.get("id")), "skipped": _NO_FULL_TEXT}
            )
        elif licence and licence not in _LICENCES:
            passed_over.append({FILE: pmcid, "skipped": "an article under another licence"})
        elif pmcid not in seen:
            seen.add(pmcid)
            yield pmcid, _LICENCES.get(licence)


def _hits(client: Client, query: str, limit: int) -> Iterator[Hit]:
    """``hitCount`` is not to be trusted: the cursor says when the list ends."""
    asked: dict[str, str | int] = {
        "query": f"({query}) AND {_OPEN}",
        "format": "json",
        "resultType": "core",
        "pageSize": min(limit, _PAGE_SIZE),
    }
    cursor, used, empty = "*", set(), 0
    while cursor and cursor not in used and empty < _FRUITLESS_PAGES:
        used.add(cursor)
        judge = partial(_judge_search, client)
        hits, cursor = client.ask("/search", judge, query=asked | {"cursorMark": cursor})
        empty = 0 if hits else empty + 1
        yield from hits


def _judge_search(client: Client, reply: Reply) -> tuple[list[Hit], str]:
    if is_passing(reply.status):
        raise PassingFaultError(f"HTTP {reply.status}")
    if reply.status != 200:
        raise client.refusal(f"HTTP {reply.status}")
    try:
        content = json.loads(reply.body)
    except (ValueError, RecursionError):
        content = None
    match content:
        case {"resultList": {"result": list(hits)}}:
            cursor = str(content.get("nextCursorMark") or "")
            return [hit for hit in hits if isinstance(hit, dict)], cursor
        case {"errCode": code}:
            raise PassingFaultError(f"error {code}, {content.get('errMsg')}")
        case {"hitCount": int()}:
            return [], ""
    raise PassingFaultError("a reply that holds no results")


def _download(
    client: Client, wanted: list[Path], refresh: bool, passed_over: list[Row]
) -> list[Path]:
    files = []
    with progress(f"{_SERVICE} articles", len(wanted)) as advance:
        for path in wanted:
            if path.is_file() and not refresh:
                files.append(path)
            elif reason := _download_article(client, path):
                passed_over.append({FILE: path.stem, "skipped": reason})
            else:
                files.append(path)
            advance(1)
    return files


def _download_article(client: Client, path: Path) -> str | None:
    """Why there is none. An article that is damaged twice must not hold up the others."""
    damaged = []

    def judge(reply: Reply) -> str | None:
        if reply.status in (404, 500) or (reply.status in (200, 204) and not reply.body.strip()):
            return _NO_FULL_TEXT
        if is_passing(reply.status):
            raise PassingFaultError(f"HTTP {reply.status}")
        if reply.status != 200:
            raise client.refusal(f"HTTP {reply.status} for {path.stem}")
        if _is_article(reply.body):
            save(path, reply.body)
            return None
        damaged.append(reply)
        if len(damaged) < 2:
            raise PassingFaultError(f"a reply that is not the article {path.stem}")
        return _UNREADABLE

    return client.ask(f"/{path.stem}/fullTextXML", judge)


def _is_article(body: bytes) -> bool:
    try:
        return parse(body).tag in ("article", "pmc-articleset")
    except DataError:
        return False


def _with_licences(rows: pl.DataFrame, licences: dict[Path, str | None]) -> pl.DataFrame:
    """The search's word counts for an article that itself states no licence."""
    known = {str(path): licence for path, licence in licences.items() if licence}
    listed = pl.col(FILE).replace_strict(known, default=None, return_dtype=pl.String)
    return rows.with_columns(
        licence=pl.coalesce("licence", listed),
        redistributable=pl.col("redistributable")
        | (pl.col("licence").is_null() & listed.is_not_null()),
    )
