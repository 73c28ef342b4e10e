"""The first build, a large import, and a query on the result: ``import_speed.py [SCALE]``.

SCALE multiplies the size of a million values for 100,000 compounds.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
import polars as pl
from harness import CHROMBANK, measure, report


def write_values(path, compounds, values_each=10):
    """Made-up compounds, each measured by several of 2,000 sources."""
    rng = np.random.default_rng(1)
    compound = np.repeat(np.arange(compounds), values_each)
    phase = rng.choice(["DB-5", "DB-1", "wax"], compound.size, p=[0.5, 0.25, 0.25])
    ri = rng.uniform(500, 3000, compounds)[compound] + 4 * rng.standard_t(4, compound.size)
    pl.DataFrame(
        {
            "name": "compound " + pl.Series(compound).cast(pl.String),
            "phase": phase,
            "ri": np.round(ri + 450 * (phase == "wax"), 1),
            "source": "lab " + pl.Series(rng.integers(2000, size=compound.size)).cast(pl.String),
        }
    ).write_csv(path)


def main(scale):
    with tempfile.TemporaryDirectory() as folder:
        program, table = [CHROMBANK, "--bank", Path(folder, "b.duckdb")], Path(folder, "values.csv")
        report("first build, s", measure(*program, "init").seconds, at_most=30)
        query = (*program, "sql", "FROM candidates(1030, 'DB-5') LIMIT 20")
        report("sql on the default bank, s", measure(*query, repeats=9).seconds, at_most=0.35)

        write_values(table, 100_000 * scale)
        cost = measure(*program, "import", table)
        what = f"import of {scale} million values"
        report(f"{what}, s", cost.seconds, at_most=25 * scale)
        report(f"{what}, MB", cost.megabytes or np.nan, at_most=1500 * scale)

        libraries = measure(sys.executable, "-c", "import click, duckdb, numpy, polars", repeats=9)
        cost = measure(*query, repeats=9)
        report("importing click, duckdb, numpy and polars, s", libraries.seconds)
        report("sql on that bank, s", cost.seconds)
        report("sql on that bank, MB", cost.megabytes or np.nan)
        report("sql against the imports, times", cost.seconds / libraries.seconds, at_most=1.2)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 1)
