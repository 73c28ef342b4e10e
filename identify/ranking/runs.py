"""Setting a run's peaks before the ranking: their shortlists, and all that is known of them."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import polars as pl

from ...core.arrays import Floats, Integers
from ...fit.ranking.infer import Run
from ...fit.ranking.library import Library
from ...fit.ranking.shortlist import Evidence, Shortlist, Shortlister
from .properties import PEAK_COLUMNS, Properties
from .second_column import SecondLibrary

_ANCHOR_REACH = 50.0  # a known peak further from its reference says nothing about drift


@dataclass(frozen=True)
class RunBuilder:
    library: Library
    shortlister: Shortlister
    properties: Properties | None
    second: SecondLibrary | None

    def build(self, peaks: pl.DataFrame) -> Run:
        """``peaks`` are one run's, in rising order of index."""
        ri = peaks["_ri"].to_numpy()
        fixed = peaks["_known"].is_not_null().to_numpy()
        known = np.full(len(ri), -1)
        if fixed.any():
            known[fixed] = self.library.places(peaks["_known"].drop_nulls().to_numpy())
        rows = self._measurements(peaks)
        evidence = [self._evidence(row) for row in rows]
        shortlist = self.shortlister(ri - self._anchored_drift(ri, known), evidence)
        if (taken := peaks["_taken"][0]).len():  # also by known peaks that have no index
            shortlist = _with_known(shortlist, known, self.library.places(taken.to_numpy()))
        properties: Floats | float = 1.0
        if self.properties:
            properties = np.ones(shortlist.places.shape)
            for peak, row in enumerate(rows):
                if row["mw_estimate"] is not None and not fixed[peak]:
                    properties[peak] = self.properties.likelihood(row, shortlist.places[peak])
        second = None
        if self.second:
            second = self.second.column(ri, peaks["_ri_polar"].to_numpy(), shortlist.places)
        return Run(ri, shortlist, properties, second, fixed)

    def _measurements(self, peaks: pl.DataFrame) -> list[dict[str, Any]]:
        if not (self.properties or self.second):
            return []
        columns = [name for name in PEAK_COLUMNS if name in peaks.columns]
        return peaks.select("_ri", "_ri_polar", *columns).to_dicts()

    def _evidence(self, row: dict[str, Any]) -> Evidence | None:
        if row["_ri_polar"] is None and row["mw_estimate"] is None:
            return None
        return partial(self._weigh, row)

    def _weigh(self, row: dict[str, Any], places: Integers) -> Floats:
        if self.properties and row["mw_estimate"] is not None:
            likelihood = self.properties.likelihood(row, places)
        else:  # nothing could stand in for the index of a compound that has none
            likelihood = (places < self.library.indexed).astype(np.float64)
        if self.second and row["_ri_polar"] is not None:
            likelihood *= self.second.rough_likelihood(row["_ri"], row["_ri_polar"], places)
        return likelihood

    def _anchored_drift(self, ri: Floats, known: Integers) -> float:
        """Roughly where the known peaks say that the others' candidates are to be looked for."""
        library, places = self.library, known[known >= 0]
        gaps = ri[known >= 0] - library.centre[places]
        telling = (library.doubt[places] == 0) & ~library.exact[places]
        gaps = gaps[telling & (np.abs(gaps) < _ANCHOR_REACH * library.unit)]
        return float(np.median(gaps) * len(gaps) / (len(gaps) + 1)) if len(gaps) else 0.0


def _with_known(shortlist: Shortlist, known: Integers, taken: Integers) -> Shortlist:
    """A known peak has its compound for its only candidate, and no other peak has it at all."""
    fixed, places = known >= 0, shortlist.places
    filled = shortlist.filled & ~np.isin(places, taken) & ~fixed[:, None]
    places[fixed, 0], filled[fixed, 0] = known[fixed], True
    return shortlist._replace(filled=filled)
