"""How long `chrombank index` takes on 100,000 peaks, and the reader on a million rows."""

import os
import sys
import tempfile
from pathlib import Path

import numpy as np
import polars as pl
from harness import CHROMBANK, measure, report

READ = (
    "import sys; from chrombank.etl.tables.reference_table import read_reference_table as read;"
    "assert read(sys.argv[1])['ri'].count() == 1_000_000"
)


def index_speed(folder: Path, random: np.random.Generator) -> None:
    peaks, ladder = folder / "peaks.csv", folder / "ladder.csv"
    times, areas = random.uniform(2, 66, 100_000), random.lognormal(8, 2, 100_000)
    pl.DataFrame({"rt": times.round(3), "area": areas.round(1)}).write_csv(peaks)
    pl.DataFrame({"carbon": range(8, 41), "rt": range(2, 68, 2)}).write_csv(ladder)
    imports = measure(sys.executable, "-c", "import click, duckdb, numpy, polars", repeats=7)
    cost = measure(CHROMBANK, "index", peaks, "--ladder", ladder, "--format", "csv", repeats=7)
    report("index, 100,000 peaks (s)", cost.seconds, at_most=1)
    ratio = cost.seconds / imports.seconds
    report("the same, over importing click, duckdb, numpy and polars", ratio, at_most=2)


def reader_speed(folder: Path, random: np.random.Generator) -> None:
    table = pl.DataFrame({"ri": random.uniform(500, 3000, 1_000_000).round(1)}).select(
        name=pl.format("2,{}-dimethyl compound", pl.int_range(pl.len()) % 20_000),
        phase=pl.lit("DB-5"),
        ri="ri",
        source=pl.format("laboratory {}", pl.int_range(pl.len()) % 50),
    )
    styles = {"plain": {}, "decimal commas": {"separator": ";", "decimal_comma": True}}
    for style, settings in styles.items():
        table.write_csv(folder / "reference.csv", **settings)
        cost = measure(sys.executable, "-c", READ, folder / "reference.csv", repeats=2)
        report(f"reading 1,000,000 reference rows, {style} (s)", cost.seconds, at_most=5)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        # An installed package has its bytecode, so a checkout must be allowed to keep it too.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ["PYTHONPYCACHEPREFIX"] = scratch
        index_speed(Path(scratch), np.random.default_rng(1))
        reader_speed(Path(scratch), np.random.default_rng(1))
