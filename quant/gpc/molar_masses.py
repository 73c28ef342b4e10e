"""From a GPC curve or slice table to molar-mass averages, distributions and fractions."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import polars as pl

from ...core.errors import UsageError
from ...core.journal import attach, note
from ...etl.tables.options import TableOptions
from ...etl.tables.sources import Source
from ...schema.bank_file import BankFile
from . import request as checks
from .calibration import MassCalibration
from .curve_peaks import curve_peaks
from .distribution import Peak
from .elution import Elution
from .equations import MarkHouwink
from .fractions import check_step, fractions_of, tell_flags
from .obtain import needed, no_calibration, obtain_calibration, require_polymer, volume_scale
from .read import Sample, read_sample
from .request import CalibrationRequest, RegionRequest, Span
from .show_calibration import attach_calibration, calibration_rows
from .slice_peaks import own_masses, slice_peaks
from .slices import Slices
from .store import save_mass_calibration
from .summary import numbered, summarize_peaks, with_differences


class _Measured(NamedTuple):
    peaks: Sequence[Peak]
    pair: MarkHouwink | None
    unit: str


def molar_masses(
    trace: Sample | None,
    bank: BankFile | None = None,
    *,
    coefficients: Sequence[float] | None = None,
    standards: Source | None = None,
    calibration: str | None = None,
    degree: int | None = None,
    calibrated_range: Span | None = None,
    universal: bool = False,
    mark_houwink: Span | None = None,
    standard_mark_houwink: Span | None = None,
    flow: float | None = None,
    flow_marker: Span | None = None,
    baseline: Span | None = None,
    baseline_levels: Span | None = None,
    limits: Span | Sequence[Span] | None = None,
    split: bool = False,
    invert: bool = False,
    compare: Mapping[str, float] | None = None,
    fractions: float | None = None,
    distribution: bool = False,
    save: str | None = None,
    signal: str | None = None,
    table: TableOptions | None = None,
    standards_table: TableOptions | None = None,
) -> pl.DataFrame:
    """A row of averages for each peak, or else its ``fractions`` or its ``distribution``.

    ``trace`` is a file, a frame or a `Trace`; with None, the rows are the calibration's. The
    keywords are the options of ``chrombank gpc``. Only ``calibration`` and ``save`` need a bank.

    >>> slices = pl.DataFrame({"mw": [1000, 3000], "slice_area": [1, 1]})
    >>> molar_masses(slices).select(pl.col("mn", "mw").round()).row(0)
    (1500.0, 2000.0)
    """
    request = CalibrationRequest(
        coefficients,
        standards,
        standards_table,
        calibration,
        degree,
        checks.span_of(calibrated_range, "calibrated-range"),
        universal,
        checks.mark_houwink_of(standard_mark_houwink, "standard-mark-houwink"),
        checks.mark_houwink_of(mark_houwink, "mark-houwink"),
        checks.positive(flow, "flow"),
    )
    asked = RegionRequest(
        checks.pair_of(baseline, "baseline"),
        checks.pair_of(baseline_levels, "baseline-levels"),
        checks.limits_of(limits),
        split,
    )
    marker, given = checks.marker_ratio(flow_marker), checks.compared(compare)
    if checks.positive(fractions, "fractions") and distribution:
        raise UsageError("give --fractions or --distribution, not both")
    of_trace = (
        fractions,
        distribution,
        given,
        baseline,
        limits,
        flow_marker,
        split,
        invert,
        signal,
    )
    if trace is None and any(of_trace):
        raise UsageError("these options need a TRACE: a curve or a slice table")
    curve = obtain_calibration(request, bank)
    if curve is None and (save is not None or flow_marker):
        raise no_calibration()
    if trace is None:
        rows = calibration_rows(curve)
    else:
        sample = read_sample(trace, table or TableOptions(), signal, calibrated=curve is not None)
        found = _measure(_inverted(sample) if invert else sample, curve, request, asked, marker)
        rows = _results(found, curve, marker, given, fractions, distribution)
        curve = curve and replace(curve, unit=found.unit)
    if curve and save is not None:
        note(save_mass_calibration(needed(bank), save, curve))
    return rows


def _inverted(sample: Elution | Slices) -> Elution | Slices:
    if isinstance(sample, Elution):
        return replace(sample, signal=-sample.signal)
    return replace(sample, rows=sample.rows.with_columns(-pl.col("weight")))


def _measure(
    sample: Elution | Slices,
    calibration: MassCalibration | None,
    request: CalibrationRequest,
    asked: RegionRequest,
    marker: float,
) -> _Measured:
    if calibration is None:
        if isinstance(sample, Elution):
            raise no_calibration()
        scale, unit = volume_scale(sample.unit, request.flow, "")
        slices, pair = own_masses(sample, request)
        return _Measured(slice_peaks(slices, None, asked, scale), pair, unit)
    require_polymer(calibration)
    scale, unit = volume_scale(sample.unit, calibration.flow, calibration.unit)
    if isinstance(sample, Slices):
        parts = slice_peaks(sample, calibration, asked, scale * marker)
        return _Measured(parts, calibration.sample, unit)
    curve = replace(sample, volume=sample.volume * scale, unit=unit)
    return _Measured(curve_peaks(curve, calibration, asked, marker), calibration.sample, unit)


def _results(
    found: _Measured,
    calibration: MassCalibration | None,
    marker: float,
    given: Mapping[str, float],
    step: float | None,
    distribution: bool,
) -> pl.DataFrame:
    peaks = found.peaks
    if step:
        check_step(peaks, step)
    averages = summarize_peaks(peaks, calibration, found.pair, marker, found.unit)
    averages = with_differences(averages, given)
    distributions = numbered([peak.table() for peak in peaks])
    attach("gpc_averages", averages)
    attach("gpc_distribution", distributions)
    if calibration:
        attach_calibration(calibration, distributions["volume"].to_list())
    if not step:
        return distributions if distribution else averages
    rows = numbered([fractions_of(peak, step) for peak in peaks])
    tell_flags(rows, peaks)
    return rows
