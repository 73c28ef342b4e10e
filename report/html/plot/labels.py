"""Upright labels in a row above a chart, moved apart so that none covers another.

zoom.js does the same for the part in view, with the same ``PITCH``.
"""

from statistics import fmean

import numpy as np

from ....core.arrays import Floats

PITCH = 14
"""Pixels from one label to the next."""
WIDTH = 600
"""Pixels across a labelled chart on paper, and the least on a screen with no script."""
ROOM = int(0.8 * WIDTH / PITCH)

_LETTER = 6.1
_LEADER = 36


def spread(wanted: Floats) -> Floats:
    """Places from 0 to 1 near the wanted ones, in their order and ``PITCH`` apart.

    Labels that crowd form a group, centred on what its members want; no other label moves.

    >>> (spread(np.array([0.5, 0.1, 0.5])) * WIDTH).round().tolist()
    [293.0, 60.0, 307.0]
    """
    order = np.argsort(wanted, kind="stable")
    steps = np.arange(len(wanted)) * PITCH / WIDTH
    groups: list[list[float]] = []
    for start in (wanted[order] - steps).tolist():
        group = [start]
        while groups and fmean(groups[-1]) > fmean(group):
            group += groups.pop()
        groups.append(group)
    starts = [fmean(group) for group in groups for _ in group]
    places = np.empty(len(wanted))
    places[order] = np.clip(starts, 0, 1 - steps.max(initial=0)) + steps
    return places


def headroom(texts: list[str]) -> int:
    """The pixels that the labels need above the chart."""
    return round(max(map(len, texts)) * _LETTER) + _LEADER if texts else 0
