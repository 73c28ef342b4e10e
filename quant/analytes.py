"""Telling which peaks of the samples are the calibrated compounds."""

import polars as pl

from ..core.journal import warn
from ..core.peak_frame import holds
from ..schema.bank_file import BankFile
from .calibration.calibration import NAMELESS, Calibration
from .checks import with_defaults
from .flags import with_flag
from .matching import AT, KEY, name_by_time, name_key
from .naming import LIKELY, Naming, name_peaks

CURVE = "_curve"
"""The name of the curve that a peak is read from."""


def find_analytes(
    peaks: pl.DataFrame,
    calibration: Calibration,
    tolerance: float,
    bank: BankFile | None,
    naming: Naming,
) -> pl.DataFrame:
    """Name peaks as the standards do: by retention time, by a synonym, or else by their index.

    Synonyms are looked up only in a bank that exists already.
    """
    standard = calibration.conditions.internal_standard
    names = [name for name in (*calibration.curves, standard) if name]
    times = {name: rt for name, rt in calibration.conditions.times.items() if name}
    if bank is not None and bank.exists():
        peaks = with_synonyms(peaks, names, bank)
    peaks = name_by_time(peaks, times, tolerance)
    untimed = [name for name in names if name not in times]
    if bank is None or not naming.identify or not _lacks_any(peaks, untimed):
        return peaks
    if not holds(peaks.filter(pl.col(KEY).is_null()), "ri"):
        return peaks
    named = with_synonyms(name_peaks(peaks, bank, naming)[0], untimed, bank)
    found = named.filter(pl.col("probability") >= LIKELY, pl.col(KEY).is_in(_keys(untimed)))
    peaks = with_defaults(peaks, probability=pl.Float64, flag=pl.String)
    return peaks.update(found.select(AT, KEY, "name", "probability", "flag"), on=AT)


def with_synonyms(peaks: pl.DataFrame, names: list[str], bank: BankFile) -> pl.DataFrame:
    """Give a peak the key of that one of ``names`` which is the same compound."""
    others = peaks.filter(~pl.col(KEY).is_in(_keys(names))).unique(KEY)
    if others.is_empty() or not _lacks_any(peaks, names):
        return peaks
    ids = bank.compound_ids([*names, *others["name"]])
    keys = dict(zip(ids, _keys(names), strict=False))
    pairs = zip(others[KEY], ids[len(names) :], strict=True)
    same = {key: keys[found] for key, found in pairs if found is not None and found in keys}
    return peaks.with_columns(pl.col(KEY).replace(same)) if same else peaks


def with_curves(peaks: pl.DataFrame, calibration: Calibration, tolerance: float) -> pl.DataFrame:
    """Add `CURVE`. A nameless curve serves the peak at its time, or else every peak."""
    if NAMELESS not in calibration.curves:
        curves = {name_key(name): name for name in calibration.curves}
        found = pl.col(KEY).replace_strict(curves, default=None, return_dtype=pl.String)
        peaks = peaks.with_columns(found.alias(CURVE))
        return _with_moved_flagged(peaks, calibration, tolerance)
    if (due := calibration.conditions.times.get(NAMELESS)) is not None and holds(peaks, "rt"):
        distance = (pl.col("rt") - due).abs()
        chosen = (distance <= tolerance) & (distance == distance.min().over("run"))
        return peaks.with_columns(pl.when(chosen).then(pl.lit(NAMELESS)).alias(CURVE))
    if peaks["run"].is_duplicated().any():
        warn("The standards name no compound, so every peak is read from their one curve.")
    return peaks.with_columns(pl.lit(NAMELESS).alias(CURVE))


def _with_moved_flagged(
    peaks: pl.DataFrame, calibration: Calibration, tolerance: float
) -> pl.DataFrame:
    times = dict(calibration.conditions.times)
    if not times:
        return peaks
    due = pl.col(CURVE).replace_strict(times, default=None, return_dtype=pl.Float64)
    return with_flag(peaks, (pl.col("rt") - due).abs() > tolerance + 1e-9, "time differs")


def _keys(names: list[str]) -> list[str]:
    return [name_key(name) for name in names]


def _lacks_any(peaks: pl.DataFrame, names: list[str]) -> bool:
    found = peaks.filter(pl.col(KEY).is_in(_keys(names))).select("run", KEY).n_unique()
    return found < peaks["run"].n_unique() * len(set(_keys(names)))
