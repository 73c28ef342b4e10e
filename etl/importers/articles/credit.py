"""Whom an article's values are credited to, and on what terms."""

import re
from xml.etree.ElementTree import Element

from ..setting import Row
from .document import plain, text_of

_ADDRESS = re.compile(r"creativecommons\.org/(?:licen[sc]es/([a-z-]+)|publicdomain/)/?(\d\.\d)?")
_CLAUSES = {
    "NC": r"non-?\s?commercial|\bNC\b",
    "ND": r"no-?\s?deriv|\bND\b",
    "SA": r"share-?\s?alike",
}


def credit_of(article: Element, fallback: str) -> Row:
    """The source is the DOI. Values may be passed on only under a licence that says so."""
    ids = {
        found.get("pub-id-type"): plain(text_of(found))
        for found in article.iterfind("front/article-meta/article-id")
    }
    number = (ids.get("pmcid") or ids.get("pmc") or "").removeprefix("PMC")
    licence = _licence(article)
    return {
        "source": ids.get("doi") or (f"PMC{number}" if number else fallback),
        "citation": _citation(article),
        "licence": licence,
        "redistributable": bool(licence and licence.startswith("CC") and "ND" not in licence),
    }


def _citation(article: Element) -> str | None:
    def first(path: str) -> str:
        return plain(text_of(article.find(f"front/{path}")))

    authors = article.findall("front/article-meta/contrib-group/contrib//surname")
    year = first("article-meta/pub-date/year")
    place = (
        first("journal-meta//journal-title"),
        first("article-meta/volume"),
        year and f"({year})",
        first("article-meta/fpage") or first("article-meta/elocation-id"),
    )
    parts = (
        plain(text_of(authors[0])) + " et al" * (len(authors) > 1) if authors else "",
        first("article-meta/title-group/article-title").rstrip("."),
        " ".join(filter(None, place)),
    )
    return ". ".join(filter(None, parts)) or None


def _licence(article: Element) -> str | None:
    terms = article.find("front/article-meta//license")
    if terms is None:
        terms = article.find("front/article-meta//copyright-statement")
    if terms is None:
        return None
    words = plain(text_of(terms))
    links = " ".join(value for element in terms.iter() for value in element.attrib.values())
    if address := _ADDRESS.search(f"{links} {words}"):
        return f"CC {address[1].upper()} {address[2] or ''}".strip() if address[1] else "CC0"
    if re.search(r"(?i)creative commons attribution|\bCC[ -]BY", words):
        clauses = [name for name, pattern in _CLAUSES.items() if re.search(pattern, words, re.I)]
        return "-".join(["CC BY", *clauses])
    return "CC0" if "CC0" in words else words[:200] or None
