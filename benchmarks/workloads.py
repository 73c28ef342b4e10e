"""Simulated inputs of any size, for the speed benchmarks."""

import numpy as np
import polars as pl


def write_times(folder, peaks):
    """A peak table and its ladder."""
    random, table, ladder = np.random.default_rng(1), folder / "times.csv", folder / "ladder.csv"
    times, areas = random.uniform(2, 66, peaks), random.lognormal(8, 2, peaks)
    pl.DataFrame({"rt": times.round(3), "area": areas.round(1)}).write_csv(table)
    pl.DataFrame({"carbon_number": range(8, 41), "rt": range(2, 68, 2)}).write_csv(ladder)
    return table, ladder


def write_runs(folder, runs, peaks):
    """Runs of indices on DB-5."""
    ri = np.sort(np.random.default_rng(1).uniform(600, 2900, (runs, peaks))).round(1)
    table = pl.DataFrame({"run": np.repeat(np.arange(runs), peaks), "ri": ri.ravel()})
    table.with_columns(phase=pl.lit("DB-5")).write_csv(path := folder / f"{runs}-runs.csv")
    return path


def write_values(folder, compounds, *, structures=False):
    """Ten values a compound: a library of all, and articles of 100 that favour the common ones."""
    random, reported = np.random.default_rng(0), 9 * compounds
    number = np.append(np.arange(compounds), (compounds * random.random(reported) ** 3).astype(int))
    article = np.append(np.zeros(compounds, int), 1 + np.arange(reported) // 100)
    phase = np.array(["DB-5", "DB-5", "DB-1", "wax"])[article % 4]
    ri = random.uniform(500, 3000, compounds)[number] + 4 * random.standard_t(4, number.size)
    table = pl.DataFrame({"ri": (ri + 450 * (phase == "wax")).round(1), "phase": phase})
    table = table.with_columns(
        name="compound " + pl.Series(number).cast(pl.String),
        source="10.9999/simulated." + pl.Series(article).cast(pl.String),
        **{"smiles": pl.Series(map(_structure, range(compounds))).gather(number)}
        if structures
        else {},
    )
    table.write_csv(path := folder / "values.csv")
    return path


def _structure(number):
    """A chain whose links spell the number, so that each one differs."""
    links = ["C", "CO", "CS", "CN", "C(C)(C)", "C(=O)", "C(F)(F)", "C(=C)", "CN(C)", "C(Cl)(Cl)"]
    return "N#C" + "".join(links[int(digit)] for digit in str(number)) + "C"
