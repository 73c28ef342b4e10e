"""Where each peak leaves the baseline and returns to it. Places and widths are in points."""

from typing import NamedTuple

import numpy as np

from ...core.arrays import Floats, Mask
from .detect import Tops, usual_width
from .filters import first_true, windows
from .survey import Survey

_FLOOR_WIDTHS = 15  # to each side: what stays raised for longer than twice this is baseline
_SLOPE_WIDTHS = 5
_LOOK_AHEAD_WIDTHS = 1.5
_FLAT_NOISES = 1.0

Feet = dict[int, tuple[int, int]]
"""Start and end by apex."""


class Floor(NamedTuple):
    """The signal's lower envelope, its slope, and whether the signal is down on it."""

    level: Floats
    slope: Floats
    touched: Mask


def find_floor(survey: Survey, tops: Tops) -> Floor:
    """A morphological opening, on cells that are each one peak wide."""
    width = usual_width(tops, survey.noise)
    for apex, own, _ in zip(*tops.where(tops.width > 3 * width[tops.apex]), strict=True):
        near = width[max(int(apex - own), 0) : int(apex + 5 * own)]
        np.maximum(near, own / 3, out=near)
    cell = np.cumsum(1 / width).astype(np.int64)
    starts = np.flatnonzero(np.diff(cell, prepend=-1))
    lowest = np.minimum.reduceat(survey.smoothed, starts)
    opened = windows(windows(lowest, _FLOOR_WIDTHS).min(axis=1), _FLOOR_WIDTHS).max(axis=1)
    place = np.arange(len(starts))
    sides = []
    for shift in (-_SLOPE_WIDTHS, _SLOPE_WIDTHS):
        other = np.clip(place + shift, 0, len(starts) - 1)
        sides.append((opened[other] - opened) / np.where(other == place, 1, starts[other] - starts))
    # The gentler side, so that a solvent's front does not pass for drift.
    slope = np.median([*sides, np.zeros(len(starts))], axis=0)
    touched = lowest <= opened + survey.noise[starts]
    return Floor(opened[cell] + survey.noise, slope[cell], touched[cell])


def find_feet(survey: Survey, floor: Floor, tops: Tops) -> Feet:
    """The feet of fused peaks meet or overlap."""
    return {
        apex: (_foot(survey, floor, apex, width, -1), _foot(survey, floor, apex, width, 1))
        for apex, width in zip(tops.apex.tolist(), tops.width.tolist(), strict=True)
    }


def _foot(survey: Survey, floor: Floor, apex: int, width: float, side: int) -> int:
    """Walk down one side, past any riders, until the signal falls no faster than the drift."""
    ahead = max(round(_LOOK_AHEAD_WIDTHS * width), 2)
    flank = survey.smoothed[apex::side][: round(2 * _FLOOR_WIDTHS * width) + ahead]
    levelled = flank - side * floor.slope[apex] * np.arange(len(flank))
    lowest = np.minimum.accumulate(levelled)
    later = np.concatenate([lowest[ahead:], np.full(min(ahead, len(lowest)), lowest[-1])])
    done = lowest - later < _FLAT_NOISES * survey.noise[apex]
    clear = round(4 * width)
    done[clear:] |= floor.touched[apex::side][clear : len(done)]
    straight = _straight(levelled, ahead, float(survey.noise[apex]))
    done[: len(straight)] |= straight & (np.arange(len(straight)) > width)
    done[: max(round(width / 2), 1)] = False
    steps = first_true(done)
    # The last of the foot is lost in the noise, so go on a little unless the signal rises again.
    further = levelled[steps : steps + round(width / 2) + 1]
    steps += max(first_true(further > further[0] + 2 * survey.noise[apex]) - 1, 0)
    return apex + side * steps


def _straight(flank: Floats, step: int, noise: float) -> Mask:
    """Where the signal falls alike over the next three steps, as drift does and a tail does not."""
    fall = flank[:-step] - flank[step:]
    first, second, third = fall[: -2 * step], fall[step:-step], fall[2 * step :]
    change = np.maximum(np.abs(first - second), np.abs(first - third))
    straight: Mask = change < 0.15 * np.abs(first) + _FLAT_NOISES * noise
    return straight
