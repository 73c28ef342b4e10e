"""The bank's reports that have most in common with a run."""

from typing import NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from ...core.arrays import Floats, Integers

_MOST = 96

Table = NDArray[np.float32]


class Precedents(NamedTuple):
    """The chosen reports. The tables are peak by candidate by report."""

    holds: Table
    """For the reports of samples: 1 where the sample holds the candidate."""
    ri: Table
    """For the reports made under the run's conditions: the index given to it, or NaN."""
    size: Floats
    weight: Floats
    """With ``size``, of the reports of ``holds``."""
    comparable: int
    """How many of all the bank's reports were made under the run's conditions."""
    own: Floats
    """For the reports of ``ri``: the share that one value has in the laboratory's own, or 0."""
    laboratories: int
    """How many sources look like the laboratory's own."""


class Reports:
    """``report`` and ``report_value`` as arrays. ``comparable`` picks the run's conditions."""

    def __init__(self, reports: pl.DataFrame, values: pl.DataFrame, comparable: pl.Expr) -> None:
        reports = reports.sort("report_id").with_columns(comparable=comparable.fill_null(False))
        values = values if values["compound_id"].is_sorted() else values.sort("compound_id")
        self._size = reports["size"].cast(pl.Float64).to_numpy()
        self._weight = (reports["weight"] * reports["is_sample"]).to_numpy()
        self._comparable = reports["comparable"].to_numpy()
        own = reports.filter("comparable", "is_own")
        self._own = (reports["is_own"] / max(own["size"].sum(), 1)).to_numpy()
        self._laboratories = own["source_id"].n_unique()
        self._compound = values["compound_id"].to_numpy()
        self._report = values["report_id"].to_numpy()
        self._ri = values["ri"].to_numpy()

    def precedents(self, compound_ids: Integers, candidates: Integers, hint: Floats) -> Precedents:
        """``candidates`` point into ``compound_ids``; ``hint`` is how telling each compound is."""
        start = np.searchsorted(self._compound, compound_ids)
        count = np.searchsorted(self._compound, compound_ids, side="right") - start
        before = np.cumsum(count) - count
        entry = np.arange(count.sum()) + np.repeat(start - before, count)
        report = self._report[entry]
        chosen = self._most_shared(report, np.repeat(hint, count))
        is_chosen = np.zeros(len(self._size), bool)
        is_chosen[chosen] = True
        kept = np.flatnonzero(is_chosen[report])
        cell = (
            np.searchsorted(before, kept, side="right") - 1,
            np.searchsorted(chosen, report[kept]),
        )
        ri = np.full((len(count), len(chosen)), np.nan, np.float32)
        ri[cell] = self._ri[entry[kept]]
        samples, alike = self._weight[chosen] > 0, self._comparable[chosen]
        return Precedents(
            np.isfinite(ri.compress(samples, axis=1))[candidates].astype(np.float32),
            ri.compress(alike, axis=1)[candidates],
            self._size[chosen][samples],
            self._weight[chosen][samples],
            int(self._comparable.sum()),
            self._own[chosen][alike],
            self._laboratories,
        )

    def _most_shared(self, report: Integers, hint: Floats) -> Integers:
        shared = np.bincount(report, hint, len(self._size)) / np.sqrt(self._size)
        sharing = np.flatnonzero(shared)
        return np.sort(sharing[np.argsort(-shared[sharing], kind="stable")[:_MOST]])


def over_candidates(amounts: Floats, table: Table) -> Floats:
    return (amounts.astype(np.float32)[:, None] @ table)[:, 0].astype(np.float64)


def over_reports(table: Table, amounts: Floats) -> Floats:
    return (table @ amounts.astype(np.float32)[..., None])[..., 0].astype(np.float64)


def of_others(scores: Floats) -> Floats:
    """Each peak hears every peak but itself, or it would confirm its own favourite."""
    others: Floats = scores.sum(axis=0) - scores
    return others
