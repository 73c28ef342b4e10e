"""A sum of group increments, with a deviation of its own for each structure.

Every index correlation is such a sum, and is zero for an n-alkane. It is added to a base that is
exact for n-alkanes: the index of an equally boiling alkane, or the index on another family.
"""

from typing import NamedTuple

import numpy as np
import polars as pl

from ...core.arrays import Floats, Mask
from ...core.correlation import Correlation
from ..groups import ESSENTIAL, GROUPS, TERMS, UNMODELLED

Z90 = 1.645
"""Deviations are scaled so that this many hold 90% of the errors."""

_HETEROATOMS = ("oxygen", "nitrogen", "sulfur", "fluorine", "heavy_halogen")
_COUNTED = tuple(term for term in TERMS if term not in ("carbon", "methyl", *UNMODELLED))
_FEWEST_ATOMS = 6  # the smallest molecules are the least additive, not the best predicted

INCREMENTS = (*_COUNTED, "polar", "polar_size")
"""``polar`` is 1 with any heteroatom, and ``polar_size`` then the logarithm of carbons / 10."""
SPREADS = ("spread_level", "spread_size", "spread_polar", "spread_rings")
"""The logarithm of the scatter is linear in size, heteroatoms and rings."""


class Prediction(NamedTuple):
    value: Floats
    """NaN where it is withheld."""
    sd: Floats


class Structures:
    """The group counts of some compounds; a compound with no structure has NaN."""

    def __init__(self, terms: pl.Series) -> None:
        known = terms.is_not_null().to_numpy()
        self.counts = np.full((len(terms), len(TERMS)), np.nan)
        if known.any():
            self.counts[known] = terms.drop_nulls().explode().to_numpy().reshape(-1, len(TERMS))
        heteroatoms = sum(self[term] for term in _HETEROATOMS)
        size = np.log(np.maximum(self["carbon"], 1) / 10)
        bulk = np.log(np.maximum(self["carbon"] + heteroatoms, _FEWEST_ATOMS) / 10)
        polar = np.minimum(heteroatoms, 1)
        self.design = np.column_stack([*(self[term] for term in _COUNTED), polar, polar * size])
        self.spread_design = np.column_stack(
            [np.ones_like(size), bulk, np.log1p(heteroatoms), np.log1p(self["rings"])]
        )

    def __getitem__(self, term: str) -> Floats:
        return self.counts[:, TERMS.index(term)]

    @property
    def modelled(self) -> Mask:
        """Neutral, stable organic molecules."""
        return np.asarray(sum(self[term] for term in UNMODELLED) == 0)


def increments(model: Correlation) -> tuple[Floats, Floats]:
    """The coefficients and their covariance. A group that was not seen keeps its prior."""
    mean = np.array([model.coefficients.get(term, 0.0) for term in INCREMENTS])
    covariance = np.diag([_prior_sd(model, term) ** 2 for term in INCREMENTS])
    place = {term: i for i, term in enumerate(INCREMENTS)}
    for (first, second), value in model.covariance.items():
        covariance[place[first], place[second]] = covariance[place[second], place[first]] = value
    return mean, covariance


def _prior_sd(model: Correlation, term: str) -> float:
    if term not in GROUPS or TERMS.index(term) < TERMS.index("oxygen"):
        return model["prior_skeleton"]
    return model["prior_group" if GROUPS[term].major else "prior_variant"]


def spread(model: Correlation, structures: Structures) -> Floats:
    """The scatter of the well-behaved majority of such compounds about the sum."""
    return np.asarray(np.exp(structures.spread_design @ [model[term] for term in SPREADS]))


def sum_increments(model: Correlation, structures: Structures) -> Prediction:
    """The sum for each structure that is `Structures.modelled`, familiar or not."""
    mean, covariance = increments(model)
    doubt = ((structures.design @ covariance) * structures.design).sum(axis=1)
    sd = np.sqrt((model["tail"] * spread(model, structures)) ** 2 + doubt)
    return Prediction(np.where(structures.modelled, structures.design @ mean, np.nan), sd)


def is_familiar(model: Correlation, structures: Structures) -> Mask:
    """Whether the fit saw each essential group, and about half as many of it in one molecule."""
    familiar = structures.modelled
    for term in ESSENTIAL:
        most = model.ranges.get(term, (0, 0))[1]
        familiar &= structures[term] <= (2 * most + 1 if most else 0)
    return familiar
