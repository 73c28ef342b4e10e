"""``pair`` on simulated mixtures, and the published ones' names.

    python benchmarks/pairing.py [MIXTURES]

The simulation shares no constants with the pairing: its classes, amounts and overlaps are its own.
"""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import polars as pl
from harness import CHROMBANK, ROOT, measure, report

from chrombank import Bank, identify_pairs, journal, pair_peaks, read_peaks, remove_source

sys.path.append(str(ROOT / "tests" / "support"))
from two_columns import simulate

CASES = {
    "30, two detectors": {},
    "30, FID alone": {"detectors": 1},
    "30, two detectors, 8% noise unannounced": {"noise": 0.08},
    "30, FID alone, 8% noise unannounced": {"detectors": 1, "noise": 0.08},
    "30, FID alone, 10% lost on each column": {"detectors": 1, "lost": 0.1},
    "100, two detectors": {"count": 100},
    "100, FID alone": {"count": 100, "detectors": 1},
    "200, two detectors": {"count": 200},
    "200, FID alone": {"count": 200, "detectors": 1},
}
EXAMPLES = ROOT / "seeds" / "examples"
PAPER = {
    1: ["octane", "toluene", "1-pentanol", "ethylbenzene"],
    2: ["octane", "toluene", "nonane", "ethylbenzene"],
    3: [
        *("ethyl formate", "1-propanol", "2,3-dimethylbutane", "cyclopentane"),
        *("2-methyl-1-propanol", "1-butanol", "methylcyclopentane"),
        *("2,2,4-trimethylpentane", "toluene"),
    ],
}
BANDS = (0.0, 0.3, 0.5, 0.7, 0.95, 1.01)


def trial(bank, seed, options):
    first, second, truth = simulate(seed, **options)
    start = time.process_time()
    with journal():
        rows = pair_peaks(first, second, bank).drop_nulls(["peak_first", "peak_second"])
    seconds = time.process_time() - start
    right = [link in truth for link in rows["peak_first", "peak_second"].rows()]
    return rows.select("probability", right=pl.Series(right)), len(truth), seconds


def judge(bank, title, options, mixtures):
    parts, substances, seconds = zip(
        *(trial(bank, seed, options) for seed in range(1000, 1000 + mixtures)), strict=True
    )
    stated, right = (column.to_numpy() for column in pl.concat(parts))
    print(f"\n{title} ({mixtures} mixtures)")
    report("pairings that are right, %", 100 * right.mean())
    report("true pairs that are found, %", 100 * right.sum() / sum(substances))
    error, bands = 0.0, np.digitize(stated, BANDS)
    for band in np.unique(bands):
        inside = bands == band
        error += inside.mean() * abs(stated[inside].mean() - right[inside].mean())
        what = f"  {inside.sum()} pairings stated at a mean {stated[inside].mean():.1%}: right, %"
        report(what, 100 * right[inside].mean())
    report("calibration error", error)
    report("slowest mixture, CPU s", max(seconds), at_most=None if "count" in options else 2)


def whole_process(bank, folder):
    paths = folder / "first.csv", folder / "second.csv"
    for detectors in (2, 1):
        for table, path in zip(simulate(1000, detectors=detectors), paths, strict=False):
            table.write_csv(path)
        cost = measure(CHROMBANK, "--bank", bank.path, "pair", *paths, repeats=3)
        report(f"whole process, 30 on {detectors} detector(s), s", cost.seconds, at_most=2)


def identities(bank, title):
    """The names that the mixtures of Arutyunov et al. (2005) get."""
    print(f"\n{title}")
    ranks = []
    for number, truths in PAPER.items():
        paths = (EXAMPLES / f"mixture-{number}-{side}.csv" for side in ("nonpolar", "polar"))
        with journal():
            rows = identify_pairs(*map(read_peaks, paths), bank, top=10)
        wanted = bank.compound_ids(truths)
        for found, truth, name in zip(rows.partition_by("_peak_row"), wanted, truths, strict=True):
            ranks.append(found.filter(compound_id=truth)["rank"].min() or np.inf)
            first = found.row(0, named=True)
            print(
                f"  {number} {name:<23} rank {ranks[-1]:<3} first: {first['name']}"
                f" {first['probability'] or 0:.0%}, {first['verdict']}"
            )
    report(f"first, of {len(ranks)}", ranks.count(1))
    report("among the first three", sum(rank <= 3 for rank in ranks))


def main():
    mixtures = int(sys.argv[1]) if len(sys.argv) > 1 else 40
    with tempfile.TemporaryDirectory() as folder:
        bank = Bank(Path(folder, "bank.duckdb"))
        bank.create()
        identities(bank, "Default bank, which holds the paper's own values for its pure peaks")
        with journal():
            remove_source(bank, "Arutyunov 2005")
        identities(bank, "Without any value of that paper")
        whole_process(bank, Path(folder))
        for title, options in CASES.items():
            fewer = 8 if "count" in options else 2 if len(options.keys() - {"detectors"}) else 1
            judge(bank, title, options, max(mixtures // fewer, 1))


if __name__ == "__main__":
    main()
