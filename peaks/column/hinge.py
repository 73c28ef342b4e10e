"""Finding where a straight line breaks."""

from typing import NamedTuple

import numpy as np

from ...core.arrays import Floats

FEWEST_LEVELS = 5
_ALPHA = 0.05
_LEAST_DEPARTURE = 0.1  # at the last point; a smaller break matters to nobody, however sure it is
_TRIALS = 400


class Hinge(NamedTuple):
    """The break with its 95% interval, and the two lines as the values at three corners."""

    at: float
    low: float
    high: float
    x: Floats
    y: Floats


def find_hinge(x: Floats, y: Floats) -> Hinge | None:
    """Two joined lines through positive points, if they fit clearly better than one.

    The fit is in relative error. Each line rests on at least two of the five or more levels of x.

    >>> x = np.array([1.0, 2, 5, 10, 20, 40])
    >>> round(find_hinge(x, np.minimum(x, 7 + (x - 7) / 4)).at, 1)
    7.0
    """
    from scipy.special import stdtrit

    levels = np.unique(x)
    trials = np.union1d(np.geomspace(levels[1], levels[-2], _TRIALS), levels[1:-1])
    errors = np.array([_fit(x, y, at)[1] for at in trials])
    at, least = float(trials[errors.argmin()]), float(errors.min())
    (intercept, slope, bend), _ = _fit(x, y, at)
    straight = _fit(x, y, float(levels[-1]))[1]
    freedom = len(x) - 4
    # The F test with two added parameters has this closed form.
    by_chance = (least / straight) ** (freedom / 2) if straight > 1e-12 else 1.0
    departure = abs(bend) * (levels[-1] - at) / y[x.argmax()]
    if by_chance > _ALPHA or departure < _LEAST_DEPARTURE:
        return None
    inside = trials[errors <= least * (1 + stdtrit(freedom, 1 - _ALPHA / 2) ** 2 / freedom)]
    corners = np.array([levels[0], at, levels[-1]])
    values = intercept + slope * corners + bend * np.maximum(corners - at, 0)
    return Hinge(at, float(inside[0]), float(inside[-1]), corners, values)


def _fit(x: Floats, y: Floats, at: float) -> tuple[Floats, float]:
    design = np.column_stack([np.ones(len(x)), x, np.maximum(x - at, 0)]) / y[:, None]
    terms = np.linalg.lstsq(design, np.ones(len(x)))[0].astype(np.float64)
    return terms, float(((design @ terms - 1) ** 2).sum())
