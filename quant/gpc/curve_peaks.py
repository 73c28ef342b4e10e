"""From a curve to its peaks, on the calibration's axis."""

from dataclasses import replace

import numpy as np
import polars as pl

from ...core.errors import DataError
from ...core.journal import attach, note
from .baseline import baseline_noise
from .calibration import MassCalibration
from .distribution import CurvePeak
from .elution import Elution
from .regions import choose_regions
from .request import RegionRequest


def curve_peaks(
    curve: Elution, calibration: MassCalibration, asked: RegionRequest, marker: float
) -> list[CurvePeak]:
    """``curve`` is on the calibration's axis, but for the flow marker."""
    curve = replace(curve, volume=curve.volume * marker)
    noise = baseline_noise(curve)
    if np.isnan(noise):
        note(f"{len(curve.volume)} points are too few to measure the baseline's noise.")
    peaks = []
    for baseline, limits in choose_regions(curve, calibration, asked, marker, np.nan_to_num(noise)):
        calibration.check(limits)
        peaks.append(CurvePeak(curve, baseline, limits, calibration, noise))
        area = peaks[-1].portions()[1].sum()
        if not area > 1e-12 * abs(curve.signal).max() * (limits[1] - limits[0]):
            raise DataError(
                f"there is no area above the baseline from {limits[0]:.5g} to {limits[1]:.5g}",
                file=curve.file,
                remedy="Check --baseline and --limits, or add --invert if the peak points down.",
            )
    _attach_trace(curve, peaks)
    return peaks


def _attach_trace(curve: Elution, peaks: list[CurvePeak]) -> None:
    attach("gpc_trace", pl.DataFrame({"volume": curve.volume, "signal": curve.signal}))
    lines, limits = [], []
    for number, peak in enumerate(peaks, 1):
        ends = np.sort([*peak.baseline.ends, *peak.limits])[[0, -1]]
        lines += [(str(number), *end) for end in zip(ends, peak.baseline.at(ends), strict=True)]
        limits += [(str(number), volume) for volume in peak.limits]
    attach("gpc_baselines", pl.DataFrame(lines, ["peak", "volume", "baseline"], orient="row"))
    attach("gpc_limits", pl.DataFrame(limits, ["peak", "volume"], orient="row"))
