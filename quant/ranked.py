"""Taking the result of `identify`, which has a row a candidate, as a table of peaks."""

import polars as pl

from ..core.journal import note
from .checks import with_defaults
from .flags import AMBIGUOUS, with_flag

RANKED = "_ranked"
"""A peak's candidates, each with its name and probability, where the table brought them."""
SAFE_VERDICTS = ("known", "likely")
WORTH_STATING = 0.25
"""The probability from which a candidate's name is given to a peak."""


def one_row_a_peak(peaks: pl.DataFrame) -> pl.DataFrame:
    """The peaks, each once. Any other table only loses its ``flag`` and ``probability``."""
    peaks = with_defaults(peaks.drop("flag", strict=False), flag=pl.String)
    if {"factor_source", "name", "probability"} <= set(peaks.columns):
        peaks = _without_guesses(peaks)
    if not {"rank", "name", "probability"} <= set(peaks.columns):
        return peaks.drop("probability", strict=False)
    note("The table is a result of identify: each peak counts once, with its candidates.")
    rows = with_defaults(
        peaks, probability=pl.Float64, ri=pl.Float64, given_name=pl.String, verdict=pl.String
    )
    peak, chance = pl.struct("run", "peak", "ri"), pl.col("probability")
    candidates = pl.struct("name", "probability").filter(chance.is_not_null())
    rows = rows.with_columns(candidates.over(peak, mapping_strategy="join").alias(RANKED))
    rows = rows.filter(peak.is_first_distinct())
    weighed = pl.col("given_name").is_null() & chance.is_not_null()
    stated = ~weighed | (chance >= WORTH_STATING)
    rows = rows.with_columns(
        pl.when(weighed).then(RANKED).alias(RANKED),
        name=pl.when(stated).then(pl.coalesce("given_name", "name")),
        probability=pl.when(weighed & stated).then(chance),
    )
    unsafe = chance.is_not_null() & ~pl.col("verdict").is_in(SAFE_VERDICTS).fill_null(False)
    return with_flag(rows, unsafe, AMBIGUOUS).drop("cas", "mw", "formula", "class", strict=False)


def _without_guesses(peaks: pl.DataFrame) -> pl.DataFrame:
    """In a result of `quantify`, a name with a probability was a guess, and must not harden."""
    stated = pl.col("probability").is_null() & pl.col("name").is_not_null()
    guesses = [name for name in ("name", "mw", "class") if name in peaks.columns]
    return peaks.with_columns(pl.when(stated).then(name).alias(name) for name in guesses)
