"""Fit the first version of the consensus priors: ``python scripts/fit_consensus.py BANK.csv``."""

import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from chrombank import Bank, journal
from chrombank.fit.forms.registry import forms
from chrombank.fit.versions import read_version, write_seed
from chrombank.seeds import SEEDS

CREDIT = (
    "Fitted to indices in CC BY articles from Europe PMC, whose names and phases are"
    " model-labelled; prior_weight is chosen, not fitted"
)


def main(table):
    form = forms()["consensus"]
    with tempfile.TemporaryDirectory() as folder, journal():
        bank = Bank(Path(folder, "bank.duckdb"))
        bank.create(empty=True)
        bank.import_files(table, skip_bad=True)
        points = form.gather(bank)
        fitted = form.fit(points, read_version(bank, form.name))
    rounded = {term: round(value, 1) for term, value in fitted.coefficients.items()}
    ends = {term: (round(a, 1), round(b, 1)) for term, (a, b) in fitted.intervals.items()}
    first = replace(fitted, coefficients=rounded, intervals=ends, n=points.height, source=CREDIT)
    write_seed(first, SEEDS / "correlations" / f"{form.name}.csv")


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
