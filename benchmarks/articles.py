"""How many of the measured indices in 30 published articles are imported, and what else is.

The expected values are a model-labelled extraction. One is found when its article, name and index
agree, on a phase of the same polarity. An imported value counts as taken from a literature column
when it is not expected, and stands in one row of a table with an expected one.

    python benchmarks/articles.py [BANK]
"""

import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

import polars as pl
from harness import reference_data, report

from chrombank.core.journal import journal
from chrombank.etl.bank import Bank
from chrombank.etl.importers.articles.document import parse


def letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower())


def stands_beside(article, name: str, ri: int, expected: set[int]) -> bool:
    for row in article.iter("tr"):
        cells = ["".join(cell.itertext()).strip() for cell in row]
        numbers = {int(found[0]) for cell in cells if (found := re.match(r"\d{3,4}", cell))}
        if name in letters("".join(cells)) and ri in numbers and numbers & expected:
            return True
    return False


def main() -> None:
    folder = reference_data("literature/articles")
    parsed = {path.stem: parse(path.read_bytes()) for path in folder.glob("*.xml")}
    dois = {k: a.findtext(".//article-id[@pub-id-type='doi']") or k for k, a in parsed.items()}
    articles = {dois[pmcid]: article for pmcid, article in parsed.items()}
    expected = {
        (dois[pmcid], letters(name), round(ri)): phase == "wax"
        for pmcid, _, phase, name, ri in pl.read_csv(folder / "expected.csv").rows()
    }
    with tempfile.TemporaryDirectory() as scratch, journal():
        bank = Bank(sys.argv[1] if len(sys.argv) > 1 else Path(scratch, "bank.duckdb"))
        print("Skipped:", bank.import_files(folder)["reasons"][0])
        rows = bank.sql("SELECT source, reported_name, ri, family FROM retention_values").rows()
    got = {
        (d, letters(n), round(ri)): family == "wax" for d, n, ri, family in rows if d in articles
    }
    found = [key for key in expected if got.get(key) == expected[key]]
    unexpected = got.keys() - expected.keys()
    quoted = sum(
        stands_beside(articles[doi], name, ri, {k[2] for k in expected if k[:2] == (doi, name)})
        for doi, name, ri in unexpected
    )
    report("expected values imported, %", 100 * len(found) / len(expected), at_least=80)
    report("on the other polarity", len(got.keys() & expected.keys()) - len(found), at_most=0)
    report("from a literature column, %", 100 * quoted / len(got), at_most=0.5)
    report("imported, but not in the extraction", len(unexpected))
    print("Missed, by article:", dict(Counter(key[0] for key in expected.keys() - found)))


if __name__ == "__main__":
    main()
