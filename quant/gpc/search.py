"""Which summits are the polymer, and where one peak ends and the next begins."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...core.errors import DataError
from ...core.journal import note, warn
from .baseline import Baseline
from .calibration import MassCalibration
from .elution import Elution
from .request import Span
from .survey import Summit, Survey

_SMALLEST = 0.03
"""Of the tallest summit's height. Lower ones are not told from a wandering baseline."""
_PARTED = 0.05
"""A valley below this share of the lower neighbouring peak parts two peaks."""
_LG_SOLVENT_MASS = 2


class Region(NamedTuple):
    baseline: Baseline
    limits: Span


def find_regions(
    curve: Elution, survey: Survey, calibration: MassCalibration, given: Baseline | None
) -> list[Region]:
    """The polymer's peaks, each with the given baseline or one of its own."""
    line, within = (given, given.ends) if given else (survey.rough, curve.span)
    summits = survey.summits(line, within)
    if not summits:
        raise DataError(
            "no peak stands clear of the baseline's noise",
            file=curve.file,
            remedy="Give --baseline and --limits, or --invert if the peak points down.",
        )
    polymer, later = _polymer(summits, survey, calibration)
    first, last = map(survey.index, within)
    if later:
        last = valley(survey, line, polymer[-1], later[0])
    groups = _groups(polymer, survey, line)
    cuts = [first, *(valley(survey, line, a[-1], b[0]) for a, b in pairwise(groups)), last]
    regions = []
    for group, bounds in zip(groups, pairwise(cuts), strict=True):
        tops = group[0].at, group[-1].at
        baseline = given or survey.baseline_around(*tops)
        start, stop = survey.volume[list(survey.feet(baseline, tops, bounds))]
        limits = max(float(start), baseline.ends[0]), min(float(stop), baseline.ends[1])
        regions.append(Region(baseline, limits))
    _tell_left_out(summits, max(top.height for top in polymer), regions, survey)
    return regions


def split_region(region: Region, survey: Survey) -> list[Region]:
    """Drop a perpendicular in each valley."""
    summits = survey.summits(*region)
    tallest = max((top.height for top in summits), default=0)
    tops = [top for top in summits if top.height >= _SMALLEST * tallest]
    cuts = [float(survey.volume[valley(survey, region.baseline, *two)]) for two in pairwise(tops)]
    edges = [region.limits[0], *cuts, region.limits[1]]
    return [Region(region.baseline, limits) for limits in pairwise(edges)]


def valley(survey: Survey, line: Baseline, first: Summit, second: Summit) -> int:
    return first.at + int(survey.above(line)[first.at : second.at].argmin())


def _polymer(
    summits: list[Summit], survey: Survey, calibration: MassCalibration
) -> tuple[list[Summit], list[Summit]]:
    """Summits past the calibration's end are solvent and additives, unless there is no other."""
    volumes = survey.volume[[top.at for top in summits]]
    if calibration.span:
        beyond = volumes > calibration.span[1]
    else:
        beyond = (calibration.slope(volumes) >= 0) | (
            calibration.lg_mass(volumes) < _LG_SOLVENT_MASS
        )
        beyond &= np.logical_or.accumulate(~beyond) | beyond.all()
    early = [top for top, late in zip(summits, beyond, strict=True) if not late]
    if not any(_is_peak(top, survey, summits) for top in early):
        early = summits[: summits.index(max(summits, key=lambda top: top.height)) + 1]
    least = _SMALLEST * max(top.height for top in early)
    polymer = [top for top in early if top.height >= least]
    return polymer, [top for top in summits if top.at > early[-1].at]


def _is_peak(top: Summit, survey: Survey, summits: list[Summit]) -> bool:
    """A solvent peak may dwarf the polymer's, which still stands well clear of the noise."""
    tallest = max(other.height for other in summits)
    return top.height >= min(_SMALLEST * tallest, 100 * survey.noise)


def _groups(summits: list[Summit], survey: Survey, line: Baseline) -> list[list[Summit]]:
    net, groups = survey.above(line), [[summits[0]]]
    for first, second in pairwise(summits):
        depth = net[valley(survey, line, first, second)]
        if depth <= _PARTED * min(first.height, second.height):
            groups.append([])
        groups[-1].append(second)
    return groups


def _tell_left_out(
    summits: list[Summit], tallest: float, regions: list[Region], survey: Survey
) -> None:
    volumes = [survey.volume[top.at] for top in summits if top.height >= _SMALLEST / 3 * tallest]
    outside = [v for v in volumes if not any(r.limits[0] <= v <= r.limits[1] for r in regions)]
    if tallest < _SMALLEST * max(top.height for top in summits):
        warn("What was taken for the polymer is tiny beside a later peak. Check the limits.")
    if outside:
        note(
            f"Left out, as small or past the calibration's end, the peaks at "
            f"{', '.join(f'{volume:.4g}' for volume in outside[:8])}. --limits takes them in."
        )
