"""Made-up measurements, enough for every correlation to be refitted."""

import index_data
import numpy as np
import polars as pl
from made_up_runs import feed_runs

ALKANES = {6: "hexane", 7: "heptane", 8: "octane", 9: "nonane", 10: "decane", 12: "dodecane"}

FEEDERS = {"ranking": feed_runs, "consensus": feed_runs}
"""Form name: a function that imports what that form needs beyond `feed`."""
FEEDERS |= dict.fromkeys(index_data.FORMS, index_data.feed_indices)


def partition_line(intercept=0.30, slope=0.0010):
    """Kc of n-alkanes on a line of a laboratory's own, with 1% noise."""
    ri = 100 * np.array(list(ALKANES))
    noise = np.random.default_rng(1).normal(1, 0.01, len(ri))
    kc = 10 ** (intercept + slope * ri) * noise
    return pl.DataFrame({"name": list(ALKANES.values()), "kc": kc})


def ethers(delta=5.0):
    """A class that the papers do not have."""
    return pl.DataFrame(
        {
            "name": ["diethyl ether", "dipropyl ether", "dibutyl ether", "diisopropyl ether"],
            "phase": "DB-1",
            "ri": [490.0, 675.0, 875.0, 590.0],
            "delta_partition": delta + np.array([0.2, -0.1, 0.1, -0.2]),
        }
    )


def indices(bank):
    """Two dozen of the bank's compounds on six families of phases, one at two temperatures."""
    known = bank.frame(
        "SELECT name, ri FROM measured_index JOIN compounds USING (compound_id)"
        " WHERE family = 'nonpolar' AND tb_k IS NOT NULL AND NOT regexp_full_match(smiles, 'C+')"
        " ORDER BY name LIMIT 24"
    )
    columns = [
        ("DB-1", None, 0),
        ("DB-5", 80.0, 12),
        ("DB-5", 120.0, 16),
        ("Apiezon L", None, -15),
        ("DB-1701", None, 70),
        ("tricresyl phosphate", None, 180),
        ("DB-Wax", None, 330),
    ]
    noise = np.random.default_rng(2)
    return pl.concat(
        known.with_columns(
            ri=pl.col("ri") + pl.Series(noise.normal(shift, 2, known.height)),
            phase=pl.lit(phase),
            temperature_c=pl.lit(temperature, pl.Float64),
        )
        for phase, temperature, shift in columns
    )


def feed(bank):
    rows = pl.concat([partition_line(), ethers(), indices(bank)], how="diagonal")
    bank.import_frame(rows, source="made up")
