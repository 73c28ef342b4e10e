"""How plausible a ΔI, the polar index less the non-polar, is for each chemical class."""

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Floats, Mask
from ...core.correlation import Correlation
from ...fit.class_terms import by_class, class_term
from ...fit.versions import load_correlation
from ...schema.bank_file import BankFile

PUBLISHED_FAMILIES = ("wax", "tricresyl_phosphate")
"""Wax first. Each has a phase of its own name."""
_HYDROCARBONS = ("alkane", "alkene", "alkyne", "arene")
_TAPER = 8  # the reach of the unlisted classes, over the width of its upper edge


def logistic(x: Floats) -> Floats:
    return np.asarray(0.5 + 0.5 * np.tanh(x / 2))


def soft_range(x: Floats, low: float, high: float, edge: float) -> Floats:
    """A density that is flat from ``low`` to ``high`` and falls off over ``edge`` at each end.

    >>> soft_range(np.array([-100.0, 0.0, 100.0]), 0, 200, 10).round(4).tolist()
    [0.0, 0.0025, 0.005]
    """
    middle, half = (low + high) / 2, max(high - low, edge) / 2
    return (logistic((x - middle + half) / edge) - logistic((x - middle - half) / edge)) / (
        2 * half
    )


@dataclass(frozen=True)
class Classes:
    """The ranges of ΔI of each class on one polar family."""

    ranges: dict[str, list[tuple[float, float]]]
    reach: float
    """The largest usual ΔI of a compound of none of these classes."""
    model: Correlation

    @property
    def hydrocarbon(self) -> Mask:
        return np.array([name in _HYDROCARBONS for name in self.ranges], dtype=np.bool_)

    def densities(self, delta_ri: Floats) -> Floats:
        """Prior times density, along a new last axis: each class, then all unlisted ones."""
        edge, other = self.model["delta_ri_edge"], self.model["other_class"] if self.ranges else 1
        listed = [
            np.mean([soft_range(delta_ri, *span, edge) for span in spans], axis=0)
            * ((1 - other) / len(self.ranges))
            for spans in self.ranges.values()
        ]
        inside = logistic(delta_ri / edge + 1) * logistic(_TAPER * (1 - delta_ri / self.reach))
        stacked = np.stack([*listed, other * inside / self.reach], axis=-1)
        return np.where((delta_ri < self.model["least_delta_ri"])[..., None], 0, stacked)


def load_classes(bank: BankFile, family: str, model: Correlation) -> Classes:
    """The published ranges; on wax also the class means that ``refit`` keeps up to date."""
    ranges: dict[str, list[tuple[float, float]]] = {}
    if family in PUBLISHED_FAMILIES:
        published = load_correlation(bank, f"pairing_{family}")
        for name, low in by_class(published, "low").items():
            ranges[name] = [(low, published[class_term("high", name)])]
    if family == "wax":
        fitted = load_correlation(bank, "class_delta_ri")
        for name, mean in by_class(fitted, "mean").items():
            sd = fitted[class_term("sd", name)]
            broad = next((end for end in ("alkane", "alcohol") if name.endswith(end)), name)
            ranges.setdefault(broad, []).append((mean - sd, mean + sd))
    return Classes(ranges, by_class(model, "other_reach").get(family, model["other_reach"]), model)
