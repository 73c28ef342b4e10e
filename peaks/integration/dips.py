"""Negative peaks, as from a valve or a TCD, which would drag the baseline down."""

import numpy as np

from ...core.arrays import Floats
from .filters import runs, smooth
from .noise import SHORTEST_BLOCK, block_scatter

_DEPTH_NOISES = 8.0
_LONGEST_WIDTHS = 40


def fill_dips(values: Floats, noise: float, width: float) -> tuple[Floats, list[int]]:
    """Bridge what falls well below the quiet baseline on both sides. Gives the dips' places too."""
    size = max(round(2 * width), SHORTEST_BLOCK)
    if len(values) < 4 * size:
        return values, []
    blocks = values[: len(values) // size * size].reshape(-1, size)
    half = size // 2
    tilt = np.abs(blocks[:, :half].mean(axis=1) - blocks[:, half:].mean(axis=1))
    level = blocks.mean(axis=1)
    calm = (block_scatter(values, size) < 2.5 * noise) & (blocks.max(axis=1) < values.max())
    quiet = np.flatnonzero(calm)
    smoothed = smooth(values, round(width / 20))
    filled, places = values.copy(), []
    for k in np.flatnonzero(np.diff(quiet) > 1):
        before, after = quiet[k], quiet[k + 1]
        start, stop = (before + 1) * size, after * size
        between = smoothed[start:stop]
        sag = 2 * (after - before) * min(tilt[before], tilt[after])
        floor = min(level[before], level[after]) - _DEPTH_NOISES * noise - sag
        if stop - start > _LONGEST_WIDTHS * width + 2 * size or between.min() > floor:
            continue
        line = np.linspace(level[before], level[after], stop - start)
        for first, last in runs(between < line):
            if between[first:last].min() <= floor:
                filled[start + first : start + last] = line[first:last]
                places.append(int(start + first + between[first:last].argmin()))
    return filled, places
