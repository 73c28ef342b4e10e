"""Fewer points that draw the same picture."""

import numpy as np
from numpy.typing import NDArray

from ....core.arrays import Floats


def extremes(values: Floats, most: int) -> NDArray[np.intp]:
    """The places of the two ends, and of the lowest and highest value in each equal stretch.

    >>> extremes(np.array([1.0, 0, 9, 2, 3, 3, 1, 7, 4, 4]), 6).tolist()
    [0, 1, 2, 6, 7, 9]
    """
    if len(values) <= most:
        return np.arange(len(values))
    length = -(-len(values) // (most // 2 - 1))
    stretches = np.pad(values, (0, -len(values) % length), "edge").reshape(-1, length)
    starts = np.arange(len(stretches)) * length
    lows, highs = starts + stretches.argmin(axis=1), starts + stretches.argmax(axis=1)
    return np.unique(np.concatenate([[0, len(values) - 1], lows, highs]))
