"""The three methods that give amounts: external standard, internal standard and addition."""

from dataclasses import replace

import polars as pl

from ..core.errors import DataError, UsageError
from ..core.journal import note
from ..core.origin import file_of
from ..core.peak_frame import holds
from .analytes import CURVE, find_analytes, with_curves
from .by_curves import read_from_curves, warn_of_limits
from .calibration.calibration import Calibration, Conditions
from .calibration.obtain import from_standards, saved_calibration, split_runs
from .calibration.points import Reading, in_one_unit
from .calibration.tables import attach_curves
from .checks import listed, with_defaults
from .doubts import with_overlaps
from .exclusion import without_excluded
from .flags import UNCALIBRATED, with_flag
from .internal_standard import AMOUNT, AREA, PLACE, marked_standard, pair_with_standard
from .matching import AT, KEY, Target, has_role, name_by_time
from .naming import name_peaks
from .request import Request
from .samples import AMOUNTS, in_the_sample
from .spiking import addition_amounts

_RESULT = ("amount", "amount_sd", "amount_ci", "unit", "flag", "lod", "loq", "factor_source")


def amounts(peaks: pl.DataFrame, request: Request) -> tuple[pl.DataFrame, list[str]]:
    """The samples' amounts, and the columns that make up the result."""
    method = {"external": _external, "internal": _internal, "addition": addition_amounts}[
        request.method
    ]
    rows, unit, columns = method(with_overlaps(peaks), request)
    rows = in_the_sample(
        with_defaults(rows, **dict.fromkeys(AMOUNTS, pl.Float64)), unit, request.to_unit
    )
    warn_of_limits(rows)
    return rows, [*_RESULT, *columns]


def _external(peaks: pl.DataFrame, request: Request) -> tuple[pl.DataFrame, str | None, list[str]]:
    standards = request.standards
    if standards is None and request.calibration is None:
        marked = has_role("standard", "calibration") & pl.col("amount").is_not_null()
        standards = with_defaults(peaks, amount=pl.Float64).filter(marked)
        if standards.is_empty():
            raise UsageError(
                "the method external needs standards",
                remedy="Add --standards FILE, --level RUN=AMOUNT or --calibration NAME.",
            )
        peaks = peaks.join(standards, on=AT, how="anti", maintain_order="left")
    peaks, calibration = _calibrated(peaks, standards, request, request.reading)
    peaks = _analytes(peaks, calibration, request)
    rows = read_from_curves(
        without_excluded(peaks, request.exclusion), peaks, calibration, request.model
    )
    return with_flag(rows, pl.col(CURVE).is_null(), UNCALIBRATED), calibration.conditions.unit, []


def _internal(peaks: pl.DataFrame, request: Request) -> tuple[pl.DataFrame, str | None, list[str]]:
    reading = request.reading
    if reading.standard is None and request.calibration is None:
        reading = replace(reading, standard=_marked(peaks, request.standards))
    peaks, calibration = _calibrated(peaks, request.standards, request, reading)
    conditions = calibration.conditions
    standard = reading.standard or Target(conditions.internal_standard or "", None)
    peaks = name_by_time(peaks, reading.standard_time, reading.tolerance)
    peaks, unit = in_one_unit(_analytes(peaks, calibration, request), conditions.unit)
    rows = pair_with_standard(peaks, standard, reading.measure)
    rows = without_excluded(rows, request.exclusion)
    if calibration.curves:
        rows = read_from_curves(rows, peaks, calibration, request.model)
    rows = _with_predicted(rows, peaks, request, unit, required=not calibration.curves)
    return rows, unit, ["factor", "factor_rsd", AREA, AMOUNT]


def _marked(peaks: pl.DataFrame, standards: pl.DataFrame | None) -> Target:
    """The internal standard, where no option names it."""
    if holds(peaks, AREA):
        return Target("", None)
    if found := marked_standard(peaks) or (standards is not None and marked_standard(standards)):
        return found
    raise DataError(
        "no peak is marked as the internal standard",
        file=file_of(peaks),
        remedy="Add --internal-standard NAME, or give its rows the role `standard`.",
    )


def _calibrated(
    peaks: pl.DataFrame, standards: pl.DataFrame | None, request: Request, reading: Reading
) -> tuple[pl.DataFrame, Calibration]:
    """The peaks of the samples, and the curves to read them from."""
    if request.calibration is not None:
        bank, internal = request.needed_bank(), request.method == "internal"
        calibration = saved_calibration(bank, request.calibration, reading, internal=internal)
    elif standards is not None:
        standards, peaks = split_runs(standards, peaks, reading)
        calibration = from_standards(standards, reading, request.model)
    else:
        name = reading.standard.name if reading.standard else ""
        return peaks, Calibration({}, Conditions(unit=reading.unit, internal_standard=name), "")
    if peaks.is_empty():
        raise DataError("every run is a standard", remedy="Add the peak tables of the samples.")
    attach_curves(calibration, request.model)
    return peaks, calibration


def _analytes(peaks: pl.DataFrame, calibration: Calibration, request: Request) -> pl.DataFrame:
    tolerance = request.reading.tolerance
    peaks = find_analytes(peaks, calibration, tolerance, request.bank, request.naming)
    return with_curves(peaks, calibration, tolerance)


def _with_predicted(
    rows: pl.DataFrame, peaks: pl.DataFrame, request: Request, unit: str | None, *, required: bool
) -> pl.DataFrame:
    """Amounts from response factors for the peaks that have no curve, where that is possible."""
    rest = rows.filter(pl.col(CURVE).is_null())
    if not required:
        rest = with_defaults(rest, ri=pl.Float64).filter(pl.coalesce(KEY, "ri").is_not_null())
    if required or rest.height:
        try:
            found = _predicted(rest, peaks, request, unit)
        except (DataError, UsageError) as error:
            if required:
                raise
            names = listed(rest["name"].fill_null("unnamed peaks"))
            note(f"No amounts for {names}, which have no standards: {error.cause}.")
        else:
            others = rows.filter(
                pl.col(CURVE).is_not_null() | ~pl.col(AT).is_in(found[AT].implode())
            )
            rows = pl.concat([found, others], how="diagonal_relaxed").sort(AT, maintain_order=True)
    return with_flag(
        rows, pl.col(CURVE).is_null() & pl.col("factor_source").is_null(), UNCALIBRATED
    )


def _predicted(
    rows: pl.DataFrame, peaks: pl.DataFrame, request: Request, unit: str | None
) -> pl.DataFrame:
    from .predicted import by_predicted_factors, check_predictable

    if rows.is_empty():
        raise DataError("there is no peak but the internal standard", file=file_of(peaks))
    check_predictable(rows)
    from .factors.assign import with_factors

    bank = request.needed_bank()
    with bank.read():
        peaks, candidates = name_peaks(peaks, bank, request.naming)
        used = pl.col(AT).is_in(pl.concat([rows[AT], rows[PLACE]]).implode())
        factors = with_factors(
            peaks.filter(used), candidates.filter(used), bank, request.naming.phase
        )
    measure, alpha = request.reading.measure, request.model.alpha
    return by_predicted_factors(rows, factors, measure, unit, request.area_rsd, alpha)
