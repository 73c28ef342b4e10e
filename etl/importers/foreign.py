"""Files that users may take for importable, each with the way to what they meant."""

import re
from pathlib import Path

from ...core.errors import DataError

_KINDS = (
    (
        r'\{.*"(?:resultList|hitCount)"',
        "is a list of search results from Europe PMC, which holds no indices",
        "`chrombank fetch europepmc QUERY` downloads the articles themselves.",
    ),
    (
        r'\{\s*"(?:Fault|errCode)"',
        "is a web service's error message, not its data",
        "Download it again.",
    ),
    (
        r'\{\s*"|\[\s*\{',
        "is JSON, but not a page of PubChem's annotations",
        "Save the values as CSV, or the library as MSP.",
    ),
    (
        r"<(?:\?xml|!doctype|html)",
        "is XML or HTML, but not a JATS article",
        "Europe PMC offers an article as JATS under 'Full text XML'.",
    ),
    (
        r"%PDF",
        "is a PDF file, whose tables cannot be read reliably",
        "Import the article's JATS XML, or copy its table into a spreadsheet.",
    ),
    (r"\x1f\ufffd\x08", "is compressed", "Unpack it first."),
)


def refuse_foreign(path: Path, head: str) -> None:
    for pattern, cause, remedy in _KINDS:
        if re.match(pattern, head, re.I | re.S):
            raise DataError(cause, file=path, remedy=remedy)
