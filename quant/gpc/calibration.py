"""From elution volume to molar mass, and back."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.polynomial import Polynomial

from ...core.arrays import Floats
from ...core.errors import DataError
from .equations import MarkHouwink, lg_coil_size, lg_mass_of_coil
from .request import Span

_POSSIBLE_LG_MASS = (-3, 12)
_GRID = 4097


@dataclass(frozen=True, eq=False)
class MassCalibration:
    """A polynomial in the volume: lg M of the standards, or lg([η]·M) if ``universal``."""

    coefficients: tuple[float, ...]
    """The constant first."""
    span: Span | None = None
    """The calibrated range. Beyond it the curve goes on along its tangent."""
    universal: bool = False
    standard: MarkHouwink | None = None
    sample: MarkHouwink | None = None
    unit: str = ""
    """Of the volumes: mL, min, or empty where nothing says which."""
    flow: float | None = None
    points: pl.DataFrame | None = None
    """The standards: ``volume``, ``mass``, and ``observed`` on the polynomial's scale."""

    def fitted(self, volume: Floats) -> Floats:
        """The polynomial, or its tangent."""
        curve, within = Polynomial(self.coefficients), self._within(volume)
        return np.asarray(curve(within) + curve.deriv()(within) * (volume - within))

    def lg_mass(self, volume: Floats) -> Floats:
        """Of the sample's polymer, where both are known; else of the standards'."""
        fitted = self.fitted(volume)
        if self.sample and self.universal:
            return lg_mass_of_coil(fitted, self.sample)
        if self.sample and self.standard:
            return lg_mass_of_coil(lg_coil_size(fitted, self.standard), self.sample)
        return fitted

    def slope(self, volume: Floats) -> Floats:
        """d lg M / dV."""
        slope = np.asarray(Polynomial(self.coefficients).deriv()(self._within(volume)))
        if self.sample and self.universal:
            return slope / (1 + self.sample.alpha)
        if self.sample and self.standard:
            return slope * (1 + self.standard.alpha) / (1 + self.sample.alpha)
        return slope

    def volume_at(self, lg_mass: Floats, limits: Span) -> Floats:
        """The inverse, between limits over which the curve falls."""
        grid = np.linspace(limits[1], limits[0], _GRID)
        volume = np.interp(lg_mass, self.lg_mass(grid), grid)
        newton = (self.lg_mass(volume) - lg_mass) / self.slope(volume)
        step = grid[0] - grid[1]
        return np.clip(volume - np.clip(newton, -step, step), *limits)

    def turning_point(self, limits: Span) -> float | None:
        """The first volume between the limits at which the mass does not fall."""
        low, high = self._within(np.array(limits))
        if self.slope(np.array([low]))[0] >= 0:
            return limits[0]
        roots = map(complex, Polynomial(self.coefficients).deriv().roots().tolist())
        turns = [r.real for r in roots if abs(r.imag) < 1e-6 and low <= r.real <= high]
        return min(turns, default=None)

    def check(self, limits: Span) -> None:
        """Refuse limits between which a volume does not stand for one possible mass."""
        between = f"between {limits[0]:.5g} and {limits[1]:.5g}"
        if (turn := self.turning_point(limits)) is not None:
            raise DataError(
                f"the calibration is not monotonic {between}: the mass does not fall at {turn:.5g}",
                remedy="Narrow --limits or --calibrated-range, or lower --degree."
                if self.points is not None
                else "Give the constant first, and --calibrated-range or narrower --limits.",
            )
        highest, lowest = self.lg_mass(np.array(limits))
        if not _POSSIBLE_LG_MASS[0] < lowest < highest < _POSSIBLE_LG_MASS[1]:
            raise DataError(
                f"the calibration gives lg M from {highest:.3g} to {lowest:.3g} {between}",
                remedy="Check the order of the coefficients, --flow, --time-unit and --limits.",
            )

    def _within(self, volume: Floats) -> Floats:
        return np.clip(volume, *self.span) if self.span else volume
