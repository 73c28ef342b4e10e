"""1,000 runs of 100 named peaks by each method that uses names, as whole processes."""

import tempfile
from pathlib import Path

import numpy as np
import polars as pl
from harness import CHROMBANK, measure, report

from chrombank.etl.bank import Bank

RUNS, PEAKS, LEVELS = 1000, 100, 5


def runs_of(names, amounts, rng):
    """A run for each row of amounts."""
    count = len(amounts)
    return pl.DataFrame(
        {
            "run": np.arange(count).repeat(PEAKS),
            "rt": np.tile(np.linspace(3, 50, PEAKS), count),
            "name": names * count,
            "amount": amounts.ravel(),
            "area": 20 * amounts.ravel() * rng.normal(1, 0.01, amounts.size),
        }
    )


def main():
    rng = np.random.default_rng(1)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        bank = Bank(folder / "bank.duckdb")
        query = "SELECT name FROM compounds WHERE formula LIKE 'C8H%O' ORDER BY compound_id"
        names = bank.frame(query)["name"].head(PEAKS).to_list()
        levels = np.geomspace(5, 100, LEVELS)[:, None].repeat(PEAKS, axis=1)
        peaks, standards, spiked = (
            folder / f"{name}.csv" for name in ("peaks", "standards", "spiked")
        )
        runs_of(names, rng.uniform(5, 100, (RUNS, PEAKS)), rng).drop("amount").write_csv(peaks)
        runs_of(names, levels, rng).with_columns(
            amount=pl.when(pl.col("name") == names[0]).then(5.0).otherwise("amount"),
            area=pl.when(pl.col("name") == names[0]).then(100.0).otherwise("area"),
        ).write_csv(folder / "ratios.csv")
        runs_of(names, levels, rng).write_csv(standards)
        runs_of(names, np.tile(levels, (RUNS // LEVELS, 1)), rng).with_columns(
            sample=pl.col("run") // LEVELS, added=pl.col("amount") - 5
        ).drop("amount").write_csv(spiked)
        internal = ["--method", "internal", "--internal-standard", names[0], "--internal-amount", 5]
        for what, words in {
            "area": [peaks],
            "response": [peaks, "--method", "response"],
            "response, samples by compounds": [peaks, "--method", "response", "--layout", "wide"],
            "external": [peaks, "--method", "external", "--standards", standards],
            "internal": [peaks, *internal, "--standards", folder / "ratios.csv"],
            "internal, predicted factors": [peaks, *internal],
            "addition": [spiked, "--method", "addition"],
        }.items():
            cost = measure(
                CHROMBANK, "--bank", bank.path, "quantify", *words, "--format", "csv", repeats=2
            )
            report(f"1,000 runs of 100 peaks, s: {what}", cost.seconds, at_most=10)


if __name__ == "__main__":
    main()
