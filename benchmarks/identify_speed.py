"""`identify` as a whole process, on a simulated bank of 100,000 compounds and a million values.

python benchmarks/identify_speed.py [--work FOLDER]
"""

import argparse
import sys
import tempfile
from pathlib import Path

import numpy as np
import polars as pl
from harness import CHROMBANK, measure, report

from chrombank.core.journal import journal
from chrombank.etl.bank import Bank


def simulated_bank(path, compounds, values):
    """A library that lists every compound, and articles of 100 that favour the common ones."""
    bank, random = Bank(path), np.random.default_rng(0)
    if bank.exists():
        return path
    reported = (compounds * random.random(values - compounds) ** 3).astype(int)
    number = np.concatenate([np.arange(compounds), reported])
    article = np.concatenate([np.full(compounds, -1), np.arange(len(reported)) // 100])
    ri = random.uniform(500, 3000, compounds)[number] + random.normal(0, 4, values)
    table = pl.DataFrame({"number": number, "article": article, "ri": ri.round(1)}).select(
        "ri",
        name=pl.format("compound {}", "number"),
        source=pl.format("10.9999/simulated.{}", "article"),
        phase=pl.lit("DB-5"),
    )
    with journal():
        bank.import_frame(table, source="simulated")
    return path


def simulated_runs(path, runs, peaks):
    ri = np.sort(np.random.default_rng(1).uniform(600, 2900, (runs, peaks))).round(1)
    table = pl.DataFrame({"run": np.repeat(np.arange(runs), peaks), "ri": ri.ravel()})
    table.with_columns(phase=pl.lit("DB-5")).write_csv(path)
    return path


def measure_all(folder):
    def identify(bank, runs, peaks, *options, repeats=5):
        table = simulated_runs(folder / f"runs-{runs}-{peaks}.csv", runs, peaks)
        command = (CHROMBANK, "--bank", bank, "identify", table, "--format", "csv", *options)
        return measure(*command, repeats=repeats)

    large = simulated_bank(folder / "large.duckdb", 100_000, 1_000_000)
    small = simulated_bank(folder / "small.duckdb", 20_000, 20_000)
    imports = measure(sys.executable, "-P", "-c", "import click, duckdb, numpy, polars", repeats=5)
    one = identify(large, 1, 100)
    report("importing click, duckdb, numpy and polars, s", imports.seconds)
    report("one run of 100 peaks, s", one.seconds, at_most=1)
    report("the same, against the imports", one.seconds / imports.seconds, at_most=3)
    report("the same by window, s", identify(large, 1, 100, "--method", "window").seconds)
    window = identify(small, 1, 1000, "--method", "window")
    report("1,000 peaks against 20,000 indices by window, s", window.seconds)
    many = identify(large, 1000, 100, repeats=1)
    report("1,000 runs of 100 peaks, s", many.seconds, at_most=60)
    if many.megabytes:
        report("1,000 runs of 100 peaks, MB", many.megabytes, at_most=1000)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.split("\n")[0])
    parser.add_argument("--work", type=Path, help="Keep the banks here between calls.")
    with tempfile.TemporaryDirectory() as scratch:
        measure_all(parser.parse_args().work or Path(scratch))
