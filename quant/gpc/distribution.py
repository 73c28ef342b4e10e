"""One peak's distribution of molar mass: continuous from a curve, or discrete from slices."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np
import polars as pl
from numpy.polynomial import Polynomial, legendre

from ...core.arrays import Floats
from .averages import mass_averages
from .baseline import Baseline
from .calibration import MassCalibration
from .elution import Elution
from .equations import MarkHouwink
from .request import Span
from .slices import widths

_GAUSS_NODES, _GAUSS_WEIGHTS = legendre.leggauss(2)
_FEWEST_CELLS = 256
_CROWN = 0.95
"""A parabola through the points above this share of the height places the top."""


@dataclass(frozen=True, eq=False)
class CurvePeak:
    """The signal above a baseline, between limits. Negative signal counts as it is."""

    curve: Elution
    baseline: Baseline
    limits: Span
    calibration: MassCalibration
    noise: float

    @property
    def mass_range(self) -> Span:
        highest, lowest = 10 ** self.calibration.lg_mass(np.array(self.limits))
        return float(lowest), float(highest)

    def portions(self, cuts: Floats | None = None) -> tuple[Floats, Floats]:
        """Masses and their weights, of which none straddles one of the masses in ``cuts``."""
        edges = [self._points(), np.linspace(*self.limits, _FEWEST_CELLS + 1)]
        if cuts is not None:
            edges.append(self.calibration.volume_at(np.log10(cuts), self.limits))
        volume, weight = self._integrate(np.unique(np.concatenate(edges)))
        return 10 ** self.calibration.lg_mass(volume.ravel()), weight.ravel()

    def averages(self, pair: MarkHouwink | None) -> dict[str, float]:
        top = 10 ** self.calibration.lg_mass(np.array([self._top()]))
        return mass_averages(*self.portions(), pair) | {"mp": float(top[0])}

    def shaken(self) -> list["CurvePeak"]:
        """The peak with each end of its baseline raised or lowered by the noise."""
        moves = product((-self.noise, self.noise), repeat=2)
        return [replace(self, baseline=self.baseline.moved(*move)) for move in moves]

    def table(self) -> pl.DataFrame:
        """The differential and cumulative distributions, at the curve's own points."""
        volume = self._points()
        areas = np.append(0, self._integrate(volume)[1].sum(axis=1)[::-1].cumsum())
        volume = volume[::-1]
        density = self._net(volume) / -self.calibration.slope(volume) / areas[-1]
        return _table(volume, self.calibration.lg_mass(volume), density, areas / areas[-1])

    def open_ends(self) -> float:
        """The higher of the signals at the two limits, as a share of the peak's height."""
        net = self._net(self._points())
        return float((max(net[0], net[-1]) - 3 * np.nan_to_num(self.noise)) / net.max())

    def runs_off(self) -> bool:
        """Whether the curve itself begins or ends on the peak's flank, and not on a baseline."""
        limits, inwards = np.array(self.limits), np.array([1, -1]) * np.ptp(self.limits)
        at_edge = abs(limits - self.curve.span) < 0.01 * abs(inwards)
        steep = self._net(limits + 0.05 * inwards) > 0.1 * self._net(self._points()).max()
        return bool((at_edge & steep).any())

    def stands_on_flank(self) -> bool:
        """Whether the signal goes on falling past an end of the baseline that is also a limit."""
        limits, step = np.array(self.limits), np.array([1, -1]) * 0.05 * np.ptp(self.limits)
        least = 0.05 * self._net(self._points()).max()
        at_end = abs(limits - self.baseline.ends) < abs(step)
        beyond = self._net(np.clip(limits - step, *self.curve.span))
        return bool((at_end & (self._net(limits + step) > least) & (beyond < -least)).any())

    def _net(self, volume: Floats) -> Floats:
        return self.curve.at(volume) - self.baseline.at(volume)

    def _points(self) -> Floats:
        start, stop = self.limits
        volume = self.curve.volume
        return np.concatenate([[start], volume[(volume > start) & (volume < stop)], [stop]])

    def _integrate(self, edges: Floats) -> tuple[Floats, Floats]:
        """Gauss's points and their shares of the area, a row for each cell."""
        half = np.diff(edges)[:, None] / 2
        volume = edges[:-1, None] + half * (1 + _GAUSS_NODES)
        return volume, self._net(volume) * half * _GAUSS_WEIGHTS

    def _top(self) -> float:
        volume = self._points()
        net = self._net(volume)
        top = int(net.argmax())
        if top in (0, len(net) - 1):
            return float(volume[top])
        low = np.flatnonzero(net < _CROWN * net[top])
        crown = slice(low[low < top].max(initial=0), low[low > top].min(initial=len(net)) + 1)
        parabola = Polynomial.fit(volume[crown], net[crown], 2)
        if parabola.coef[2] >= 0:
            return float(volume[top])
        return float(np.clip(parabola.deriv().roots()[0], volume[crown][0], volume[crown][-1]))


@dataclass(frozen=True, eq=False)
class SlicePeak:
    """``rows`` are those of `Slices`, by rising mass."""

    rows: pl.DataFrame

    @property
    def mass_range(self) -> Span:
        return self.rows["mass"][0], self.rows["mass"][-1]

    def portions(self, cuts: Floats | None = None) -> tuple[Floats, Floats]:
        """A slice has one mass, so no cut divides it."""
        return self.rows["mass"].to_numpy(), self.rows["weight"].to_numpy()

    def averages(self, pair: MarkHouwink | None) -> dict[str, float]:
        mass, weight = self.portions()
        axis = self.rows["volume"].to_numpy() if "volume" in self.rows else np.log10(mass)
        top = (weight / widths(axis)).argmax()
        return mass_averages(mass, weight, pair) | {"mp": float(mass[top])}

    def table(self) -> pl.DataFrame:
        """The cumulative share counts the whole of each slice."""
        mass, weight = self.portions()
        share, lg_mass = weight / weight.sum(), np.log10(mass)
        volume = self.rows["volume"].to_numpy() if "volume" in self.rows else mass * np.nan
        return _table(volume, lg_mass, share / widths(lg_mass), share.cumsum()).fill_nan(None)


Peak = CurvePeak | SlicePeak


def _table(volume: Floats, lg_mass: Floats, density: Floats, cumulative: Floats) -> pl.DataFrame:
    return pl.DataFrame(
        {
            "volume": volume,
            "mass": 10**lg_mass,
            "lg_mass": lg_mass,
            "dw_dlogm": density,
            "cumulative": cumulative,
        }
    )
