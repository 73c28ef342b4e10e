"""A peak's chemical class from its Δ, helped by its ΔI, and the other classes that fit."""

from typing import NamedTuple

import numpy as np
import polars as pl

from ...core.arrays import Floats, Integers, Mask
from ...core.correlation import Correlation
from ...core.peak_frame import holds
from ...fit.class_terms import by_class, class_scatter, class_values
from ...fit.versions import load_correlation
from ...schema.bank_file import BankFile
from ...schema.phases import UNSTATED_POLAR_PHASE, find_phases
from .columns import given, text

# Squared distances that 99% of a class's members stay within: on Δ, and on Δ with ΔI.
_FITS_ON_DELTA, _FITS_ON_BOTH = 6.63, 9.21


class Classes(NamedTuple):
    """For each peak, its class among ``names``; and for each peak and class, how well it fits."""

    names: list[str]
    chosen: Integers
    fits: Mask
    weights: Floats
    helped: Mask
    """The peaks whose ΔI was used."""

    def labels(self) -> pl.Series:
        return pl.Series(self.names).gather(self.chosen)

    def others(self) -> pl.Series:
        """The names of the classes that fit but were not chosen."""
        rivals = [
            pl.when(pl.Series(self.fits[:, i] & (self.chosen != i))).then(pl.lit(name))
            for i, name in enumerate(self.names)
        ]
        joined = pl.select(pl.concat_str(rivals, separator="; ", ignore_nulls=True)).to_series()
        return joined.replace("", None)

    def doubt(self, values: Floats) -> Floats:
        """The spread that choosing among the classes adds to a value that each has one of."""
        gaps = values[None, :] - values[self.chosen][:, None]
        return np.asarray(np.sqrt((self.weights * gaps**2).sum(axis=1)))


def classify(peaks: pl.DataFrame, bank: BankFile) -> Classes:
    """The nearest class mean in Δ; with a ΔI, the nearest in both, each by its own scatter."""
    deltas = load_correlation(bank, "class_delta")
    names = list(by_class(deltas, "mean"))
    delta, delta_ri = given(peaks, "delta_partition"), _index_differences(peaks, bank)
    distance, helped = _squared_distances(delta, deltas, names), ~np.isnan(delta_ri)
    if helped.any():
        polar = load_correlation(bank, "class_delta_ri")
        distance += np.nan_to_num(_squared_distances(delta_ri, polar, names))
    nearest = np.abs(delta[:, None] - class_values(deltas, "mean", names)).argmin(axis=1)
    chosen = np.where(helped, distance.argmin(axis=1), nearest)
    fits = distance <= np.where(helped, _FITS_ON_BOTH, _FITS_ON_DELTA)[:, None]
    # A peak that fits no class may be of any.
    weights = np.where(fits.any(axis=1, keepdims=True), np.exp(-distance / 2), 1.0)
    stated = _stated_classes(peaks, names)
    chosen, known = np.where(stated < 0, chosen, stated), stated >= 0
    weights[known] = np.eye(len(names))[chosen[known]]
    return Classes(names, chosen, fits, weights / weights.sum(axis=1, keepdims=True), helped)


def _squared_distances(values: Floats, means: Correlation, names: list[str]) -> Floats:
    gaps = values[:, None] - class_values(means, "mean", names)
    return np.asarray((gaps / class_scatter(means, "mean", names)) ** 2)


def _index_differences(peaks: pl.DataFrame, bank: BankFile) -> Floats:
    """ΔI, where the second index is on wax: the classes' means hold for no other phase."""
    if not holds(peaks, "ri_polar"):
        return given(peaks, "ri_polar")
    phases = text(peaks, "phase_polar").fill_null(UNSTATED_POLAR_PHASE)
    found = find_phases(bank, phases.unique(maintain_order=True))
    on_wax = phases.is_in([name for name, phase in found.items() if phase.family == "wax"])
    return np.where(on_wax.to_numpy(), given(peaks, "ri_polar") - given(peaks, "ri"), np.nan)


def _stated_classes(peaks: pl.DataFrame, names: list[str]) -> Integers:
    stated = text(peaks, "class_given").str.strip_chars().str.to_lowercase()
    places = stated.replace_strict(names, range(len(names)), default=-1, return_dtype=pl.Int64)
    return np.asarray(places.fill_null(-1).to_numpy(), dtype=np.int64)
