"""The shape of every error in the ranking."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = TypeVar("Array", bound=NDArray[np.floating[Any]])

SCALE_PER_SD = 1.645 / 2.353
"""The scale of `heavy_tailed` whose 90% interval is that of a normal deviation of 1."""
_HEIGHT = 2 / (np.pi * 3**0.5)


def heavy_tailed(error: Array, scale: Array | float) -> Array:
    """Student's density with three degrees of freedom, per unit of ``error``.

    ``f = 2 / (pi * sqrt(3) * s * (1 + e^2 / (3 s^2))^2)``. A miss of five scales costs a factor
    of 87, where a normal density would charge 270,000: published indices do miss by that much.

    >>> heavy_tailed(np.array([0.0, 5.0]), 1.0).round(4).tolist()
    [0.3676, 0.0042]
    """
    spread: Any = error * error * (1 / (3 * scale * scale))
    spread += 1
    spread *= spread
    density: Array = np.divide(float(_HEIGHT) / scale, spread, out=spread)
    return density
