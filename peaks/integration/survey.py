"""A trace's own scales, its noise and peak width, from which every threshold follows."""

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Floats
from .detect import find_maxima
from .dips import fill_dips
from .filters import smooth
from .noise import estimate_noise, least_noise, noise_profile, quiet_blocks

_BLOCK_WIDTHS = 8
_CLEAR_SNR = 15.0


@dataclass(frozen=True, eq=False)
class Survey:
    """``values`` have their negative ``dips`` bridged, and ``noise`` is given for each point."""

    values: Floats
    smoothed: Floats
    noise: Floats
    dips: list[int]
    width: float


def survey_trace(values: Floats, glitch: float) -> Survey:
    """Measure the noise over some peak widths, so that it includes wander that mimics peaks.

    What is no wider than ``glitch`` points says nothing about the width of peaks.
    """
    floor = least_noise(values)
    rough = max(estimate_noise(values, min(len(values) // 200, 400)), floor)
    width = _narrow_width(values, rough, glitch)
    # A crowded trace has no long quiet blocks, so the short ones cap what the long ones say.
    short = max(estimate_noise(values, round(width)), floor)
    long, share = quiet_blocks(values, min(round(_BLOCK_WIDTHS * width), len(values) // 25))
    noise = max(min(long, (6 if share > 0.6 else 2) * short), floor)
    half = round(width / 8)
    filled, dips = fill_dips(values, noise, width)
    return Survey(filled, smooth(filled, half), noise_profile(values, noise), dips, width)


def _narrow_width(values: Floats, noise: float, glitch: float) -> float:
    """The width of the narrower clear peaks, in points; a guess from the length if none is."""
    tops = find_maxima(smooth(values, 1), np.full(len(values), 2 * noise), _CLEAR_SNR / 2)
    widths = tops.width[(tops.width > 1.5 * glitch) & (tops.width < len(values) / 10)]
    return float(np.quantile(widths, 0.25)) if len(widths) else min(max(len(values) / 400, 4), 60)
