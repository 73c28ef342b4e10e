"""Reading the columns that an estimate may or may not have been given."""

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.errors import UsageError
from ...core.origin import fault

PARTITION_INPUTS = ("delta_partition", "kc", "j", "area_hexane", "area_acetonitrile")
DETECTOR_INPUTS = ("k_ratio", "j_tcd", "j_fid")
DETECTOR_AREAS = ("area_tcd", "area_fid")


def given(peaks: pl.DataFrame, name: str) -> Floats:
    """A column as an array, with NaN where it is empty or absent."""
    if name not in peaks.columns:
        return np.full(peaks.height, np.nan)
    return np.asarray(peaks[name].cast(pl.Float64).to_numpy(), dtype=np.float64)


def text(peaks: pl.DataFrame, name: str) -> pl.Series:
    """A column of text, empty if it is absent."""
    if name not in peaks.columns:
        return pl.repeat(None, peaks.height, dtype=pl.String, eager=True).alias(name)
    return peaks[name].cast(pl.String)


def is_standard(peaks: pl.DataFrame) -> pl.Series:
    return text(peaks, "role").str.to_lowercase().eq_missing("standard")


def labelled(peaks: pl.DataFrame, label: str) -> pl.Series:
    """Which peaks have this number or name."""
    named = text(peaks, "name").str.to_lowercase().eq_missing(label.lower())
    return named | peaks["peak"].eq_missing(label)


def split_label(flag: str, option: str) -> tuple[str, float | None]:
    """The two parts of ``PEAK=VALUE``, of which the second may be left out."""
    label, sign, number = option.rpartition("=")
    if not sign:
        return option.strip(), None
    try:
        value = float(number)
    except ValueError:
        value = np.nan
    if not 0 < value < np.inf:
        raise UsageError(f"{flag} {option}: what follows = must be a number above 0")
    return label.strip(), value


def first_known(values: Floats, otherwise: Floats) -> Floats:
    return np.where(np.isnan(values), otherwise, values)


def series(values: Floats) -> pl.Series:
    """An array as a column, empty where it is not a finite number."""
    return pl.Series(np.where(np.isfinite(values), values, np.nan), nan_to_null=True)


def refuse_negative(peaks: pl.DataFrame, *names: str, zero_allowed: bool = False) -> None:
    for name in names:
        values = given(peaks, name)
        wrong = peaks.filter(values < 0 if zero_allowed else values <= 0)
        if wrong.height:
            cause = "cannot be negative" if zero_allowed else "must be above 0"
            raise fault(
                wrong, f"{name} is {wrong[name][0]:g}, but {cause}", "Correct it or leave it empty."
            )
