"""How many of the measured indices in 30 published articles are imported, and what else is.

The expected values are a model-labelled extraction. A value is found when its article, its index
and the start of its name agree, on a phase of the same polarity.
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


def key(doi: str, name: str, ri: float) -> tuple[str, str, int]:
    return doi, re.sub(r"[^a-z]", "", name.lower())[:4], round(ri)


def main() -> None:
    folder = reference_data("literature/articles")
    articles = {path.stem: parse(path.read_bytes()) for path in folder.glob("*.xml")}
    dois = {k: a.findtext(".//article-id[@pub-id-type='doi']") or k for k, a in articles.items()}
    expected = {
        key(dois[row["pmcid"]], row["printed_name"], row["ri"]): row["phase"]
        for row in pl.read_csv(folder / "expected.csv").iter_rows(named=True)
    }
    with tempfile.TemporaryDirectory() as scratch, journal():
        bank = Bank(sys.argv[1] if len(sys.argv) > 1 else Path(scratch, "bank.duckdb"))
        print("Skipped:", bank.import_files(folder)["reasons"][0])
        rows = bank.sql("SELECT source, reported_name, ri, family FROM retention_values")
    got = {key(*row[:3]): row[3] for row in rows.drop_nulls().rows() if row[0] in dois.values()}
    found = [k for k in expected if k in got and (got[k] == "wax") == (expected[k] == "wax")]
    report("expected values imported, %", 100 * len(found) / len(expected), at_least=80)
    report(
        "values imported on a phase of the other polarity",
        len(got.keys() & expected) - len(found),
        at_most=0,
    )
    unexpected = got.keys() - expected.keys()
    report("values imported that are not expected", len(unexpected))
    # A value from the column beside the measured one has an expected name but another index.
    names = {k[:2] for k in expected}
    indices = {(k[0], k[2]) for k in expected}
    beside = [k for k in unexpected if k[:2] in names and (k[0], k[2]) not in indices]
    report("of those, an expected name with another index", len(beside), at_most=0.01 * len(got))
    print("Missed, by article:", dict(Counter(k[0] for k in expected.keys() - found)))
    print("Not expected, by article:", dict(Counter(k[0] for k in unexpected)))


if __name__ == "__main__":
    main()
