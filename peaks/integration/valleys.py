"""Whether a low valley beside a peak is overlap, to be parted by a drop line, or background."""

import numpy as np

from ...core.arrays import Floats
from .filters import first_true

LOW_VALLEY = 0.02  # of the height: the valley between two like peaks at resolution 1.5
_MINOR = 0.1  # of the height; a lower neighbour counts as background
_BESIDE_WIDTHS = 2
_FLANK_LEVELS = (0.2, 0.05)


def background_level(flank: Floats, valley: int, width: float) -> float:
    """The level of a low valley that is background, and otherwise 0.

    ``flank`` is the signal above the common baseline, from the apex outward. A valley is overlap
    if the peak's own flank accounts for its share: half, or all beside a minor peak.

    >>> points = np.arange(100)
    >>> peak, near, far = (np.exp(-0.5 * ((points - at) / 10) ** 2) for at in (0, 64, 90))
    >>> background_level(peak + near, 32, 24)
    0.0
    >>> round(background_level(peak + far + 0.01, 45, 24), 3)
    0.01
    """
    height, level = float(flank[0]), float(flank[valley])
    if not 0 < level <= LOW_VALLEY * height:
        return 0.0
    minor = flank[valley : valley + int(_BESIDE_WIDTHS * width) + 1].max() < _MINOR * height
    return level if _own_share(flank[: valley + 1]) < (1.0 if minor else 0.5) else 0.0


def _own_share(flank: Floats) -> float:
    """How much of the flank's last value is left of it if it decays exponentially, like a tail."""
    upper, lower = (first_true(flank < share * flank[0]) for share in _FLANK_LEVELS)
    if lower == upper or flank[lower] <= 0:
        return 0.0
    decay = np.log(flank[upper] / flank[lower]) / (lower - upper)
    return float(flank[lower] * np.exp(-decay * (len(flank) - 1 - lower)) / flank[-1])
