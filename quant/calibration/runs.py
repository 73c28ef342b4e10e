"""Standard runs: peak tables whose amounts are listed apart from them."""

from collections.abc import Mapping

import polars as pl

from ...core.errors import DataError
from ...core.journal import note, warn
from ...core.origin import fault
from ...core.peak_frame import holds
from ..checks import listed, with_defaults
from ..matching import (
    KEY,
    has_role,
    name_alike,
    name_by_time,
    name_key,
    usual_times,
    with_keys,
    with_runs_of,
)
from .points import Reading

_FROM_LEVELS = ("amount", "amount_standard", "amount_unit", "weight")
_LEAST_CORRELATION = 0.9
_LEAST_GROWTH = 1.2


def as_levels(levels: pl.DataFrame | Mapping[str, float]) -> pl.DataFrame:
    """A table of standards, from itself or from the amount of every compound by run."""
    if isinstance(levels, pl.DataFrame):
        return levels
    return pl.DataFrame(
        {"run": list(levels), "amount": [float(amount) for amount in levels.values()]},
        {"run": pl.String, "amount": pl.Float64},
    )


def peaks_of_levels(levels: pl.DataFrame, peaks: pl.DataFrame, reading: Reading) -> pl.DataFrame:
    """The peaks of the runs that ``levels`` lists, named alike and with their amounts.

    ``levels`` has ``run`` and ``amount``. With ``name``, and ``rt`` where the runs do not name the
    peak, an amount is that compound's; without, it is that of every peak that grows with it.
    """
    measure, tolerance = reading.measure, reading.tolerance
    levels = _checked(levels, peaks, measure)
    runs = peaks.join(levels, on="run", how="semi", maintain_order="left")
    runs = runs.drop(_FROM_LEVELS, strict=False)
    times = usual_times(runs) | usual_times(levels) | reading.standard_time
    runs = name_by_time(runs, times, tolerance)
    keys = ["run", KEY] if holds(levels, KEY) else ["run"]
    if (twice := levels.filter(~pl.struct(keys).is_first_distinct())).height:
        raise fault(twice, f"run {twice['run'][0]} has two amounts for one compound", "Keep one.")
    if holds(levels, KEY):
        _report_lacking(levels, runs, tolerance)
    else:
        runs = name_alike(runs, measure, tolerance)
    given = levels.select(*keys, *(column for column in _FROM_LEVELS if column in levels.columns))
    runs = runs.join(given, on=keys, how="left", maintain_order="left")
    return runs if holds(levels, KEY) else _without_bystanders(runs, reading)


def _without_bystanders(runs: pl.DataFrame, reading: Reading) -> pl.DataFrame:
    """The solvent, impurities and the internal standard do not have the level's amount."""
    response, standard = pl.col(reading.measure), reading.standard.name if reading.standard else ""
    counted = pl.col(KEY).ne_missing(name_key(standard)) & ~has_role("solvent")
    if holds(runs, KEY):
        counted &= pl.col(KEY).is_not_null()
    grows = (pl.corr("amount", response).fill_nan(0) > _LEAST_CORRELATION) & (
        response.max() > _LEAST_GROWTH * response.min()
    )
    grows = (grows & (2 * pl.len() > runs["run"].n_unique())).over(KEY).fill_null(False)
    if runs.filter(counted & grows).height:
        if (others := runs.filter(counted & ~grows)).height:
            note(f"Not calibrated, as they do not grow with the level: {listed(others['name'])}.")
        counted &= grows
    return runs.with_columns(amount=pl.when(counted).then("amount"))


def _checked(levels: pl.DataFrame, peaks: pl.DataFrame, measure: str) -> pl.DataFrame:
    if not holds(levels, "run"):
        raise fault(
            levels.drop("_row", strict=False),
            f"the standards have no column {measure}",
            f"Give name, amount and {measure}; or run and amount, with the runs' peak tables.",
        )
    levels = with_keys(with_defaults(levels, run=pl.String, amount=pl.Float64))
    levels = with_runs_of(levels, peaks)
    if (absent := levels.join(peaks, on="run", how="anti")).height:
        raise fault(
            absent,
            f"there is no run {absent['run'][0]!r} among the peaks",
            f"The runs are {listed(peaks['run'])}.",
        )
    if holds(levels, KEY) and (bad := levels.filter(pl.col(KEY).is_null())).height:
        raise fault(bad, "the standard has no name", "Name every row, or none.")
    return levels


def _report_lacking(levels: pl.DataFrame, runs: pl.DataFrame, tolerance: float) -> None:
    lacking = levels.join(runs, on=["run", KEY], how="anti", maintain_order="left")
    if (never := lacking.join(runs, on=KEY, how="anti")).height:
        raise DataError(
            f"no standard run has a peak of {listed(never['name'])}",
            remedy=f"Give its time in a column rt; a peak within {tolerance:g} min is taken.",
        )
    for name, run in lacking.filter(pl.col("amount") > 0).select("name", "run").rows():
        warn(f"{name} has no peak in the standard run {run}; that level is left out.")
