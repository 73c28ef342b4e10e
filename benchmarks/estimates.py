"""How close `estimate` comes, whether its errors are honest, and how long it and `refit` take.

python benchmarks/estimates.py
"""

import shutil
import tempfile
from pathlib import Path

import numpy as np
import polars as pl
from harness import CHROMBANK, ROOT, measure, reference_data, report

from chrombank.core.journal import journal
from chrombank.core.units import ZERO_CELSIUS_K
from chrombank.etl.bank import Bank
from chrombank.fit.forms.gather import IS_ALKANE, measured_compounds
from chrombank.fit.refit import refit
from chrombank.identify.estimates.estimate import estimate_peaks


def two_detectors(bank, when):
    with journal() as said:
        estimate_peaks(pl.DataFrame({"ri": [800], "k_ratio": [0.9]}), bank)
    for route in said.tables["detector_routes"].to_dicts():
        report(f"{route['route']}, {when}: mean miss of M, %", route["mw_mean_percent"])
        report(f"{route['route']}, {when}: rms miss of Tb, K", route["tb_rms_k"])


def boiling_curve(bank):
    with journal() as said:
        refit(bank, "boiling_point_a05")
    curves = said.tables["curves"].pivot("version", index="x", values="fitted")
    gap = (curves["2"] - curves["1"]).abs().max()
    report("refitted C5 to C26 curve: largest gap to the published, K", gap, at_most=5)
    old, new = bank.sql(
        "SELECT rmse FROM correlations WHERE name = 'boiling_point_a05' ORDER BY version"
    )["rmse"]
    report("published curve: rms miss of the handbook, K", old)
    report("refitted curve: rms miss of the handbook, K", new, at_most=old)


def index_alone(bank, seeded):
    """On the compounds that only the imported articles give an index."""
    compounds = measured_compounds(bank).filter(~IS_ALKANE, ~pl.col("compound_id").is_in(seeded))
    compounds = compounds.drop_nulls("ri")
    rows = estimate_peaks(compounds.select("ri"), bank)
    for what, estimate, error, truth in (
        ("M, g/mol", "mw_estimate", "mw_error", compounds["mw"]),
        ("Tb, K", "tb_estimate_c", "tb_error", compounds["tb_k"] - ZERO_CELSIUS_K),
    ):
        miss = (rows[estimate] - truth).abs()
        report(f"index alone, {miss.count()} compounds: median miss of {what}", miss.median())
        for k in (1, 2):
            report(f"  share within {k} stated errors", (miss <= k * rows[error]).mean())


def speed(bank, folder):
    noise, peaks = np.random.default_rng(0), folder / "peaks.csv"
    ri, delta = noise.uniform(500, 1400, 100_000), noise.uniform(8, 19, 100_000)
    pl.DataFrame({"ri": ri, "delta_partition": delta}).write_csv(peaks)
    program = (CHROMBANK, "--bank", bank.path)
    for what, path in (("7", ROOT / "seeds/examples/apple-spirit.csv"), ("100,000", peaks)):
        cost = measure(*program, "estimate", path, "--format", "csv", repeats=3)
        report(f"estimate, {what} peaks, s", cost.seconds)
    report("refit after importing the articles, s", measure(*program, "refit").seconds)
    report("refit with no new data, s", measure(*program, "refit").seconds)


def main():
    with tempfile.TemporaryDirectory() as name, journal():
        folder = Path(name)
        bank = Bank(folder / "bank.duckdb")
        two_detectors(bank, "as shipped")
        refitted = Bank(shutil.copy(bank.path, folder / "refitted.duckdb"))
        boiling_curve(refitted)
        refit(refitted, "detector_lines")
        two_detectors(refitted, "TCD line refitted")
        seeded = measured_compounds(bank)["compound_id"].to_list()
        bank.import_files(reference_data("literature/bank.csv"), skip_bad=True)
        index_alone(bank, seeded)
        speed(bank, folder)


if __name__ == "__main__":
    main()
