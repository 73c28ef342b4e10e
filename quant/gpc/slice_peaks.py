"""From a slice table to its peaks, with its own masses or the calibration's."""

from dataclasses import replace

import numpy as np
import polars as pl

from ...core.errors import DataError, UsageError
from ...core.journal import note, warn
from .calibration import MassCalibration
from .distribution import SlicePeak
from .equations import MarkHouwink, intrinsic_viscosity, lg_coil_size, lg_mass_of_coil
from .obtain import no_calibration
from .request import CalibrationRequest, RegionRequest
from .slices import Slices

_SAME_VISCOSITY = 0.01


def slice_peaks(
    slices: Slices, calibration: MassCalibration | None, asked: RegionRequest, scale: float
) -> list[SlicePeak]:
    """With a calibration, the table's masses give way to those of its volumes."""
    rows = slices.rows
    if asked.baseline or asked.split:
        raise UsageError("--baseline and --split are for a curve, not for a slice table")
    if "volume" in rows.columns:
        rows = rows.with_columns(pl.col("volume") * scale)
    elif calibration or asked.limits:
        raise DataError("has no volumes or times for a calibration or limits", file=slices.file)
    parts = [rows.filter(pl.col("volume").is_between(*span)) for span in asked.limits] or [rows]
    for at, span in enumerate(asked.limits[:-1]):  # a slice on a shared limit counts once
        parts[at + 1] = parts[at + 1].filter(pl.col("volume") > span[1])
    if not all(part["weight"].sum() > 0 for part in parts):
        where = " between the limits" if asked.limits else ""
        raise DataError(f"the slices{where} hold no area", file=slices.file)
    if calibration:
        note("The slices' masses are taken from the calibration.")
        parts = [_calibrated(part, calibration) for part in parts]
    return [SlicePeak(part.sort("mass")) for part in parts]


def own_masses(slices: Slices, request: CalibrationRequest) -> tuple[Slices, MarkHouwink | None]:
    """The slices, converted if there are two Mark–Houwink pairs, and the sample's pair."""
    if "mass" not in slices.rows.columns:
        raise no_calibration()
    pair = _checked_pair(slices.rows, request.standard or request.sample)
    if not request.standard:
        return slices, pair
    if not request.sample:
        raise UsageError("--standard-mark-houwink needs the sample's --mark-houwink K ALPHA")
    size = lg_coil_size(np.log10(slices.rows["mass"].to_numpy()), request.standard)
    rows = slices.rows.with_columns(mass=10 ** lg_mass_of_coil(size, request.sample))
    return replace(slices, rows=rows), request.sample


def _checked_pair(rows: pl.DataFrame, pair: MarkHouwink | None) -> MarkHouwink | None:
    """The given pair beside the table's viscosities, or else the pair that they follow."""
    if "viscosity" not in rows.columns or rows["mass"].n_unique() < 2:
        return pair
    mass, viscosity = rows["mass"].to_numpy(), rows["viscosity"].to_numpy()
    if pair is None:
        alpha, lg_k = np.polyfit(np.log10(mass), np.log10(viscosity), 1)
        if not 0.1 <= alpha <= 2:
            return None
        pair = MarkHouwink(float(10**lg_k), float(alpha))
    off = abs(intrinsic_viscosity(mass, pair) / viscosity - 1).max()
    if off > _SAME_VISCOSITY:
        warn(f"The table's viscosities differ by up to {off:.0%} from {pair}, which is used.")
    else:
        note(f"The table's viscosities follow {pair} to {max(100 * off, 0.001):.1g}%.")
    return pair


def _calibrated(rows: pl.DataFrame, calibration: MassCalibration) -> pl.DataFrame:
    volume = rows["volume"].to_numpy()
    if len(np.unique(volume)) < 2:
        raise DataError("a peak needs two slices or more", remedy="Widen --limits.")
    calibration.check((volume.min(), volume.max()))
    return rows.with_columns(mass=10 ** calibration.lg_mass(volume))
