"""The two tables' shares on the detectors that both have."""

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.errors import DataError
from ...core.journal import note, warn
from ...core.origin import file_of
from ...core.peak_frame import holds
from ..estimates.columns import given

_SOURCES = {
    "fid": ("share_fid", "area_fid", "share", "area", "area_percent"),
    "tcd": ("share_tcd", "area_tcd"),
}
SIZES = (*_SOURCES["fid"], *_SOURCES["tcd"])
_GUESSED = 0.5  # the relative error of a share that is taken from the other detector's


def size_columns(peaks: pl.DataFrame) -> dict[str, str]:
    """The column that gives each detector's shares. A plain area counts as the FID's."""
    found = {
        detector: name
        for detector, names in _SOURCES.items()
        if (name := next((n for n in names if (given(peaks, n) > 0).any()), None))
    }
    if not found:
        raise DataError(
            "has no areas or shares above 0, which pairing rests on",
            file=file_of(peaks),
            remedy="Give area, or area_tcd and area_fid, or share_tcd and share_fid.",
        )
    return found


def common_shares(first: pl.DataFrame, second: pl.DataFrame) -> tuple[Floats, Floats]:
    """Shares and their own relative errors, by peak of both tables and by detector, FID first."""
    tables = [_amounts(first), _amounts(second)]
    detectors = [name for name in _SOURCES if all(name in table for table in tables)]
    if not detectors:
        warn("One table is from a TCD and the other from an FID, so their shares may not agree.")
    elif len(detectors) < max(map(len, tables)):
        note(f"Only one table has two detectors, so the {detectors[0].upper()} alone is compared.")
    parts = [_filled(table, detectors or list(table)) for table in tables]
    return np.vstack([shares for shares, _ in parts]), np.vstack([errors for _, errors in parts])


def _amounts(peaks: pl.DataFrame) -> dict[str, tuple[Floats, Floats]]:
    """Amounts and rounding errors by detector, NaN where missing. A K_r sets their ratio."""
    amounts, errors = {}, {}
    for detector, name in size_columns(peaks).items():
        values = np.where(given(peaks, name) > 0, given(peaks, name), np.nan)
        amounts[detector] = values / np.nansum(values)
        errors[detector] = _last_digit(values) / 12**0.5 / values if "share" in name else 0 * values
    if holds(peaks, "k_ratio"):
        k_ratio = given(peaks, "k_ratio")
        fid, tcd = (amounts.get(name, np.nan * k_ratio) for name in _SOURCES)
        usual = fid / tcd / k_ratio
        ratio = k_ratio * (np.nanmedian(usual) if np.isfinite(usual).any() else 1)
        size = np.where(np.isnan(fid), tcd * ratio**0.5, fid / ratio**0.5)
        size = np.where(np.isnan(fid * tcd), size, np.sqrt(fid * tcd))
        amounts["fid"] = np.where(np.isnan(ratio), fid, size * ratio**0.5)
        amounts["tcd"] = np.where(np.isnan(ratio), tcd, size / ratio**0.5)
        errors = dict.fromkeys(_SOURCES, np.asarray(np.fmax.reduce(list(errors.values()))))
    return {name: (amounts[name], errors[name]) for name in _SOURCES if name in amounts}


def _last_digit(values: Floats) -> float:
    """The step to which all the values are rounded; whole percents are as coarse as they come."""
    whole = 100 if np.nansum(values) > 2 else 1
    known = values[~np.isnan(values)]
    steps = (whole * 10.0**-digits for digits in range(2, 6))
    return next((s for s in steps if np.allclose(known / s, np.round(known / s), 0, 1e-6)), 0.0)


def _filled(table: dict[str, tuple[Floats, Floats]], wanted: list[str]) -> tuple[Floats, Floats]:
    """A peak that one detector missed keeps its place, with a guess that weighs little."""
    amounts = np.column_stack([values for values, _ in table.values()])
    errors = np.column_stack([error for _, error in table.values()])
    missing = np.isnan(amounts)
    amounts = np.where(missing, np.nanmax(amounts, axis=1, keepdims=True), amounts)
    kept = [list(table).index(name) for name in wanted]
    return (amounts / amounts.sum(axis=0))[:, kept], np.where(missing, _GUESSED, errors)[:, kept]
