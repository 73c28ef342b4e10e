"""From J_M and J_T, with their errors, to a mass and a boiling point."""

from typing import NamedTuple

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.units import ZERO_CELSIUS_K
from ...fit.coefficients import curve_of, line_of
from ...fit.equations.alkanes import alkane_mass, boiling_point, boiling_slope
from ...fit.versions import load_correlation
from ...schema.bank_file import BankFile
from .columns import series
from .remarks import flag_range, remark

METHANE = 1.0


class Carbons(NamedTuple):
    """A place on the n-alkane scale, and its standard error."""

    value: Floats
    error: Floats | float


def with_mass(peaks: pl.DataFrame, bank: BankFile, j_m: Carbons) -> pl.DataFrame:
    """Adds ``j_m``, ``mw_estimate`` and ``mw_error``."""
    mass = load_correlation(bank, "mass")
    line, impossible = line_of(mass), ~(j_m.value >= METHANE)
    carbons = np.where(impossible, np.nan, j_m.value)
    peaks = remark(peaks, impossible, "no mass, for J_M comes out below methane's")
    return flag_range(peaks, mass, "j_m", carbons).with_columns(
        j_m=series(carbons),
        mw_estimate=series(alkane_mass(carbons, line.slope, line.intercept)),
        mw_error=series(np.where(impossible, np.nan, line.slope * j_m.error)),
    )


def with_boiling_point(peaks: pl.DataFrame, bank: BankFile, j_t: Carbons) -> pl.DataFrame:
    """Adds ``j_t``, ``tb_estimate_c`` and ``tb_error``, by the curve that spans C5 to C26."""
    correlation = load_correlation(bank, "boiling_point_a05")
    curve = curve_of(correlation)
    tb_k = boiling_point(j_t.value, *curve)
    peaks = remark(peaks, np.isnan(tb_k), f"no boiling point, for J_T is off {correlation.name}")
    return flag_range(
        peaks, correlation, "j_t", np.where(tb_k > 0, j_t.value, np.nan)
    ).with_columns(
        j_t=series(j_t.value),
        tb_estimate_c=series(tb_k - ZERO_CELSIUS_K),
        tb_error=series(boiling_slope(j_t.value, *curve) * j_t.error),
    )
