"""The fractional composition: how much there is in each equal step of molar mass."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from ...core.errors import UsageError
from ...core.journal import note, warn
from .distribution import Peak, SlicePeak

MAX_FRACTIONS = 2_000_000

NEGATIVE = "negative"
MIXED = "signal of both signs"
EMPTY = "empty"


def check_step(peaks: Sequence[Peak], step: float) -> None:
    """Refuse an absurd number of fractions before any is made."""
    heaviest = max(peak.mass_range[1] for peak in peaks)
    extent = sum(high - low for low, high in (peak.mass_range for peak in peaks))
    if (count := max(extent, heaviest / 1e6) / step) > MAX_FRACTIONS:
        raise UsageError(
            f"--fractions {step:g} would give {count:.3g} fractions, up to {heaviest:.3g} g/mol",
            remedy=f"The limit is {MAX_FRACTIONS:,}. Take a larger step, or narrower --limits.",
        )


def fractions_of(peak: Peak, step: float) -> pl.DataFrame:
    """Each fraction has its own Mn and Mw, so that the peak's can be rebuilt from them."""
    first, last = (int(mass // step) for mass in peak.mass_range)
    edges = np.arange(first, last + 2, dtype=np.float64) * step
    mass, weight = peak.portions(edges[1:-1])
    place = np.searchsorted(edges[1:-1], mass, side="right")
    share, moles, moment = (
        np.bincount(place, values, len(edges) - 1) / weight.sum()
        for values in (weight, weight / mass, weight * mass)
    )
    middle, filled = edges[:-1] + step / 2, (share != 0) & (moles != 0)
    rows = pl.DataFrame(
        {
            "m_from": edges[:-1],
            "m_to": edges[1:],
            "mn": np.divide(share, moles, out=middle.copy(), where=filled),
            "mw": np.divide(moment, share, out=middle.copy(), where=filled),
            "mass_fraction": share,
            "mole_fraction": moles / moles.sum(),
        }
    )
    slack = 1e-9 * pl.col("m_to")
    inside = pl.col("mn", "mw").is_between(pl.col("m_from") - slack, pl.col("m_to") + slack)
    return rows.with_columns(
        flag=pl.when(pl.min_horizontal("mass_fraction", "mole_fraction") < 0)
        .then(pl.lit(NEGATIVE))
        .when(pl.col("mass_fraction") == 0)
        .then(pl.lit(EMPTY))
        .when(~pl.all_horizontal(inside))
        .then(pl.lit(MIXED))
    )


def tell_flags(rows: pl.DataFrame, peaks: Sequence[Peak]) -> None:
    negative = rows.filter(pl.col("flag") == NEGATIVE)
    if negative.height:
        warn(
            f"{negative.height:,} of {rows.height:,} fractions are negative, together "
            f"{100 * negative['mass_fraction'].sum():.2g}% of the mass, where the signal is under "
            "the baseline. They are flagged and kept, so that the sums hold."
        )
    if isinstance(peaks[0], SlicePeak) and (empty := (rows["flag"] == EMPTY).sum()):
        warn(
            f"{empty:,} of {rows.height:,} fractions are empty, as the slices lie further apart "
            "than the step. For a smooth composition, give the curve itself."
        )
    if len(peaks) > 1:
        note("The fractions of each peak sum to 1. One pair of --limits takes the peaks together.")
