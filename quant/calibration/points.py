"""From a table of standards to the points of their curves."""

from dataclasses import dataclass

import polars as pl

from ...core.errors import DataError
from ...core.journal import note, warn
from ...core.origin import fault, file_of
from ...core.peak_frame import holds
from ..checks import check_column, listed, with_defaults
from ..internal_standard import AMOUNT, AREA, pair_with_standard
from ..matching import (
    CROWDED,
    KEY,
    Target,
    name_alike,
    name_by_time,
    name_key,
    usual_times,
    with_keys,
)
from ..options import RT_TOLERANCE_MIN
from ..units import unit_ratio
from .calibration import Conditions


@dataclass(frozen=True)
class Reading:
    """How to read peaks: by area or height, against which internal standard, in what unit."""

    measure: str = "area"
    standard: Target | None = None
    internal_amount: float | None = None
    unit: str | None = None
    tolerance: float = RT_TOLERANCE_MIN

    @property
    def standard_time(self) -> dict[str, float]:
        """The internal standard's time by its name, if the user gave one."""
        if self.standard is None or self.standard.rt is None:
            return {}
        return {self.standard.name: self.standard.rt}


def standard_points(table: pl.DataFrame, reading: Reading) -> tuple[pl.DataFrame, Conditions]:
    """The standards with ``name``, ``amount`` and ``response``, and what they have in common."""
    table = name_by_time(_typed(table, reading.measure), reading.standard_time, reading.tolerance)
    table = _named(table, reading)
    table, unit = in_one_unit(table, reading.unit)
    times, internal_amount = usual_times(table), None
    if reading.standard is not None:
        table, internal_amount = _as_ratios(table, reading.standard, reading)
    else:
        table = table.with_columns(response=reading.measure)
    points = _with_amounts(table, reading.measure)
    standard = reading.standard.name if reading.standard else None
    kept = {*points[KEY], name_key(standard or "")}
    times = {name: rt for name, rt in times.items() if name_key(name) in kept}
    if holds(points, "rt") and not holds(points, KEY):
        times[""] = points.select(pl.median("rt")).item()
    for name, run in points.filter(pl.col("flag").str.contains(CROWDED))["name", "run"].rows():
        warn(f"Several peaks of the standard run {run} could be {name}; the nearest is taken.")
    area_unit = None if reading.standard else one_area_unit(points)
    return points, Conditions(reading.measure, area_unit, unit, standard, internal_amount, times)


def one_area_unit(rows: pl.DataFrame) -> str | None:
    """The unit of areas that are compared directly, which must be the same for all."""
    units = sorted(rows["area_unit"].drop_nulls().unique()) if holds(rows, "area_unit") else []
    if len(units) > 1:
        raise DataError(
            f"areas in {listed(units)} cannot be compared",
            remedy="Export or integrate every run in the same way.",
        )
    return str(units[0]) if len(units) else None


def in_one_unit(table: pl.DataFrame, asked: str | None) -> tuple[pl.DataFrame, str | None]:
    """Amounts in the ``asked`` unit, else in the first that the column ``amount_unit`` names."""
    if not holds(table, "amount_unit"):
        return table, asked
    stated = table["amount_unit"].drop_nulls().unique(maintain_order=True).to_list()
    unit = asked or stated[0]
    ratios = {other: unit_ratio(other, unit) for other in stated}
    for other, ratio in ratios.items():
        if ratio is None:
            rows = table.filter(pl.col("amount_unit") == other)
            raise fault(rows, f"{other} cannot be converted to {unit}", "Give all in one unit.")
    factor = pl.col("amount_unit").replace_strict(ratios, default=1.0, return_dtype=pl.Float64)
    amounts = [column for column in ("amount", AMOUNT) if holds(table, column)]
    return table.with_columns(pl.col(amounts).cast(pl.Float64) * factor), unit


def _typed(table: pl.DataFrame, measure: str) -> pl.DataFrame:
    if table.is_empty():
        raise DataError("the table of standards has no rows")
    for column in ("amount", measure):
        if not holds(table, column):
            raise DataError(
                f"the standards have no column {column}",
                file=file_of(table),
                remedy=f"If it has another header, add --column {column}=HEADER; for quantify, "
                "--standards-column.",
            )
    table = with_defaults(
        table, amount=pl.Float64, run=pl.String, flag=pl.String, **{measure: pl.Float64}
    )
    return with_keys(table)


def _named(table: pl.DataFrame, reading: Reading) -> pl.DataFrame:
    """Whole runs with several unnamed peaks are matched by retention time."""
    timed = table.drop_nulls(["rt", "run"])
    several = (pl.col("rt").max() - pl.col("rt").min()).over("run") > reading.tolerance
    if table[KEY].null_count() and timed["run"].n_unique() > 1 and timed.filter(several).height:
        table = name_alike(table, reading.measure, reading.tolerance)
        if strays := table.drop_nulls("amount")[KEY].null_count():
            note(f"Left out {strays} peaks of the standards that match none of the strongest run.")
        return table.drop_nulls(KEY)
    unnamed = table.filter(pl.col(KEY).is_null() & pl.col("amount").is_not_null())
    if unnamed.height and holds(table, KEY):
        raise fault(unnamed, "the standard has no name", "Name every row, or none.")
    return table


def _as_ratios(
    table: pl.DataFrame, standard: Target, reading: Reading
) -> tuple[pl.DataFrame, float | None]:
    """Response ratios, against amounts scaled to the usual amount of internal standard."""
    if not holds(table, AREA) and table["run"].n_unique() == 1:
        table = _with_runs_by_order(table, standard)
    paired = pair_with_standard(table, standard, reading.measure)
    paired = paired.with_columns(
        pl.col(AMOUNT).fill_null(pl.lit(reading.internal_amount, pl.Float64)),
        response=pl.col(reading.measure) / pl.col(AREA),
    )
    if not holds(paired, AMOUNT):
        return paired, None
    check_column(paired, AMOUNT, zero=False)
    usual = float(paired.select(pl.median(AMOUNT)).item())
    return paired.with_columns(pl.col("amount") * (usual / pl.col(AMOUNT))), usual


def _with_runs_by_order(table: pl.DataFrame, standard: Target) -> pl.DataFrame:
    """With no runs named, each compound's first row is of the first run, and so on."""
    counts = table.group_by(KEY).len()
    if counts["len"].n_unique() > 1 or name_key(standard.name) not in counts[KEY]:
        raise DataError(
            f"the internal standard {standard.name} is not there for every level of the standards",
            file=file_of(table),
            remedy="Give it a row in each run and add a column `run`, or add `area_standard`.",
        )
    return table.with_columns(run=pl.int_range(1, pl.len() + 1).over(KEY).cast(pl.String))


def _with_amounts(table: pl.DataFrame, measure: str) -> pl.DataFrame:
    """The compounds that have amounts. Other peaks of a standard run are no standards."""
    points = table.filter(pl.col("amount").is_not_null().any().over(KEY))
    if points.is_empty():
        raise DataError("the standards hold no compound to calibrate", file=file_of(table))
    check_column(points, "amount")
    check_column(points, measure)
    return points
