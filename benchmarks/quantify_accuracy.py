"""How often 95% intervals hold the truth, and how near mixture 3 of 2005 comes to its weighing.

Every simulated trial has standards and a sample of its own.
"""

import tempfile
from pathlib import Path

import numpy as np
import polars as pl
from harness import ROOT, report

from chrombank.core.journal import journal
from chrombank.etl.bank import Bank
from chrombank.quant.quantify import quantify_peaks

TRIALS = 2000
LEVELS = np.array([5.0, 10, 20, 40, 70, 100])
ADDITIONS = np.array([0.0, 25, 50, 75, 100])
WEIGHED = np.array([0.13, 0.15, 0.25, 0.20, 0.08, 0.06, 0.05, 0.08])
NAMES = np.array([f"compound {trial}" for trial in range(TRIALS)])

# The noise of an area, the curvature of the response, and the options that suit them.
EXTERNAL = {
    "constant noise": (lambda x: 15 + 0 * x, 0, {}),
    "noise as the root of the amount, 1/x": (lambda x: 3 * x**0.5, 0, {"weights": "1/x"}),
    "2% noise, 1/x2": (lambda x: 0.4 * x, 0, {"weights": "1/x2"}),
    "curved, degree 2": (lambda x: 15 + 0 * x, -0.04, {"degree": 2}),
}


def grid(amounts):
    """A row for each trial and level."""
    count = amounts.shape[1]
    runs = np.tile(np.arange(count), TRIALS)
    return pl.DataFrame({"name": NAMES.repeat(count), "run": runs, "amount": amounts.ravel()})


def external(rng, truth, noise, curvature, options):
    def measured(rows):
        x = rows["amount"].to_numpy()
        return rows.with_columns(area=rng.normal(30 + 20 * x + curvature * x**2, noise(x)))

    standards = measured(grid(np.tile(LEVELS, (TRIALS, 1))))
    peaks = measured(grid(truth[:, None])).drop("amount")
    return quantify_peaks(peaks, method="external", standards=standards, **options)


def internal(rng, truth):
    """The injected volume varies by 10%, and each of the two areas by another 1.5%."""

    def measured(rows):
        volume = rng.normal(1, 0.1, rows.height)
        area, standard = rng.normal(1, 0.015, (2, rows.height)) * volume
        return rows.with_columns(area=rows["amount"] * 20 * area, area_standard=900 * standard)

    standards = measured(grid(np.tile(LEVELS, (TRIALS, 1))))
    peaks = measured(grid(truth[:, None])).drop("amount")
    return quantify_peaks(peaks, method="internal", standards=standards, weights="1/x2")


def addition(rng, truth):
    rows = grid(np.tile(ADDITIONS, (TRIALS, 1))).rename({"amount": "added"})
    total = rows["added"].to_numpy() + truth.repeat(len(ADDITIONS))
    return quantify_peaks(rows.with_columns(area=rng.normal(20 * total, 15)), method="addition")


def coverage(what, rows, truth):
    held = np.abs(rows["amount"].to_numpy() - truth) <= rows["amount_ci"].to_numpy()
    report(f"Held, %: {what}", 100 * held.mean(), at_least=93, at_most=97)


def mixture_3(bank):
    named = pl.read_csv(ROOT / "seeds/examples/mixture-2005-named.csv")
    printed = pl.read_csv(ROOT / "seeds/examples/mixture-2005-sensitivities.csv")
    standards = pl.DataFrame({"peak": [1, 10], "role": "standard", "k_ratio": [0.66, 0.83]})
    areas = pl.concat([printed["peak", "ri", "area_tcd", "area_fid"], standards], how="diagonal")
    for what, peaks, method, target in [
        ("area", named, "area", None),
        ("response, names given", named, "response", 8),
        ("response, from the indices alone", named.drop("name"), "response", None),
        ("detectors, printed sensitivity indices", printed, "detectors", None),
        ("detectors, from the areas", areas, "detectors", None),
    ]:
        rows = quantify_peaks(peaks, bank, method=method, phase="Apiezon L", identify=False)
        error = np.abs(rows["mass_fraction"].to_numpy() - WEIGHED)
        report(f"Mixture 3, mean error, %: {what}", 100 * (error / WEIGHED).mean(), at_most=target)
        report(
            "  of 8 within two deviations", (error < 2 * rows["mass_fraction_sd"].to_numpy()).sum()
        )


def main():
    rng = np.random.default_rng(32645)
    truth = rng.uniform(10, 90, TRIALS)
    with journal(), tempfile.TemporaryDirectory() as folder:
        for what, case in EXTERNAL.items():
            coverage(f"external, {what}", external(rng, truth, *case), truth)
        coverage("internal, 1/x2", internal(rng, truth), truth)
        coverage("addition", addition(rng, truth), truth)
        mixture_3(Bank(Path(folder, "bank.duckdb")))


if __name__ == "__main__":
    main()
