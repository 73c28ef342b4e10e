"""All that is known of two columns' peaks, and the weight that it gives to any group of them.

Peaks are numbered through both columns, the non-polar one's first. A substance links a peak of
each. A group is a tree of such links, so its amounts follow from its peaks' shares, and what is
left to test is that the two columns' sums agree.

Substances are taken to fall at random along the index and the logarithm of the share. A weight
is the density of a group's peaks with the unknown amounts integrated out, so a larger group
pays for its freedom and is chosen only where the shares ask for it.
"""

from dataclasses import dataclass
from functools import cached_property
from math import lgamma
from typing import NamedTuple

import numpy as np

from ...core.arrays import Floats, Integers, Mask
from ...core.correlation import Correlation
from ...fit.ranking.density import heavy_tailed
from .classes import Classes, logistic

_INDEX_MARGIN = 100.0
_LEAST_LOG_SPAN = 3.0
_WRONG_SIDE = 0.02  # the chance of a K_r on the wrong side of the line for hydrocarbons
_PROBIT = 1.7  # logistic(1.7 z) is close to the normal integral
_ROUNDING = 1e-16  # of a difference between shares
TINY = 1e-300


class Trees(NamedTuple):
    """Groups of one size. Each peak but the first is linked to an earlier one of its row."""

    peaks: Integers
    parents: Integers
    """The place in the row of that earlier peak."""

    def take(self, rows: Integers | Mask) -> "Trees":
        return Trees(self.peaks[rows], self.parents[rows])

    def links(self) -> tuple[Integers, Integers]:
        """The non-polar and the polar peak of each substance."""
        ends = self.peaks[:, 1:], np.take_along_axis(self.peaks, self.parents[:, 1:], axis=1)
        return np.minimum(*ends), np.maximum(*ends)


class Balance(NamedTuple):
    """By group, substance and detector; the last two by group and detector."""

    amounts: Floats
    amount_variance: Floats
    excess: Floats
    excess_variance: Floats


@dataclass(frozen=True)
class Evidence:
    ri: Floats
    polar: Mask
    wide: Mask
    shares: Floats
    """By peak and detector; of two, the FID is first."""
    area_error: float
    own_error: Floats
    """Relative, beside ``area_error``: from rounding, or large for a share that is a guess."""
    k_scale: float | None
    """K_r, over the line for hydrocarbons, of a peak whose two shares are equal."""
    k_reach: float
    """The index up to which that line holds."""
    classes: Classes
    model: Correlation

    @cached_property
    def variance(self) -> Floats:
        return np.asarray(self.shares**2 * (self.area_error**2 + self.own_error**2))

    @cached_property
    def signs(self) -> Floats:
        return np.where(self.polar, -1.0, 1.0)

    @cached_property
    def link_density(self) -> Floats:
        """Of ΔI, by pair of peaks and for hydrocarbons, other listed classes and the rest."""
        delta = (self.ri[None, :] - self.ri[:, None]) * self.signs[:, None]
        each, hydrocarbon = self.classes.densities(delta), self.classes.hydrocarbon
        listed = each[..., :-1]
        kinds = [listed[..., hydrocarbon].sum(-1), listed[..., ~hydrocarbon].sum(-1), each[..., -1]]
        density = np.stack(kinds, axis=-1)
        density[np.isnan(delta)] = 0, 0, self._crowding[-1] / self.polar.sum()
        density[self.polar[:, None] == self.polar[None, :]] = 0
        return density

    @cached_property
    def overlap(self) -> Floats:
        """The logarithm of the stretch of index in which a further substance hides in a peak."""
        m, stretch = self.model, np.empty(len(self.ri))
        for side in (self.polar, ~self.polar):
            gaps, crowding = np.diff(np.sort(self.ri[side])), self._crowding[side][0]
            closest = np.min(gaps[gaps > 0], initial=np.inf)
            chance = np.clip(2 * closest * crowding, m["least_overlap"], m["most_overlap"])
            stretch[side] = chance / crowding
        return np.asarray(np.log(stretch))

    @cached_property
    def _crowding(self) -> Floats:
        """Peaks per index unit on each peak's column."""
        spans = [
            side.sum() / (np.nanmax(self.ri[side]) - np.nanmin(self.ri[side]) + _INDEX_MARGIN)
            for side in (self.polar, ~self.polar)
        ]
        return np.asarray(np.where(self.polar, *spans))

    @cached_property
    def _log_span(self) -> float:
        low, high = np.quantile(np.log(self.shares).mean(axis=1), [0.1, 0.9])
        return max(float(high - low) / 0.8, _LEAST_LOG_SPAN)

    @cached_property
    def unrelated(self) -> Floats:
        """The log weight of each peak if the other column said nothing of it."""
        return np.asarray(np.log(self._crowding / self._log_span * self._k_density(self.shares)))

    def balance(self, trees: Trees) -> Balance:
        """The least-squares amounts of the substances, and the non-polar column's excess."""
        signs = self.signs[trees.peaks][..., None]
        below, spread = signs * self.shares[trees.peaks], self.variance[trees.peaks]
        rows = np.arange(len(signs))
        for place in range(trees.peaks.shape[1] - 1, 0, -1):
            below[rows, trees.parents[:, place]] += below[:, place]
            spread[rows, trees.parents[:, place]] += spread[:, place]
        part = spread[:, 1:] / spread[:, :1]
        amounts = signs[:, 1:] * (below[:, 1:] - part * below[:, :1])
        return Balance(amounts, spread[:, 1:] * (1 - part), below[:, 0], spread[:, 0])

    def log_weights(self, trees: Trees) -> Floats:
        """Minus infinity for a group that needs a negative amount or ΔI."""
        if trees.peaks.shape[1] == 1:
            return np.asarray(self.unrelated[trees.peaks[:, 0]] + np.log(self.model["unmatched"]))
        balance, ends = self.balance(trees), trees.links()
        amounts = np.hypot(balance.amounts, np.sqrt(balance.amount_variance)) + _ROUNDING
        density, side = self.link_density[ends], self.hydrocarbon_chance(balance, ends[0])
        links = 2 * side * density[..., 0] + 2 * (1 - side) * density[..., 1] + density[..., 2]
        links *= self._k_density(amounts) * self._crowding[0] / self._log_span
        above_zero = logistic(_PROBIT * balance.amounts / np.sqrt(balance.amount_variance + TINY))
        links *= above_zero.min(axis=-1) / amounts.prod(axis=-1)
        weights = np.log(links + TINY).sum(axis=1) + self._agreement(balance)
        weights += np.log(self.shares).sum(axis=1)[trees.peaks].sum(axis=1) + self._sharing(trees)
        return np.where((balance.amounts > 0).all(axis=(1, 2)), weights, -np.inf)

    def hydrocarbon_chance(self, balance: Balance, first: Integers) -> Floats:
        """What each substance's K_r says; one half where it says nothing."""
        if self.k_scale is None:
            return np.full(first.shape, 0.5)
        amounts = np.abs(balance.amounts) + np.sqrt(TINY)
        log_k = np.log(self.k_scale * amounts[..., 0] / amounts[..., 1])
        doubt = np.minimum(np.sqrt(balance.amount_variance) / amounts, 1) ** 2
        edge = np.sqrt(doubt.sum(axis=-1) + self.model["k_ratio_edge"] ** 2)
        chance = np.clip(logistic(_PROBIT * log_k / edge), _WRONG_SIDE, 1 - _WRONG_SIDE)
        return np.where(self.ri[first] <= self.k_reach, chance, 0.5)

    def _k_density(self, amounts: Floats) -> Floats | float:
        if amounts.shape[-1] == 1:
            return 1.0
        usual = np.median(np.log(self.shares[:, 0] / self.shares[:, 1]))
        log_k = np.log(amounts[..., 0] / amounts[..., 1]) - usual
        density: Floats = heavy_tailed(log_k, self.model["k_ratio_spread"])
        return density

    def _agreement(self, balance: Balance) -> Floats:
        """Student's density of the excess: integration does fail now and then."""
        freedom, detectors = self.model["tail_freedom"], self.shares.shape[1]
        power = (freedom + detectors) / 2
        height = lgamma(power) - lgamma(freedom / 2) - detectors / 2 * np.log(freedom * np.pi)
        misfit = (balance.excess**2 / balance.excess_variance).sum(axis=1)
        scale = np.log(balance.excess_variance).sum(axis=1) / 2
        return np.asarray(height - scale - power * np.log1p(misfit / freedom))

    def _sharing(self, trees: Trees) -> Floats:
        places = np.arange(trees.peaks.shape[1])
        further = (trees.parents[:, 1:, None] == places).sum(axis=1) - (places == 0)
        suspect = (further > 0) & self.wide[trees.peaks]
        each = further * self.overlap[trees.peaks] + suspect * np.log(self.model["wide_odds"])
        return np.asarray(each.sum(axis=1))
