"""Times that carry their own unit: 6:30, 0:06:30, 390 s, and a spreadsheet's time cells."""

import polars as pl

from ...core.journal import warn
from ...core.units import SECONDS_PER_MINUTE
from .vocabulary import WORDS, scale_of

# A spreadsheet stores a time as a moment of its day zero, or of the next days from 24:00 on.
_CLOCK = (
    r"^(?:(?<day>1899-12-3[01]|1900-01-0\d|1904-01-01)[ T])?"
    r"(?:(?<hours>\d+):)?(?<minutes>\d+):(?<seconds>[0-5]\d(?:[.,]\d+)?)$"
)
_WITH_UNIT = r"^(.*\d)\s*(\p{L}+)\.?$"


def clock_minutes(cells: pl.Series, label: str) -> pl.Series:
    """Minutes for the cells that are written with colons, and null for the others.

    >>> clock_minutes(pl.Series(["6:30", "1:02:15", "6.5"]), "rt").to_list()
    [6.5, 62.25, None]
    """
    parts = cells.str.extract_groups(_CLOCK).struct.unnest()
    days = parts["day"].str.extract(r"^1900-01-(\d+)").cast(pl.Float64).fill_null(0)
    hours = parts["hours"].cast(pl.Float64).fill_null(0) + 24 * days
    minutes = parts["minutes"].cast(pl.Float64)
    seconds = parts["seconds"].str.replace(",", ".").cast(pl.Float64)
    if parts["hours"].count() == minutes.count() and (seconds == 0).all() and (hours >= 2).any():
        warn(f"{label}: times such as 6:30:00 were read as 6 min 30 s, as typed in a spreadsheet.")
        return hours + minutes / SECONDS_PER_MINUTE
    return 60 * hours + minutes + seconds / SECONDS_PER_MINUTE


def split_time_unit(cells: pl.Series) -> tuple[pl.Series, pl.Series]:
    """The cells without a unit such as "s" after the number, and the minutes in that unit."""
    words = [word for words in WORDS["units"]["time"].values() for word in words]
    minutes = {word: scale[0] / scale[1] for word in words if (scale := scale_of(word, "time"))}
    unit = cells.str.extract(_WITH_UNIT, 2).str.to_lowercase()
    factor = unit.replace_strict(minutes, default=None, return_dtype=pl.Float64)
    return cells.str.extract(_WITH_UNIT, 1).zip_with(factor.is_not_null(), cells), factor
