"""A trace's own scales, its noise and peak width, from which every threshold follows."""

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Floats
from .detect import find_maxima
from .dips import fill_dips
from .filters import smooth
from .noise import estimate_noise, least_noise, noise_profile

_BLOCK_WIDTHS = 8
_CLEAR_SNR = 15.0


@dataclass(frozen=True, eq=False)
class Survey:
    """``values`` have their negative ``dips`` bridged, and ``noise`` is given for each point."""

    values: Floats
    smoothed: Floats
    noise: Floats
    dips: list[int]


def survey(values: Floats) -> Survey:
    """Measure the noise over some peak widths, so that it includes wander that mimics peaks."""
    floor = least_noise(values)
    rough = max(estimate_noise(values, min(len(values) // 200, 400)), floor)
    width = _narrow_width(values, rough)
    # A crowded trace has no long quiet blocks, so the short ones cap what the long ones say.
    short = max(estimate_noise(values, round(width)), floor)
    long = estimate_noise(values, min(round(_BLOCK_WIDTHS * width), len(values) // 25))
    noise = max(long if long < 5 * max(short, min(rough, 3 * short)) else 2 * short, floor)
    half = round(width / 8)
    smoothed = smooth(values, half)
    filled, dips = fill_dips(values, smoothed, noise, width)
    if dips:
        smoothed = smooth(filled, half)
    return Survey(filled, smoothed, noise_profile(values, noise), dips)


def _narrow_width(values: Floats, noise: float) -> float:
    """The width of the narrower clear peaks, in points; a guess from the length if none is."""
    tops = find_maxima(smooth(values, 1), np.full(len(values), 2 * noise), _CLEAR_SNR / 2)
    widths = tops.width[tops.width < len(values) / 10]
    return float(np.quantile(widths, 0.25)) if len(widths) else min(max(len(values) / 400, 4), 60)
