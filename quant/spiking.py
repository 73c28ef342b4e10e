"""Gathering the runs of a standard addition, however the added amounts were given."""

import polars as pl

from ..core.errors import DataError, UsageError
from ..core.journal import note
from ..core.origin import file_of
from ..core.peak_frame import holds
from .addition import by_addition
from .calibration.points import in_one_unit, one_area_unit
from .calibration.runs import peaks_of_levels
from .checks import check_column, listed, with_defaults
from .exclusion import without_excluded
from .internal_standard import AREA, marked_standard, pair_with_standard
from .matching import AT, KEY, name_alike, name_by_time, usual_times, with_keys
from .request import Request
from .samples import FACTS


def addition_amounts(
    peaks: pl.DataFrame, request: Request
) -> tuple[pl.DataFrame, str | None, list[str]]:
    """A row a sample and compound, the unit of its amounts, and the method's own columns."""
    reading = request.reading
    if not request.model.is_plain:
        raise UsageError("standard addition takes the plain straight line, with no weights")
    points, unit = in_one_unit(_spiked(peaks, request), reading.unit)
    response = pl.col(reading.measure)
    if standard := reading.standard or marked_standard(points):
        points = pair_with_standard(points, standard, reading.measure)
        response /= pl.col(AREA)
    else:
        one_area_unit(points)
    points = without_excluded(points, request.exclusion).rename({"amount": "_added"})
    spiked = (pl.col("_added") > 0).any().over("sample", KEY)
    if (plain := points.filter(~spiked)).height and points.filter(spiked).height:
        note(f"Nothing was added to {listed(plain['name'].fill_null('unnamed peaks'))}.")
        points = points.filter(spiked)
    check_column(points, reading.measure)
    if points["_added"].has_nulls():
        note("A run with no added amount is taken to be the sample as it is.")
    points = points.with_columns(added=pl.col("_added").fill_null(0), response=response)
    return by_addition(points, request.model), unit, ["n", "intercept", "slope", "residual_sd"]


def _spiked(peaks: pl.DataFrame, request: Request) -> pl.DataFrame:
    """The peaks of the series, named alike, with what was added to each as ``amount``."""
    reading, levels = request.reading, request.standards
    peaks = name_by_time(peaks, reading.standard_time, reading.tolerance)
    if levels is not None and holds(levels, reading.measure):
        return _with_table_of_additions(peaks, levels, request)
    if levels is not None:
        listed_runs = peaks_of_levels(levels, peaks, reading)
        unspiked = peaks.join(listed_runs, on="run", how="anti", maintain_order="left")
        peaks = pl.concat(
            [unspiked.drop("amount", strict=False), listed_runs], how="diagonal_relaxed"
        )
    elif holds(peaks, "added"):
        peaks = peaks.with_columns(amount="added")
    elif not holds(peaks, "amount"):
        raise UsageError(
            "the method addition needs the added amounts",
            remedy="Give the peaks a column `added`, or add --level RUN=AMOUNT for each run.",
        )
    if not holds(peaks, "sample") and _each_run_is_a_series(peaks):
        peaks = peaks.with_columns(sample="run")
    mixed = peaks["run"].is_duplicated().any() or holds(peaks, KEY)
    if mixed and peaks["run"].n_unique() > 1 and holds(peaks, "rt"):
        peaks = name_alike(peaks, reading.measure, reading.tolerance).drop_nulls(KEY)
    return peaks.sort(AT)


def _each_run_is_a_series(peaks: pl.DataFrame) -> bool:
    """So it is where a table's one column of labels names samples rather than injections."""
    compound = (
        pl.col("rt").round(0) if holds(peaks, "rt") and not holds(peaks, KEY) else pl.col(KEY)
    )
    levels = peaks.group_by("run", compound).agg(pl.n_unique("amount"))["amount"]
    return peaks["run"].n_unique() > 1 and bool((levels > 2).any())


def _with_table_of_additions(
    peaks: pl.DataFrame, additions: pl.DataFrame, request: Request
) -> pl.DataFrame:
    """The sample as it is, and after it a table of its spiked portions."""
    if peaks["sample"].n_unique() > 1 or (
        not holds(peaks, "sample") and peaks["run"].n_unique() > 1
    ):
        raise DataError(
            "one table of additions cannot serve several samples",
            file=file_of(peaks),
            remedy="Give replicates one name in a column `sample`, or quantify each sample apart.",
        )
    measure = request.reading.measure
    additions = with_keys(with_defaults(additions, amount=pl.Float64, **{measure: pl.Float64}))
    peaks = name_by_time(peaks, usual_times(additions), request.reading.tolerance)
    if not holds(additions, KEY) and peaks[KEY].n_unique() == 1:
        additions = additions.drop("name", KEY).join(peaks.select("name", KEY).head(1), how="cross")
    facts = peaks.select("sample", *FACTS).head(1)
    spiked = additions.drop(facts.columns, strict=False).join(facts, how="cross")
    same = [KEY, "amount", measure]  # the table may hold the sample's own row too
    plain = peaks.with_columns(amount=0.0)
    spiked = spiked.join(plain, on=same, how="anti", nulls_equal=True, maintain_order="left")
    return with_keys(pl.concat([plain, spiked], how="diagonal_relaxed"))
