"""Composition by normalisation, ``w_i = k_i·S_i / Σ k·S``, with equal or with known factors."""

import polars as pl

from ..core.journal import warn
from ..core.origin import fault
from .checks import check_column, listed
from .flags import NOT_COUNTED, with_flag
from .fractions import GUESS_RSD, SCALE_RSD, hypot, with_fraction

EQUAL = "taken as equal"
"""The ``factor_source`` where no response factor is used."""


def with_percent(peaks: pl.DataFrame, measure: str, area_rsd: float) -> pl.DataFrame:
    """Add ``area_percent`` or ``height_percent`` and its deviation."""
    check_signal(peaks, measure)
    blank = pl.col(measure).is_null()
    if (lacking := peaks.filter(blank)).height:
        warn(f"Peak {listed(lacking['peak'])} has no {measure}, and is not counted.")
        peaks = with_flag(peaks, blank, NOT_COUNTED)
    name = f"{measure}_percent"
    rows = with_fraction(peaks, name, pl.col(measure), pl.lit(area_rsd))
    return rows.with_columns(pl.col(name, f"{name}_sd") * 100)


def by_equal_factors(peaks: pl.DataFrame, measure: str, area_rsd: float) -> pl.DataFrame:
    """The share of the signal as a mass fraction, whose error includes the unknown factors."""
    rows = with_percent(peaks, measure, area_rsd).with_columns(
        factor_rsd=GUESS_RSD, factor_source=pl.lit(EQUAL)
    )
    return with_fraction(rows, "mass_fraction", pl.col(measure), hypot("factor_rsd", area_rsd))


def by_factors(peaks: pl.DataFrame, measure: str, area_rsd: float) -> pl.DataFrame:
    """Mass and mole fractions of peaks that have factors. Moles need every mass of the run."""
    mass, rsd = pl.col(measure) * pl.col("factor"), hypot("factor_rsd", area_rsd)
    moles = pl.when(pl.col("mw").is_not_null().all().over("run")).then(mass / pl.col("mw"))
    rows = with_percent(peaks, measure, area_rsd).with_columns(_moles=moles)
    rows = with_fraction(rows, "mass_fraction", mass, rsd, shared=True)
    rows = with_fraction(rows, "mole_fraction", pl.col("_moles"), hypot(rsd, "mw_rsd"), shared=True)
    return rows.with_columns(factor_rsd=hypot("factor_rsd", SCALE_RSD))


def check_signal(peaks: pl.DataFrame, column: str) -> None:
    """No response is negative, and every run has some."""
    check_column(peaks, column, empty=True)
    if (silent := peaks.filter(pl.col(column).sum().over("run") == 0)).height:
        raise fault(silent, f"every {column} of run {silent['run'][0]} is 0")
