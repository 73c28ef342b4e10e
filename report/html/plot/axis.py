"""The range of an axis, its ticks, and where a value falls on it."""

import math
from dataclasses import dataclass

import numpy as np
import polars as pl

from ....core.arrays import Floats
from .marks import Numbers

_MARGIN = 0.04
_TICKS = 8
_NARROWEST = 1e-9
_LARGEST = 1e100
_PREFIXES = ((1e9, "G"), (1e6, "M"), (1e3, "k"))
_LONGEST_PLAIN = 1e5


@dataclass(frozen=True)
class Axis:
    """``low`` and ``high`` are decimal logarithms where ``log`` is set."""

    low: float
    high: float
    log: bool = False

    def share(self, values: Numbers) -> Floats:
        """0 at the low end and 1 at the high end; NaN for what cannot be drawn.

        >>> Axis(0, 4, log=True).share([10, 1000, 0]).tolist()
        [0.25, 0.75, nan]
        """
        return (_drawable(values, self.log) - self.low) / (self.high - self.low)

    def ticks(self) -> list[tuple[float, str]]:
        """Round values, each as its share of the axis and its text.

        >>> Axis(0, 0.5).ticks()[:3]
        [(0.0, '0'), (0.2, '0.1'), (0.4, '0.2')]
        """
        values = self._decades() if self.log else _round_values(self.low, self.high)
        largest = max(map(abs, values), default=0)
        scale = largest if largest >= _LONGEST_PLAIN else 0
        texts = [_text(value, value if self.log and scale else scale) for value in values]
        return list(zip(self.share(values).tolist(), texts, strict=True))

    def _decades(self) -> list[float]:
        span = self.high - self.low
        if span < 1:
            return [v for v in _round_values(10**self.low, 10**self.high) if v > 0]
        powers = range(math.floor(self.low), math.ceil(self.high) + 1, math.ceil(span / _TICKS))
        values = [m * 10.0**power for power in powers for m in ((1, 2, 5) if span < 3 else (1,))]
        return [value for value in values if self.low <= math.log10(value) <= self.high]


def axis_over(series: list[Numbers], *, log: bool = False) -> Axis:
    """An axis that holds every value, with a margin except below a zero."""
    values = np.concatenate([np.empty(0), *(_drawable(one, log) for one in series)])
    values = values[~np.isnan(values)]
    low, high = (float(values.min()), float(values.max())) if values.size else (0.0, 1.0)
    if high - low <= _NARROWEST * max(abs(high), _NARROWEST):
        margin = _MARGIN * abs(high) if abs(high) > _NARROWEST and not log else 1
        return Axis(low - margin, high + margin, log)
    margin = _MARGIN * (high - low)
    return Axis(low - margin if low or log else 0, high + margin, log)


def round_step(least: float) -> float:
    """The first of 1, 2, 5, 10... that is no smaller.

    >>> round_step(31), round_step(0.2)
    (50.0, 0.2)
    """
    power: float = 10.0 ** math.floor(math.log10(least))
    return next(m * power for m in (1, 2, 5, 10, 20) if m * power >= least)


def floats(values: Numbers) -> Floats:
    if isinstance(values, pl.Series):
        return values.cast(pl.Float64).to_numpy()
    return np.asarray(values, dtype=float)


def _drawable(values: Numbers, log: bool) -> Floats:
    numbers = floats(values)
    numbers = np.where(np.abs(numbers) < _LARGEST, numbers, np.nan)
    return np.log10(np.where(numbers > 0, numbers, np.nan)) if log else numbers


def _round_values(low: float, high: float) -> list[float]:
    step = round_step((high - low) / _TICKS)
    return [k * step for k in range(math.ceil(low / step), math.floor(high / step) + 1)]


def _text(value: float, scale: float) -> str:
    """With the prefix that suits ``scale``.

    >>> _text(2500, 0), _text(5e5, 3e6), _text(-0.30000000000000004, 0)
    ('2500', '0.5M', '−0.3')
    """
    unit, letter = next((prefix for prefix in _PREFIXES if value and scale >= prefix[0]), (1, ""))
    return f"{value / unit:.10g}{letter}".replace("-", "−")
