"""Time and memory of the everyday commands as whole processes, on a large simulated bank.

    python benchmarks/speed.py [--scale 10] [--structures] [--keep FOLDER]

At scale 1 the bank has a million values for 100,000 compounds. Targets apply at that scale.
"""

import argparse
import os
import sys
import tempfile
from pathlib import Path

from harness import CHROMBANK, measure, report
from workloads import write_runs, write_times, write_values

QUERY = "FROM candidates(1030, 'DB-5') LIMIT 20"


def measure_all(folder, scale, structures):
    libraries = measure(
        sys.executable, "-P", "-c", "import click, duckdb, numpy, polars", repeats=9
    )
    report("importing click, duckdb, numpy and polars, s", libraries.seconds)
    bank = folder / "bank.duckdb"

    def show(what, *arguments, repeats=1, seconds=None, megabytes=None, times=None):
        cost = measure(CHROMBANK, "--bank", bank, *arguments, repeats=repeats)
        figures = [("s", cost.seconds, seconds), ("MB", cost.megabytes, megabytes)]
        figures += [("against the imports", cost.seconds / libraries.seconds, times)] * bool(times)
        for unit, value, target in figures:
            if value is not None:
                report(f"{what}, {unit}", value, at_most=target if scale == 1 else None)

    if not bank.exists():
        os.environ["CHROMBANK_CACHE"] = str(folder / "cache")  # as on a new machine
        show("first build", "init", seconds=30)
        show("sql on a new bank", "sql", QUERY, repeats=9, seconds=0.35)
        values = write_values(folder, 100_000 * scale, structures=structures)
        show(f"import of {scale} million values", "import", values, seconds=25, megabytes=1500)
    show("sql", "sql", QUERY, repeats=9, seconds=0.35, times=1.2)
    peaks, ladder = write_times(folder, 100_000 * scale)
    index = ("index", peaks, "--ladder", ladder)
    show(
        f"index of {100_000 * scale:,} peaks", *index, "--format=csv", repeats=7, seconds=1, times=2
    )
    show("the same as a terminal table", *index, repeats=3)
    run = ("identify", write_runs(folder, 1, 100 * scale), "--format=csv")
    show(f"identify of {100 * scale:,} peaks", *run, repeats=7, seconds=1, times=3)
    show("the same by window", *run, "--method=window", repeats=3)
    runs = ("identify", write_runs(folder, 1000 * scale, 100), "--format=csv")
    show(f"identify of {1000 * scale:,} runs", *runs, seconds=60, megabytes=1000)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.split("\n")[0])
    parser.add_argument("--scale", type=int, default=1, help="Multiplies every size.")
    parser.add_argument("--structures", action="store_true", help="Compounds come with SMILES.")
    parser.add_argument("--keep", type=Path, help="Keep the bank here between calls.")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        measure_all(options.keep or Path(scratch), options.scale, options.structures)
