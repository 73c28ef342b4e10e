"""The probability of every candidate of every peak of one run.

A candidate's weight is a product of factors. Those that depend on the other peaks are refined
over a few rounds, each peak always hearing the others and never itself.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...core.arrays import Floats, Integers, Mask
from ...core.correlation import Correlation
from .company import Company
from .coverage import novelty_factor
from .drift import Chain, Column, Expected
from .echo import Echo, own_odds
from .library import Crowd, Library
from .matching import Order, still_free
from .precedents import Reports
from .shortlist import Shortlist

_ROUNDS = 3


class SecondColumn(NamedTuple):
    ri: Floats
    expected: Expected
    unit: float


@dataclass(frozen=True)
class Run:
    """The peaks in rising order of ``ri``, and what is known of each candidate on its own."""

    ri: Floats
    shortlist: Shortlist
    properties: Floats | float = 1.0
    """The likelihood of a peak's partition or detector values, against an unknown compound's."""
    second: SecondColumn | None = None
    fixed: Mask | None = None
    """The peaks that are known to be their first candidate."""


class Ranking(NamedTuple):
    odds: Floats
    """Of each candidate against all that is not on the peak's shortlist, before `calibrate`."""
    unknown_share: Floats
    """The part of that remainder that is not in the bank."""
    factors: dict[str, Floats]
    drift: Floats
    drift_sd: Floats


def expected_at(library: Library, places: Integers) -> Expected:
    """A place of -1 stands for a compound that the library lacks."""
    return Expected(
        np.where(places < 0, np.nan, library.centre[places]),
        library.scatter[places],
        library.doubt[places],
        library.exact[places],
    )


def calibrate(odds: Floats, model: Correlation) -> tuple[Floats, Floats]:
    """The probability of each candidate, and of none of them.

    >>> plain = Correlation("", "", {"sharpness": 1.0, "trust": 1.0})
    >>> [part.tolist() for part in calibrate(np.array([[6.0, 1.0]]), plain)]
    [[[0.75, 0.125]], [0.125]]
    """
    odds = model["trust"] * odds ** model["sharpness"]
    none = 1 / (1 + odds.sum(axis=1))
    return odds * none[:, None], none


def rank_run(run: Run, library: Library, reports: Reports, chain: Chain) -> Ranking:
    state = _State(run, library, reports, chain)
    for _ in range(_ROUNDS if len(run.ri) > 1 else 0):
        state.match()
        state.learn()
    state.match()
    # The errors are as wide as serves a long run, where each is heard by many peaks.
    m, short = library.model, len(run.ri) ** -0.5
    odds = state.weight() / state.elsewhere[:, None]
    return Ranking(
        m["short_trust"] ** short * odds ** (1 + m["short_sharpness"] * short),
        state.unknown / state.elsewhere,
        state.factors,
        *state.columns["index"].drift(),
    )


class _State:
    """The factors of every candidate's weight, and ``elsewhere``: the weight of none of them."""

    def __init__(self, run: Run, library: Library, reports: Reports, chain: Chain) -> None:
        self.run, self.library, self.chain, self.model = run, library, chain, library.model
        places = run.shortlist.places
        self.free = np.ones(len(run.ri), bool) if run.fixed is None else ~run.fixed
        distinct, numbers = np.unique(places, return_inverse=True)
        self.compounds = numbers.reshape(places.shape)
        self.unreported = library.unreported[places]
        self.reported = library.weight[places] - self.unreported
        self.crowd = library.crowd(run.ri)
        ones = np.ones(places.shape)
        self.factors: dict[str, Floats] = {
            "properties": ones * run.properties * run.shortlist.filled,
            "elsewhere": ones,
        }
        self._cover(np.ones(len(run.ri)))
        self._set_columns(expected_at(library, places))
        self._set_precedents(reports, distinct)

    def _set_columns(self, expected: Expected) -> None:
        run, m = self.run, self.model
        self.columns = {"index": Column(run.ri, expected, self.chain, m, self.library.unit)}
        if run.second:
            ri, on_second, unit = run.second
            self.columns["polar"] = Column(ri, on_second, self.chain, m, unit, m["polar_span"])
        self.factors |= {name: column.likelihood() for name, column in self.columns.items()}
        scale = np.hypot(expected.scatter, expected.doubt)
        self.order = Order(run.ri, expected.centre, scale, m["order_strength"])

    def _set_precedents(self, reports: Reports, distinct: Integers) -> None:
        library, m, listed = self.library, self.model, self.run.shortlist
        claimed = np.bincount(self.compounds.ravel(), self.probability().ravel())
        hint = claimed / np.sqrt(library.mentions[distinct] + 1)
        precedents = reports.precedents(library.ids[distinct], self.compounds, hint)
        self.company = Company(precedents, library.reported[listed.places], library.total, m)
        self.echo = Echo(precedents, self.run.ri, m)
        by_index = library.weight[listed.places] * self.factors["index"] * listed.filled
        usual = (by_index.sum(axis=1) + self.crowd.unknown) / library.total
        usual = np.maximum(usual, self.echo.own_by_chance)
        odds = own_odds(self.echo.own.sum(axis=1), usual, precedents.laboratories, m)
        self.own = self.echo.own * (odds * library.total * self.free)[:, None]
        self._read_echo()

    def weight(self, *without: str) -> Floats:
        weight: Floats = np.prod([f for name, f in self.factors.items() if name not in without], 0)
        return weight

    def probability(self, *without: str) -> Floats:
        weight = self.weight(*without)
        probability: Floats = weight / (weight.sum(axis=1) + self.elsewhere)[:, None]
        return probability

    def match(self) -> None:
        self.factors["elsewhere"] = still_free(
            self.compounds, self.weight("elsewhere"), self.elsewhere, self.factors["elsewhere"]
        )

    def learn(self) -> None:
        """One round. Every update starts from the same beliefs."""
        alone = self.probability("company")
        taken = np.bincount(self.compounds.ravel(), alone.ravel())[self.compounds] - alone
        updates = {
            "company": self.company.factor(alone, taken),
            "order": self.order.factor(self.probability("order")),
        }
        self.echo.learn(self.probability("echo"), self.factors["index"])
        for name, column in self.columns.items():
            column.learn(self.weight(name, "echo" if name == "index" else name), self.elsewhere)
        self._cover(novelty_factor(self._found(), self.crowd, self.free, self.model))
        self.factors |= updates | {name: c.likelihood() for name, c in self.columns.items()}
        self._read_echo()

    def _read_echo(self) -> None:
        index = self.factors["index"]
        own = self.own / (index * self.factors["frequency"] + 1e-30)
        self.factors["echo"] = self.echo.factor(index) + own

    def _found(self) -> Crowd:
        fit, listed = self.weight("frequency", "elsewhere", "company", "order"), self.run.shortlist
        return Crowd(
            (self.reported * fit).sum(axis=1) + listed.rest_reported,
            (self.unreported * fit).sum(axis=1) + listed.rest_unreported * self.crowd.unreported,
            self.crowd.unknown,
        )

    def _cover(self, novelty: Floats) -> None:
        m, crowd, listed, peaks = self.model, self.crowd, self.run.shortlist, len(self.run.ri)
        # A compound that nearly every such run holds has odds far above its share of the peaks.
        presence = np.minimum(self.reported * (peaks - 1) / self.library.total, 3)
        weight = self.reported * (1 + m["presence_gain"] * presence)
        weight += self.unreported * novelty[:, None]
        self.factors["frequency"] = np.where(self.free[:, None], weight, 1)
        others = listed.rest_reported + m["misplaced_odds"] * crowd.reported
        others += listed.rest_unreported * crowd.unreported * novelty
        # Peaks tell each other most if they take their candidates for likelier than they are.
        # `calibrate` takes that back, a little less so for a short run.
        scale = m["remainder_odds"] ** peaks ** -m["remainder_power"] * self.free
        self.unknown: Floats = crowd.unknown * novelty * scale
        self.elsewhere: Floats = self.unknown + others * scale + 1e-15
