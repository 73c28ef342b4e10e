"""How many published names reach a structure, and how quickly 100,000 compounds resolve.

``--review`` also lists the compounds whose merged spellings disagree on the index.
"""

import itertools
import sys
import tempfile
import time
from pathlib import Path

import polars as pl
from harness import reference_data, report

from chrombank.etl.bank import Bank
from chrombank.etl.identity.resolve import resolve_compounds
from chrombank.etl.identity.spelling import name_keys
from chrombank.etl.loading.provenance import start_batch
from chrombank.schema.phases import Phases

COMPOUNDS = 100_000
REVIEW_GAP = 20


def resolved(bank: Bank, wanted: pl.DataFrame) -> pl.DataFrame:
    with bank.write(commit=False):
        rows = resolve_compounds(bank, wanted, start_batch(bank, "benchmark", "import"))
        compounds = bank.frame("SELECT compound_id, name AS shown, smiles AS drawn FROM compounds")
    return rows.join(compounds, on="compound_id", how="left")


def time_resolving(bank: Bank) -> None:
    links = ["C", "C(C)", "O", "C(O)", "C(=O)", "N", "C(Cl)", "S", "C(F)", "C(N)"]
    names = pl.DataFrame({"name": [f"compound {n}" for n in range(COMPOUNDS)]})
    letters = itertools.islice(itertools.product("ABCDEFGHIJ", repeat=14), COMPOUNDS)
    identifiers = {
        "inchikey": ["".join(block) + "-UHFFFAOYSA-N" for block in letters],
        "smiles": ["BrC" + "C".join(chain) for chain in itertools.product(links, repeat=5)],
    }
    for kind in ("name", *identifiers):
        wanted = names.with_columns(pl.Series(k, v) for k, v in identifiers.items() if k == kind)
        start = time.perf_counter()
        resolved(bank, wanted)
        report(f"{COMPOUNDS:,} compounds by {kind}, s", time.perf_counter() - start, at_most=10)


def review(bank: Bank, rows: pl.DataFrame) -> None:
    phases = Phases(bank)
    nonpolar = [p for p in rows["phase"].unique() if (known := phases.get(p)) and known.nonpolar]
    rows = rows.filter(pl.col("phase").is_in(nonpolar))
    spellings = rows.group_by("shown", name_keys(rows["name"]).alias("key")).agg(
        pl.col("name").min(), pl.col("ri").median(), pl.len()
    )
    spread = (pl.col("ri").max() - pl.col("ri").min()).over("shown")
    for group in spellings.filter(spread > REVIEW_GAP).sort("shown", "ri").partition_by("shown"):
        listed = (f"{name} {ri:.0f} (n={n})" for name, ri, n in group["name", "ri", "len"].rows())
        print(f"{group['shown'][0]}: {'; '.join(listed)}")


def main() -> None:
    values = pl.read_csv(reference_data("literature/all.csv"))
    truths = pl.read_csv(reference_data("literature/runs.csv"), infer_schema=False)["truth"]
    with tempfile.TemporaryDirectory() as folder:
        bank = Bank(Path(folder, "bank.duckdb"))
        bank.create(empty=True)
        for names in (values["printed_name"], values["name"], truths):
            share = resolved(bank, names.to_frame("name"))["drawn"].is_not_null().mean()
            report(f"Rows that reach a structure from {names.name}, %", 100 * share, at_least=70)
        if "--review" in sys.argv:
            review(bank, resolved(bank, values.select("phase", "ri", name="printed_name")))
        else:
            time_resolving(bank)


if __name__ == "__main__":
    main()
