"""Made-up indices of homologues, enough to refit the index correlations."""

import itertools

import numpy as np
import polars as pl

# The end of a chain: what it adds to 100 x the chain's carbons on DB-5, and its polarity.
ENDS = {"C(C)=O": (330, 1.0), "OC(C)=O": (450, 0.9), "c1ccccc1": (700, 0.8)}
# What a polarity of 1 adds on each phase.
PHASES = {
    "DB-5": 0,
    "DB-1": -35,
    "Apiezon L": -20,
    "DB-WAX": 380,
    "DB-1701": 130,
    "tricresyl phosphate": 240,
}
FORMS = (
    *("temperature_slope", "index_from_structure", "index_from_boiling_point"),
    *("convert_methyl", "convert_apiezon", "convert_wax"),
    *("convert_cyanopropylphenyl14", "convert_tricresyl_phosphate"),
)


def homologues():
    """Fifteen compounds on every phase, at two temperatures, with a slope of 0.6 per kelvin."""
    rows = [
        ("C" * carbons + end, phase, t, 100 * carbons + base + polarity * rise + 0.6 * (t - 100))
        for carbons, (end, (base, polarity)), (phase, rise), t in itertools.product(
            range(5, 10), ENDS.items(), PHASES.items(), (80.0, 120.0)
        )
    ]
    frame = pl.DataFrame(rows, ["smiles", "phase", "temperature_c", "ri"], orient="row")
    return frame.with_columns(pl.col("ri") + np.random.default_rng(0).normal(0, 0.5, len(rows)))


def feed_indices(bank):
    bank.import_frame(homologues(), source="made-up homologues")
