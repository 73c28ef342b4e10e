"""Articles in JATS XML, as Europe PMC and PubMed Central give them."""

import re
from collections.abc import Iterator
from pathlib import Path
from xml.etree.ElementTree import Element

from ....core.errors import DataError
from ....core.files import read_input
from ....core.origin import FILE
from ..setting import Format, Row, Setting
from .credit import credit_of
from .document import parse, plain, text_of
from .methods import read_methods
from .plausibility import skip_implausible
from .table import Table

NO_TABLE = "an article with no table of indices"

_ROOT = re.compile(r"<(?:!DOCTYPE\s+)?(?:pmc-articleset|article)[\s>\[]")


def recognises(head: str) -> bool:
    return head.startswith("<") and bool(_ROOT.search(head)) and "<html" not in head.lower()


def read(path: Path, setting: Setting) -> Iterator[Row]:
    """The row of a value is its row in its table, and ``run`` names the table."""
    articles = list(parse(read_input(path), path).iter("article"))
    if not articles:
        raise DataError("holds no JATS article", file=path)
    for article in articles:
        shared = credit_of(article, setting.source or path.name) | {FILE: str(path)}
        for row in list(_values(article, setting)) or [{"skipped": NO_TABLE}]:
            yield shared | row


def _values(article: Element, setting: Setting) -> Iterator[Row]:
    methods = read_methods(article, setting.phases)
    for number, wrap in enumerate(article.iter("table-wrap"), 1):
        label = plain(text_of(wrap.find("label"))).rstrip(".:") or f"Table {number}"
        for row in Table(wrap, methods, setting).rows():
            yield row | {"run": label}


FORMAT = Format(recognises, read, skip_implausible)
