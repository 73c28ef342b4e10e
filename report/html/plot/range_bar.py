"""A reference value and its scatter as a small picture in a table's cell."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from .axis import round_step

_LEAST_REACH = 20


@dataclass(frozen=True)
class RangeBar:
    """All values are distances from the middle of the picture, whose ends are ± ``reach``."""

    macro: ClassVar[str] = "range_bar"
    reach: float
    value: float
    sd: float
    measured: bool
    reported: Sequence[float] = ()
    """Single values, drawn as ticks on a line that joins them."""
    corrected: float | None = None
    """Where the middle lies once the run's drift is taken off."""

    def percent(self, distance: float) -> float:
        return round(50 + 50 * distance / self.reach, 1)


def reach_for(distances: Iterable[float]) -> float:
    """A round half-width that holds nine in ten of the distances.

    >>> reach_for([3, -41, 12]), reach_for([])
    (40.0, 20.0)
    """
    usual = float(np.quantile(np.abs([0, *distances]), 0.9))
    step = round_step(max(usual, _LEAST_REACH) / 5)
    return float(max(np.ceil(usual / step) * step, _LEAST_REACH))
