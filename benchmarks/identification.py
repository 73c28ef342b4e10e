"""How often `identify` is right, and how honest its probabilities are, on articles it has not seen.

    python benchmarks/identification.py [--work FOLDER]

The articles of ``literature/bank.csv`` are held out a tenth at a time. The other banks are
simulated from them (scripts/ranking_cases.py). Every peak counts, also one whose compound is not in
the bank. ``literature/runs.csv`` is left unseen.
"""

import argparse
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import numpy as np
import polars as pl
from harness import ROOT, reference_data, report

from chrombank.core.journal import journal
from chrombank.fit.versions import read_seed, read_version, save_correlation
from chrombank.identify.identify import identify_peaks

sys.path.insert(0, str(ROOT / "scripts"))
from ranking_cases import Cases, short_runs


def outcomes(bank, peaks, **options):
    """One row a peak: the rank of its compound, and what was said of the leader."""
    asked = peaks.select("run", "phase", "ri", pl.col("^ri_polar$"))
    with journal():
        rows = identify_peaks(asked, bank, **options)
    right = pl.col("compound_id") == peaks["compound_id"].gather(rows["_peak_row"])
    return (
        rows.with_columns(right=right.fill_null(False))
        .group_by("_peak_row")
        .agg(
            first=pl.col("right").first(),
            three=pl.col("right").any(),
            probability=pl.col("probability").first(),
            verdict=pl.col("verdict").first(),
        )
    )


def calibration_error(calls):
    """Mean gap between stated probability and hit rate, over ten equal bins of probability."""
    stated, right = calls.drop_nulls("probability")["probability", "first"].to_numpy().T
    bins = np.minimum(stated * 10, 9).astype(int)
    return np.abs(np.bincount(bins, stated - right)).sum() / len(stated)


def two_columns(peaks):
    """The compounds that one article gives on both a non-polar and a wax column."""
    wax = peaks.filter(family="wax").select("article", "compound_id", ri_polar="ri")
    return peaks.filter(pl.col("family") != "wax").join(wax, on=["article", "compound_id"])


def with_shipped_ranking(bank):
    """A kept bank may be older than the seed."""
    shipped = read_seed(ROOT / "seeds" / "correlations" / "ranking.csv")
    if read_version(bank, "ranking").coefficients != shipped.coefficients:
        save_correlation(bank, shipped)
    return bank


def gather(cases):
    found = defaultdict(list)
    for kind, bank, peaks in cases:
        with with_shipped_ranking(bank).read():
            found[kind].append(outcomes(bank, peaks))
            if kind != "foreign sample":
                found[f"{kind}, single peaks"].append(outcomes(bank, short_runs(peaks, 1, 0.5)))
            if kind == "articles":
                found["articles, window"].append(outcomes(bank, peaks, method="window"))
                if (both := two_columns(peaks)).height:
                    found["articles, two columns"].append(outcomes(bank, both))
    return {kind: pl.concat(parts) for kind, parts in found.items()}


def main():
    parser = argparse.ArgumentParser(description=__doc__.split("\n")[0])
    parser.add_argument("--work", type=Path, help="Keep the banks here between calls.")
    work, table = parser.parse_args().work, reference_data("literature/bank.csv")
    with tempfile.TemporaryDirectory() as scratch:
        results = gather(Cases(table, work or Path(scratch)))
    for kind, calls in results.items():
        report(f"{kind}: first, of {calls.height}", calls["first"].mean())
        report(f"{kind}: among three", calls["three"].mean())
        if calls["probability"].count():
            target = 0.04 if kind == "articles" else None
            report(f"{kind}: calibration error", calibration_error(calls), at_most=target)
            report(
                f"{kind}: mean probability of the first", calls["probability"].fill_null(0).mean()
            )
    verdicts = results["articles"].group_by("verdict").agg(pl.len(), pl.col("first").mean())
    for verdict, count, right in verdicts.sort("first", descending=True).rows():
        report(f"articles: right among the {count} called {verdict}", right)


if __name__ == "__main__":
    main()
