"""The compounds that a peak on one family of phases may be, before the run is looked at."""

from typing import NamedTuple

import numpy as np
import polars as pl

from ...core.arrays import Floats, Integers
from ...core.correlation import Correlation
from ...schema.bank_file import BankFile
from ...schema.queries import sql_file
from .density import SCALE_PER_SD

NAME = "ranking"
_STEP = 10.0
_AXIS = np.arange(0, 8000, _STEP)
_SMOOTHING = 50.0  # index units over which the bank's compounds are counted as near a peak
_USUAL_INDEX = 1200.0
_FITTED = (900.0, 2500.0)  # beyond these indices, the trend of the scatter is not followed
_USUAL_SPAN = 1500.0  # index units that a run covers


class Crowd(NamedTuple):
    """Reports per index unit that the bank leads one to expect near each peak."""

    reported: Floats
    unreported: Floats
    """Of compounds that the bank holds but nobody has reported."""
    unknown: Floats
    """Of compounds that are not in the bank."""


def standing(bank: BankFile, family: str) -> pl.DataFrame:
    """Each compound's aligned index on ``family``, and how well known the compound is."""
    return bank.frame(sql_file(__file__, "standing"), family=family)


def library_rows(references: pl.DataFrame, standing: pl.DataFrame, *, align: bool) -> pl.DataFrame:
    """Reference indices with their compounds' `standing`, in order; those without one last.

    An aligned index ignores temperature, so it stands in for the reference only with ``align``.
    """
    measured = pl.col("basis") == "measured"
    exact = (pl.col("alkane") & measured).fill_null(False)
    aligned = measured & ~exact & pl.col("centre").is_not_null() & align
    return (
        references.join(standing, on="compound_id", maintain_order="left")
        .with_columns(
            exact=exact,
            aligned=aligned.fill_null(False),
            centre=pl.when(aligned).then("centre").otherwise("ri"),
        )
        .sort("centre", nulls_last=True, maintain_order=True)
    )


class Library:
    """`library_rows` as arrays, with each compound's prior weight and error under one model.

    With ``listed``, a mask, the other compounds are no candidates and count as unknown.
    """

    def __init__(
        self,
        rows: pl.DataFrame,
        model: Correlation,
        *,
        polar: bool,
        listed: pl.Series | None = None,
    ) -> None:
        self.rows, self.model = rows, model
        self.unit = model["polar_scale"] if polar else 1.0
        """What an error of one index unit on a non-polar phase amounts to here."""
        self.ids: Integers = rows["compound_id"].to_numpy()
        self.centre = self._numbers("centre")
        self.indexed = rows.height - rows["centre"].null_count()
        self.exact = rows["exact"].to_numpy()
        self.estimated = (rows["basis"] == "estimated").fill_null(False).to_numpy()
        self.mentions = self._numbers("mentions")
        self.reported = self._numbers("reported")
        self.scatter, self.doubt = self._errors()
        self._weigh(None if listed is None else listed.to_numpy().astype(np.float64))

    def crowd(self, ri: Floats) -> Crowd:
        return Crowd(*(np.interp(ri, _AXIS, curve) for curve in self._crowd))

    def places(self, compound_ids: Integers) -> Integers:
        """Where each compound stands in the library, or -1."""
        if not len(self.ids):
            return np.full(compound_ids.shape, -1)
        order = np.argsort(self.ids)
        found = order[np.searchsorted(self.ids, compound_ids, sorter=order) % len(order)]
        return np.where(self.ids[found] == compound_ids, found, -1)

    def _numbers(self, name: str) -> Floats:
        return self.rows[name].cast(pl.Float64).to_numpy()

    def _errors(self) -> tuple[Floats, Floats]:
        """The scatter that grows with a run's own, and the doubt about a derived index."""
        m, sd = self.model, np.nan_to_num(self._numbers("sd"))
        usual = (
            m["scatter"]
            * self.unit
            * (np.nan_to_num(self.centre).clip(*_FITTED) / _USUAL_INDEX) ** m["scatter_growth"]
            * np.clip(self.mentions, 1, 100) ** -m["scatter_decline"]
        )
        variance = (m["scatter_weight"] * usual**2 + self._numbers("squares")) / (
            m["scatter_weight"] + self._numbers("freedom")
        )
        own = np.sqrt(variance * (1 + m["centre_doubt"] / self._numbers("votes")))
        measured = (self.rows["basis"] == "measured").fill_null(False).to_numpy()
        stated = np.where(self.exact, m["alkane_scatter"] * self.unit, SCALE_PER_SD * sd * measured)
        return np.where(self.rows["aligned"], own, stated), SCALE_PER_SD * sd * ~measured

    def _weigh(self, listed: Floats | None) -> None:
        """Pitman and Yor's rule: each count gives up a discount to the compounds not yet seen."""
        m, mentions = self.model, np.maximum(self.mentions, 1)
        weight = self.reported * (1 - m["discount"] / mentions)
        novel = m["novelty"] / np.sqrt(self.unit)
        singles = m["novelty_per_single"] * self._smooth(self.reported * (self.mentions == 1))
        if listed is None:
            unknown = novel + singles
            unreported = self._unreported(unknown)
        else:
            unknown = m["unlisted_odds"] * (novel + singles + self._smooth(weight * (1 - listed)))
            weight, unreported = (weight + 1) * listed, np.zeros_like(weight)
        self.unreported: Floats = unreported
        self.weight: Floats = weight + unreported
        self.total = float(weight.sum() + novel * _USUAL_SPAN)
        self._crowd = (self._smooth(weight), self._smooth(unreported), unknown)

    def _unreported(self, unknown: Floats) -> Floats:
        """However many they are, they share a fixed part of what is new near their index."""
        m = self.model
        fame = np.maximum(self._numbers("handbooks"), 1) ** m["handbook_power"]
        fame = fame * m["hetero_odds"] ** self._numbers("hetero") * (self.mentions == 0)
        share = m["handbook_odds"] * unknown / (self._smooth(fame) + 1)
        each = np.interp(self.centre[: self.indexed], _AXIS, share)
        rest = np.full(len(fame) - self.indexed, each.mean() if len(each) else share[0])
        weight: Floats = fame * np.concatenate([each, rest])
        return weight

    def _smooth(self, amounts: Floats) -> Floats:
        """The indexed compounds' amounts per index unit, along the axis."""
        cells = np.minimum(self.centre[: self.indexed] / _STEP + 0.5, len(_AXIS) - 1).clip(0)
        sums = np.bincount(cells.astype(np.int64), amounts[: self.indexed], len(_AXIS))
        reach = np.arange(-60, 61) * _STEP / (_SMOOTHING * self.unit)
        kernel = np.exp(-0.5 * reach**2)
        return np.convolve(sums, kernel / (kernel.sum() * _STEP), "same")
