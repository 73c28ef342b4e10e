"""The baseline and limits of each peak, as given or as found."""

from functools import cache

import numpy as np

from ...core.errors import DataError
from ...core.journal import note, warn
from .baseline import Baseline, baseline_on
from .calibration import MassCalibration
from .elution import Elution
from .request import RegionRequest, Span
from .search import Region, find_regions, split_region
from .survey import Survey, survey_of


def choose_regions(
    curve: Elution, calibration: MassCalibration, asked: RegionRequest, marker: float, noise: float
) -> list[Region]:
    """``curve`` is corrected by ``marker`` already, as are the limits, but not a given baseline."""

    @cache
    def survey() -> Survey:
        return survey_of(curve, noise)

    given = _given_baseline(curve, asked, marker)
    if asked.limits:
        spans = [_on_curve(curve, limits) for limits in asked.limits]
        regions = [
            Region(given or survey().baseline_around(*map(survey().index, limits)), limits)
            for limits in spans
        ]
    else:
        regions = find_regions(curve, survey(), calibration, given)
    if not (given and asked.limits):
        _tell_found(regions, marker, baseline=not given, limits=not asked.limits)
    if asked.split:
        return [part for region in regions for part in split_region(region, survey())]
    return regions


def _given_baseline(curve: Elution, asked: RegionRequest, marker: float) -> Baseline | None:
    if not asked.baseline:
        return None
    ends = asked.baseline[0] * marker, asked.baseline[1] * marker
    apart = ends[1] <= curve.span[0] or ends[0] >= curve.span[1]
    if apart or (_overhangs(curve, ends) and not asked.levels):
        raise _off_curve("--baseline", asked.baseline, curve, marker)
    return Baseline(ends, asked.levels) if asked.levels else baseline_on(curve, ends)


def _on_curve(curve: Elution, limits: Span) -> Span:
    start, stop = max(limits[0], curve.span[0]), min(limits[1], curve.span[1])
    if start >= stop:
        raise _off_curve("--limits", limits, curve, 1.0)
    if _overhangs(curve, limits):
        warn(f"The curve ends within the limits, which were cut to {start:.5g} to {stop:.5g}.")
    return start, stop


def _overhangs(curve: Elution, span: Span) -> bool:
    """By more than a step, which rounding could account for."""
    step = float(np.median(np.diff(curve.volume)))
    return span[0] < curve.span[0] - step or span[1] > curve.span[1] + step


def _off_curve(flag: str, span: Span, curve: Elution, marker: float) -> DataError:
    start, stop = (end / marker for end in curve.span)
    extent = f"{start:.5g} to {stop:.5g} {curve.unit}".strip()
    return DataError(
        f"{flag} {span[0]:g} {span[1]:g} lies off the curve ({extent})",
        file=curve.file,
        remedy="With --flow they are volumes. For a curve in seconds, add --time-unit s.",
    )


def _tell_found(regions: list[Region], marker: float, *, baseline: bool, limits: bool) -> None:
    """As the options that would give the same result."""
    for number, ((ends, levels), span) in enumerate(regions, 1):
        options = []
        if baseline:
            options.append(f"--baseline {ends[0] / marker:.6g} {ends[1] / marker:.6g}")
            options.append(f"--baseline-levels {levels[0]:.7g} {levels[1]:.7g}")
        if limits:
            options.append(f"--limits {span[0]:.6g} {span[1]:.6g}")
        note(f"Found{f' for peak {number}' if len(regions) > 1 else ''}: {' '.join(options)}")
