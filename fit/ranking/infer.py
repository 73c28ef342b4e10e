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
from .coverage import coverage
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
    return Ranking(
        state.weight() / state.elsewhere[:, None],
        state.unknown / state.elsewhere,
        state.factors,
        *state.columns["index"].drift(),
    )


class _State:
    def __init__(self, run: Run, library: Library, reports: Reports, chain: Chain) -> None:
        self.run, self.library, self.chain = run, library, chain
        m = self.model = library.model
        places, filled = run.shortlist.places, run.shortlist.filled
        self.free = np.ones(len(run.ri), bool) if run.fixed is None else ~run.fixed
        distinct, numbers = np.unique(places, return_inverse=True)
        self.compounds = numbers.reshape(places.shape)
        self.parts = [part[places] for part in (library.common, library.rare, library.unreported)]
        self.crowd = library.crowd(run.ri)
        expected = expected_at(library, places)
        self.columns = {"index": Column(run.ri, expected, m, library.unit)}
        if second := run.second:
            self.columns["polar"] = Column(
                second.ri, second.expected, m, second.unit, 1 / m["polar_span"]
            )
        for column in self.columns.values():
            column.start(chain)
        ones = np.ones(places.shape)
        self.factors: dict[str, Floats] = {
            "properties": ones * run.properties * filled,
            "elsewhere": ones,
        }
        self._cover(np.ones(len(run.ri)), np.ones(len(run.ri)))
        self._read_columns()
        hint = np.bincount(self.compounds.ravel(), self.probability().ravel())
        precedents = reports.precedents(
            library.ids[distinct], self.compounds, hint / np.sqrt(library.mentions[distinct] + 1)
        )
        self.company = Company(precedents, library.reported[places], library.total, m)
        self.echo = Echo(precedents, run.ri, m)
        by_index = self.factors["frequency"] * self.factors["index"] * filled
        usual = (by_index.sum(axis=1) + self.elsewhere) / library.total
        odds = own_odds(self.echo.own.sum(axis=1), usual, precedents.laboratories, m)
        self.own = self.echo.own * (odds * library.total * self.free)[:, None]
        self._read_echo()
        scale = np.hypot(expected.scatter, expected.doubt)
        self.order = Order(run.ri, expected.centre, scale, m["order_strength"])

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
            span = self.model["polar_span"] if name == "polar" else 1
            weight = self.weight(name, "echo" if name == "index" else name)
            column.learn(self.chain, weight * span, self.elsewhere)
        self._cover(*coverage(self._found(), self.crowd, self.free.astype(float), self.model))
        self._read_columns()
        self.factors |= updates
        self._read_echo()

    def _read_echo(self) -> None:
        index = self.factors["index"]
        own = self.own / (index * self.factors["frequency"] + 1e-30)
        self.factors["echo"] = self.echo.factor(index) + own

    def _read_columns(self) -> None:
        for name, column in self.columns.items():
            span = self.model["polar_span"] if name == "polar" else 1
            self.factors[name] = column.likelihood() * span

    def _rest(self) -> tuple[Floats, Floats]:
        """The weight of the bank's reported and unreported compounds that are off the shortlist."""
        listed, crowd = self.run.shortlist, self.crowd
        return listed.rest_reported, listed.rest_unreported * crowd.unreported

    def _found(self) -> Crowd:
        fit = self.weight("frequency", "elsewhere", "company", "order")
        common, rare, unreported = ((part * fit).sum(axis=1) for part in self.parts)
        rest, rest_unreported = self._rest()
        return Crowd(common, rare + rest, unreported + rest_unreported, self.crowd.unknown)

    def _cover(self, rare: Floats, new: Floats) -> None:
        m, crowd, peaks = self.model, self.crowd, len(self.run.ri)
        common, seldom, unreported = self.parts
        reported = common + seldom * rare[:, None]
        # A compound that nearly every such run holds has odds far above its share of the peaks.
        presence = np.minimum((common + seldom) * (peaks - 1) / self.library.total, 3)
        weight = reported * (1 + m["presence_gain"] * presence) + unreported * new[:, None]
        self.factors["frequency"] = np.where(self.free[:, None], weight, 1)
        rest, rest_unreported = self._rest()
        misplaced = m["misplaced_odds"] * (crowd.common + crowd.rare * rare)
        # Stands in, for a few peaks, for what many would have shown of coverage and company.
        scale = m["short_odds"] ** peaks ** -m["short_power"] * self.free
        self.unknown: Floats = crowd.unknown * new * scale
        others = (rest * rare + rest_unreported * new + misplaced) * scale
        self.elsewhere: Floats = self.unknown + others + 1e-15
