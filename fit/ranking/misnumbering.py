"""Whether a run fits the bank far better when its ladder is numbered one carbon higher or lower."""

import numpy as np

from ...core.arrays import Floats
from .density import heavy_tailed
from .library import Library

_AXIS = np.arange(8000.0)
_CARBON = 100
_SCATTER = 3.0  # non-polar index units, as are the drifts
_DRIFTS = np.arange(-12, 13, 3)
_TELLING = 4.0  # log likelihood; no held-out run came to 3 as it was published


class Misnumbering:
    """Holds, along the axis, how much likelier than chance a peak is to lie at each index."""

    def __init__(self, library: Library) -> None:
        indexed = slice(library.indexed)
        weight = ((library.weight - library.unreported) * ~library.exact)[indexed]
        cells = np.rint(library.centre[indexed]).clip(0, _AXIS[-1]).astype(np.int64)
        kernel = heavy_tailed(np.arange(-60.0, 61), _SCATTER * library.unit)
        density = np.convolve(np.bincount(cells, weight, len(_AXIS)), kernel, "same")
        crowd = library.crowd(_AXIS)
        new = crowd.unknown + crowd.unreported
        self._gain = np.log((density + new) / (crowd.reported + new))
        self._drifts = _DRIFTS * library.unit

    def excess(self, ri: Floats) -> int:
        """By how much a run's indices seem too high: 100, -100, or 0 if nothing says so."""
        fits = {shift: self._fit(ri - shift) for shift in (_CARBON, -_CARBON)}
        best = max(fits, key=fits.__getitem__)
        return best if fits[best] > max(self._fit(ri), 0) + _TELLING else 0

    def _fit(self, ri: Floats) -> float:
        return float(np.interp(ri - self._drifts[:, None], _AXIS, self._gain).sum(axis=1).max())
