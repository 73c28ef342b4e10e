"""A made-up literature: laboratories that each drift a little and report some of the compounds."""

import numpy as np
import polars as pl

from chrombank.core.journal import journal
from chrombank.identify.identify import identify_peaks

APPLE = [
    *("1-propanol", "isopropyl acetate", "isobutyl formate", "3-methyl-1-butanol"),
    *("butyl acetate", "hexanal", "hexyl butyrate"),
]
"""The apple spirit, as the 2014 paper names its peaks."""
INDICES = {f"stuff {letter}": 910.0 + 23 * i for i, letter in enumerate("ABCDEFGHIJKLMNOPQRST")}


def article(number, indices, phase="DB-5"):
    return pl.DataFrame(
        {"name": list(indices), "ri": list(map(float, indices.values()))}
    ).with_columns(phase=pl.lit(phase), source=pl.lit(f"10.9999/made-up.{number}"))


def literature(indices=INDICES, articles=10, share=0.8, first=0, phase="DB-5"):
    """Drift of 3 units between the laboratories, and scatter of 1.5 within each."""
    random = np.random.default_rng(first)
    return pl.concat(
        article(
            number,
            {
                name: round(ri + drift + random.normal(0, 1.5), 1)
                for name, ri in indices.items()
                if random.random() < share
            },
            phase,
        )
        for number, drift in enumerate(random.normal(0, 3, articles), first)
    )


def feed_runs(bank):
    bank.import_frame(literature(), source="made-up runs")


def identify(bank, ri, columns=None, **options):
    """The rows for a list of indices on DB-5, with nothing said aloud."""
    with journal():
        peaks = pl.DataFrame({"ri": ri, **(columns or {})}, strict=False)
        return identify_peaks(peaks, bank, **{"phase": "DB-5", **options})


def leaders(rows):
    return rows.filter(pl.col("rank").fill_null(1) == 1)["name"].to_list()


def chance(rows, peak, name):
    return rows.filter(peak=str(peak), name=name)["probability"].sum()
