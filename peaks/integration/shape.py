"""The size and shape of one peak, in points."""

from typing import NamedTuple

import numpy as np

from ...core.arrays import Floats
from .filters import smooth_keeping_shape

_CLEAN_SNR = 1000  # above it, smoothing would distort more than the noise does
_TAILING_SNR = 40  # below it, 5% of the height is lost in the noise
_LONGEST_FILTER = 100


class Shape(NamedTuple):
    """What a neighbour or the noise hides is None."""

    apex: float
    area: float
    height: float
    width: float | None
    width_base: float | None
    asymmetry: float | None
    tailing: float | None
    mirrored: bool
    """The width, if any, is from one flank alone."""


def measure_shape(excess: Floats, noise: float) -> Shape:
    """Measure a peak from its signal above the baseline.

    ``width`` is at half height and ``width_base`` between the feet of the tangents at the flanks.
    ``asymmetry`` is A*, the area after the apex over the area before it. ``tailing`` is the
    pharmacopoeias' factor, the width at 5% of the height over twice its front part.

    >>> gaussian = measure_shape(np.exp(-0.5 * (np.arange(-200, 201) / 20) ** 2), 1e-9)
    >>> [round(value, 1) for value in gaussian[:7]]  # sigma 20: 2.507, 2.355 and 4 sigma
    [200.0, 50.1, 1.0, 47.1, 80.0, 1.0, 1.0]
    """
    tallest = excess.max()
    curve = excess
    if tallest < _CLEAN_SNR * noise:
        share = 0.5 if tallest < 100 * noise else 0.3
        half = round(share * np.count_nonzero(excess > tallest / 2))
        curve = smooth_keeping_shape(excess, min(half, _LONGEST_FILTER))
    top = int(curve.argmax())
    apex, height = _summit(curve, top)
    running = np.cumsum(excess) - (excess + excess[0]) / 2
    area = float(running[-1])
    whole = int(apex)
    before = float(running[whole] + (apex - whole) * (curve[whole] + height) / 2)
    upper, middle, lower, foot = (_crossings(curve, top, s * height) for s in (0.7, 0.5, 0.4, 0.05))
    base = tailing = None
    if upper and lower:  # chords from 70% to 40%, scaled to be the tangents of a Gaussian
        base = (7 * (lower[1] - lower[0]) - 4 * (upper[1] - upper[0])) / 3 * 0.984
    if foot and height > _TAILING_SNR * noise and apex > foot[0]:
        tailing = (foot[1] - foot[0]) / (2 * (apex - foot[0]))
    return Shape(
        apex,
        area,
        height,
        middle[1] - middle[0] if middle else _mirrored_width(curve, top, apex, height),
        base,
        (area - before) / before if middle and 0 < before < area else None,
        tailing,
        mirrored=not middle,
    )


def _summit(curve: Floats, top: int) -> tuple[float, float]:
    """The vertex of the parabola through the highest points, or the middle of a flat top."""
    if not 0 < top < len(curve) - 1:
        return float(top), float(curve[top])
    left, centre, right = curve[top - 1 : top + 2].tolist()
    bend = 2 * centre - left - right
    shift = (right - left) / (2 * bend) if bend > 0 else 0.0
    return top + shift, centre + (right - left) * shift / 4


def _crossings(curve: Floats, top: int, level: float) -> tuple[float, float] | None:
    """Where the two flanks pass a level, if both do."""
    left, right = _crossing(curve, top, level, -1), _crossing(curve, top, level, 1)
    return None if left is None or right is None else (left, right)


def _crossing(curve: Floats, top: int, level: float, side: int) -> float | None:
    flank = curve[top::side]
    step = int((flank < level).argmax())
    if step == 0:
        return None
    inner, outer = float(flank[step - 1]), float(flank[step])
    return top + side * (step - (level - outer) / (inner - outer))


def _mirrored_width(curve: Floats, top: int, apex: float, height: float) -> float | None:
    """Twice the half width of the free flank, where a neighbour hides the other."""
    flanks = (_crossing(curve, top, height / 2, side) for side in (-1, 1))
    return next((2 * abs(place - apex) for place in flanks if place is not None), None)
