"""A column's size, and the checks on the numbers that describe a run."""

import math
from dataclasses import astuple, dataclass

import polars as pl

from ...core.errors import UsageError
from ...core.origin import fault
from ...core.peak_frame import finite_numbers
from .equations import capacity


@dataclass(frozen=True)
class ColumnSize:
    """
    >>> print(ColumnSize(30, 0.25, 0.25))
    30 m × 0.25 mm × 0.25 µm
    """

    length_m: float
    diameter_mm: float
    film_um: float

    def __post_init__(self) -> None:
        check_positive(length=self.length_m, diameter=self.diameter_mm, film=self.film_um)
        if self.diameter_mm > 10:
            raise UsageError(f"a diameter of {self.diameter_mm:g} mm is no GC column's; give mm")

    def __str__(self) -> str:
        return "{:g} m × {:g} mm × {:g} µm".format(*astuple(self))

    @property
    def capacity(self) -> float:
        return capacity(self.length_m, self.diameter_mm, self.film_um)


def check_positive(**values: float | None) -> None:
    """Refuse an argument that is given but is no positive number of a sensible size."""
    for name, value in values.items():
        if value is not None and not (math.isfinite(value) and 1e-30 < value < 1e30):
            raise UsageError(f"{name.replace('_', ' ')} must be a positive number, not {value:g}")


def with_positive(peaks: pl.DataFrame, *names: str) -> pl.DataFrame:
    """These columns as numbers, added if absent. Zero means not measured; less is refused."""
    columns = []
    for name in names:
        if name not in peaks.columns:
            columns.append(pl.repeat(None, peaks.height, dtype=pl.Float64, eager=True).alias(name))
            continue
        values = finite_numbers(peaks, name)
        if (values < 0).any():
            raise fault(
                peaks.filter(values < 0), f"{name} {values.filter(values < 0)[0]:g} is negative"
            )
        columns.append(values.replace(0.0, None))
    return peaks.with_columns(columns)
