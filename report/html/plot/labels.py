"""Upright labels in a row above a chart, moved apart so that none covers another.

zoom.js does the same for the part in view, with the same ``PITCH``.
"""

import numpy as np

from ....core.arrays import Floats

PITCH = 14
"""Pixels from one label to the next."""
WIDTH = 600
"""Pixels across a labelled chart on paper, and the least on a screen with no script."""
ROOM = int(0.9 * WIDTH / PITCH)

_LETTER = 6.1
_LEADER = 30


def spread(wanted: Floats) -> Floats:
    """Places from 0 to 1 near the wanted ones, in their order and ``PITCH`` apart.

    The mean of pushing crowded labels to the right and pushing them to the left.

    >>> (spread(np.array([0.5, 0.1, 0.5])) * WIDTH).round().tolist()
    [293.0, 60.0, 307.0]
    """
    order = np.argsort(wanted, kind="stable")
    steps = np.arange(len(wanted)) * PITCH / WIDTH
    slack = wanted[order] - steps
    right, left = np.maximum.accumulate(slack), np.minimum.accumulate(slack[::-1])[::-1]
    places = np.empty(len(wanted))
    places[order] = np.clip((right + left) / 2, 0, 1 - steps.max(initial=0)) + steps
    return places


def headroom(texts: list[str]) -> int:
    """The pixels that the labels need above the chart."""
    return round(max(map(len, texts)) * _LETTER) + _LEADER if texts else 0
