"""Running filters on evenly sampled signals, in numpy alone: scipy.signal is slow to import."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...core.arrays import Floats, Integers, Mask


def smooth(values: Floats, half: int) -> Floats:
    """A triangular running mean that reaches ``2 * half`` points to each side.

    >>> smooth(np.array([0.0, 0, 0, 9, 0, 0, 0]), 1).tolist()
    [0.0, 1.0, 2.0, 3.0, 2.0, 1.0, 0.0]
    """
    if half < 1:
        return values
    size = 2 * half + 1
    ends = values[:size].mean(), values[-size:].mean()
    result = np.concatenate([np.full(2 * half, ends[0]), values, np.full(2 * half, ends[1])])
    for _ in range(2):
        sums = np.concatenate([[0.0], np.cumsum(result)])
        result = (sums[size:] - sums[:-size]) / size
    return result


def smooth_keeping_shape(values: Floats, half: int) -> Floats:
    """Savitzky and Golay's quadratic filter, which leaves a peak its height and width.

    >>> smooth_keeping_shape(np.arange(7.0) ** 2, 2).round(9).tolist()
    [0.0, 1.0, 4.0, 9.0, 16.0, 25.0, 36.0]
    """
    if half < 2 or len(values) <= 2 * half:
        return values
    weights = 3.0 * half * (half + 1) - 1 - 5 * np.arange(-half, half + 1) ** 2
    result = values.copy()
    result[half:-half] = np.convolve(values, weights / weights.sum(), "valid")
    return result


def windows(values: Floats, half: int) -> Floats:
    """A row for each value, holding it and its ``half`` neighbours on either side."""
    return sliding_window_view(np.pad(values, half, mode="reflect"), 2 * half + 1)


def runs(mask: Mask) -> Integers:
    """The start and stop of each stretch of true values.

    >>> runs(np.array([True, True, False, True])).tolist()
    [[0, 2], [3, 4]]
    """
    return np.flatnonzero(np.diff(mask, prepend=False, append=False)).reshape(-1, 2)


def first_true(mask: Mask) -> int:
    """The place of the first true value, or the last place if there is none."""
    place = int(mask.argmax())
    return place if mask[place] else len(mask) - 1
