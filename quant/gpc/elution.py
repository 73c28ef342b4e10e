"""An elution curve, and its value between the points."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from ...core.arrays import Floats
from .request import Span


@dataclass(frozen=True, eq=False)
class Elution:
    """``volume`` rises strictly. Until a flow rate is applied it may be a time: see ``unit``."""

    volume: Floats
    signal: Floats
    unit: str = ""
    file: Path | None = None

    @property
    def span(self) -> Span:
        return float(self.volume[0]), float(self.volume[-1])

    def at(self, volume: Floats) -> Floats:
        """The signal on a cubic through the points that never overshoots them.

        Straight chords would widen a coarsely digitised peak, and so raise its dispersity.

        >>> Elution(np.arange(5.0), np.arange(5.0) ** 2).at(np.array([1.5, 2.0])).tolist()
        [2.25, 4.0]
        """
        x, y, slopes = self.volume, self.signal, self._slopes
        i = np.clip(np.searchsorted(x, volume) - 1, 0, len(x) - 2)
        width, rise = x[i + 1] - x[i], y[i + 1] - y[i]
        t = (volume - x[i]) / width
        bow = (1 - t) * (slopes[i] * width - rise) - t * (slopes[i + 1] * width - rise)
        return np.asarray(y[i] + t * rise + t * (1 - t) * bow)

    @cached_property
    def _slopes(self) -> Floats:
        x, y = self.volume, self.signal
        chords = np.diff(y) / np.diff(x)
        steepest = 3 * np.minimum(abs(chords[:-1]), abs(chords[1:]))
        steepest[chords[:-1] * chords[1:] < 0] = 0
        inner = np.clip((y[2:] - y[:-2]) / (x[2:] - x[:-2]), -steepest, steepest)
        return np.concatenate([chords[:1], inner, chords[-1:]])
