"""Whether the consensus deviation holds a new laboratory's value, by folds of the articles."""

import tempfile
from pathlib import Path

import polars as pl
from harness import reference_data, report

from chrombank.core.journal import journal
from chrombank.etl.bank import Bank

FOLDS = 5


def held_out(bank, values, fold):
    unseen = pl.col("source").rank("dense") % FOLDS == fold
    bank.import_frame(values.filter(~unseen), "articles")
    asked = values.filter(unseen)
    asked = asked.with_columns(compound_id=pl.Series(bank.compound_ids(asked["name"].to_list())))
    return bank.sql(
        "SELECT family = 'wax' AS wax, least(n, 4) AS n, abs(asked.ri - c.ri) AS error, sd"
        " FROM asked JOIN phases p ON p.alias = asked.phase"
        " JOIN retention_consensus c USING (compound_id, family) WHERE basis = 'measured'",
        asked=asked,
    )


def main():
    values = pl.read_csv(reference_data("literature/bank.csv")).drop("printed_name")
    folds = []
    with tempfile.TemporaryDirectory() as folder, journal():
        for fold in range(FOLDS):
            bank = Bank(Path(folder, f"{fold}.duckdb"))
            bank.create(empty=True)
            folds.append(held_out(bank, values, fold))
    for (wax, n), rows in (
        pl.concat(folds).sort("wax", "n").group_by("wax", "n", maintain_order=True)
    ):
        what = f"{'wax' if wax else 'non-polar'}, n = {n}{'+' * (n == 4)} ({rows.height} values)"
        report(f"{what}: median error", rows["error"].median())
        report(f"{what}: within 1.645 sd, %", 100 * (rows["error"] <= 1.645 * rows["sd"]).mean())


if __name__ == "__main__":
    main()
