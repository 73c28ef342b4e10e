"""Finding the tops of peaks. All places and widths here are in points."""

from typing import NamedTuple

import numpy as np

from ...core.arrays import Floats, Integers, Mask
from .filters import first_true, runs, windows

_HUMP_WIDTHS = 8.0
_CLEAR_NOISES = 15.0


class Tops(NamedTuple):
    """Peaks in order of time, with rough sizes that do not depend on a baseline."""

    apex: Integers
    width: Floats
    height: Floats

    def where(self, chosen: Mask | Integers) -> "Tops":
        return Tops(self.apex[chosen], self.width[chosen], self.height[chosen])

    def joined(self, other: "Tops") -> "Tops":
        both = Tops(
            np.concatenate([self.apex, other.apex]),
            np.concatenate([self.width, other.width]),
            np.concatenate([self.height, other.height]),
        )
        return both.where(both.apex.argsort())

    def within(self, start: int, end: int) -> "Tops":
        """Those strictly between two places, counted from the first."""
        first, last = self.apex.searchsorted([start + 1, end])
        return Tops(self.apex[first:last] - start, self.width[first:last], self.height[first:last])


def turning_points(values: Floats, swing: Floats) -> tuple[Integers, Integers]:
    """Maxima that stand ``swing`` above the minima on both sides, and those minima.

    >>> tops, valleys = turning_points(np.array([0, 5, 4.5, 6, 1, 4, 0]), np.full(7, 2.0))
    >>> tops.tolist(), valleys.tolist()
    ([3, 5], [0, 4, 6])
    """
    rising = np.diff(values) > 0
    turns = np.r_[0, np.flatnonzero(np.diff(rising)) + 1, len(values) - 1]
    found: list[int] = []
    sign, best, extreme = -1.0, 0, float(values[0])
    columns = turns.tolist(), values[turns].tolist(), swing[turns].tolist()
    for place, value, least in zip(*columns, strict=True):
        if sign * (value - extreme) > 0:
            best, extreme = place, value
        elif sign * (extreme - value) > least:
            found.append(best)
            sign, best, extreme = -sign, place, value
    if sign < 0:
        found.append(best)
    return np.array(found[1::2], np.int64), np.array(found[::2], np.int64)


def find_maxima(values: Floats, noise: Floats, min_snr: float) -> Tops:
    """The peaks that have a maximum of their own."""
    apex, valleys = turning_points(values, 0.8 * min_snr * noise)
    flat_top = values[np.minimum(apex + 2, len(values) - 1)] >= values[apex] - 1e-3 * noise[apex]
    for k in np.flatnonzero(flat_top).tolist():
        top = values[valleys[k] : valleys[k + 1]] >= values[apex[k]] - 1e-3 * noise[apex[k]]
        apex[k] = valleys[k] + int(np.median(np.flatnonzero(top)))
    width, height = _sizes(values, apex, noise[apex])
    for k, top_place in enumerate(apex):
        left, right = values[valleys[k] : top_place + 1], values[top_place : valleys[k + 1] + 1]
        prominence = right[0] - max(left[0], right[-1])
        level = right[0] - min(prominence / 2, 0.7 * height[k])
        width[k] = max(width[k], first_true(left[::-1] < level) + first_true(right < level) - 1)
    return Tops(apex, width, height)


def usual_width(tops: Tops, noise: Floats) -> Floats:
    """The width that a peak is expected to have at each point, from the clear peaks nearby."""
    clear = tops.height > _CLEAR_NOISES * noise[tops.apex]
    if clear.any():
        tops = tops.where(clear)
    widths = np.median(windows(tops.width, min(3, len(tops.apex) - 1)), axis=1)
    if len(tops.apex) < 4:
        widths = np.minimum(tops.width, 3 * tops.width.min())
    return np.interp(np.arange(len(noise)), tops.apex, widths)


def without_humps(tops: Tops, noise: Floats) -> Tops:
    """Leave out swells of the baseline: far wider than the peaks near them, and gentle."""
    tall = tops.height > 2 * _CLEAR_NOISES * noise[tops.apex]
    tops = tops.where(tops.width < np.where(tall, 0.4, 0.1) * len(noise))
    if not len(tops.apex):
        return tops
    ratio = tops.width / usual_width(tops, noise)[tops.apex]
    wide = (ratio > 5 * _HUMP_WIDTHS) | ((ratio > _HUMP_WIDTHS) & (tops.width > len(noise) / 20))
    steep = np.maximum(_CLEAR_NOISES * noise[tops.apex], 0.1 * np.median(tops.height))
    return tops.where(~wide | (tops.height / ratio > steep))


def find_shoulders(values: Floats, least: Floats, width: Floats, tops: Tops) -> Tops:
    """Peaks, ``least`` high or more, on so steep a slope that they have no maximum.

    They bulge above the chord, with a hollow on both sides. A step has a hollow on one side only.
    """
    reach = np.maximum(np.rint(0.6 * width), 2).astype(np.int64)
    bulge = _bulge(values, np.arange(len(values)), reach)
    stretches = runs(bulge > 0.7 * least)
    apex = np.array([a + bulge[a:b].argmax() for a, b in stretches], np.int64)
    known = np.searchsorted(tops.apex, stretches + np.outer(reach[apex], [-1, 1]))
    apex = apex[known[:, 0] == known[:, 1]]
    aside = np.rint(np.outer([1.4, 2.0], reach[apex])).astype(np.int64)
    left, right = (_bulge(values, apex + side * aside, reach[apex]) for side in (-1, 1))
    hollow = np.maximum(left, right).min(axis=0)
    apex = apex[hollow < -0.2 * bulge[apex]]
    return Tops(apex, width[apex], bulge[apex] / 0.63)  # a Gaussian bulges by 63% of its height


def _bulge(values: Floats, place: Integers, reach: Integers) -> Floats:
    """How far the signal stands above the chord between the points ``reach`` away."""
    sides = values.take(place - reach, mode="clip") + values.take(place + reach, mode="clip")
    return values.take(place, mode="clip") - sides / 2


def _sizes(values: Floats, apex: Integers, noise: Floats) -> tuple[Floats, Floats]:
    """Width and height, from the shortest chord at which the bulge stops growing.

    Unlike prominence, this does not credit a peak with the hump that it stands on.
    """
    octaves = np.arange(0, np.log2(len(values)) + 1, 0.25)
    reach = np.rint(2**octaves).astype(np.int64)
    bulge = np.maximum.accumulate(_bulge(values, apex[:, None], reach[None, :]), axis=1)
    doubled = bulge[:, 4:]
    levelled = (doubled < 1.4 * bulge[:, :-4]) & (bulge[:, :-4] > 3 * noise[:, None])
    levelled[:, -1] = True
    height = doubled[np.arange(len(apex)), levelled.argmax(axis=1)]
    half = reach[(bulge >= height[:, None] / 2).argmax(axis=1)]
    return np.maximum(1.85 * half, 2.0), height
