"""A run's indices on a second column."""

import numpy as np

from ...core.arrays import Floats, Integers
from ...fit.ranking.density import heavy_tailed
from ...fit.ranking.drift import Expected
from ...fit.ranking.infer import SecondColumn, expected_at
from ...fit.ranking.library import Library
from ...fit.ranking.shortlist import broad_width


class SecondLibrary:
    """The second column's references, in the order of the first's library."""

    def __init__(self, first: Library, second: Library) -> None:
        places = second.places(first.ids)
        self._first, self._unit = first, second.unit
        self._expected = expected_at(second, places)
        self._width = broad_width(second)[places]
        self._both_estimated = first.estimated & second.estimated[places]
        self.reference: Floats = np.where(places < 0, np.nan, second.rows["ri"].to_numpy()[places])

    def rough_likelihood(self, ri: float, ri_polar: float, places: Integers) -> Floats:
        """Against an unknown compound's, before the run's drift is known."""
        density = heavy_tailed(ri_polar - self._centre(ri, places), self._width[places])
        ratio: Floats = np.nan_to_num(density * self._first.model["polar_span"], nan=1.0)
        return ratio

    def column(self, ri: Floats, ri_polar: Floats, places: Integers) -> SecondColumn:
        _, scatter, doubt, exact = self._expected
        centre = self._centre(ri[:, None], places)
        expected = Expected(centre, scatter[places], doubt[places], exact[places])
        return SecondColumn(ri_polar, expected, self._unit)

    def _centre(self, ri: Floats | float, places: Integers) -> Floats:
        """Two estimates from one boiling point err together: the first column's miss is carried
        over, so that it counts once."""
        miss = np.where(self._both_estimated[places], ri - self._first.centre[places], 0)
        centre: Floats = self._expected.centre[places] + miss
        return centre
