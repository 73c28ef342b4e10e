"""From a trace to its peak table."""

import math
from typing import Any

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.errors import UsageError
from ...core.trace import Trace
from ...core.units import SECONDS_PER_MINUTE
from .baseline import find_clusters
from .detect import find_maxima, find_shoulders, usual_width, without_humps
from .doubts import find_clipped, judge, note_left_out, warn_of_doubts
from .prepare import label, prepare
from .shape import Shape, measure_shape
from .side_tables import attach_peak_baselines, attach_trace
from .split import Piece, split_cluster
from .survey import Survey, survey_trace

MIN_SNR = 5.0
# What is both this brief and this few points wide is electrical interference.
_GLITCH_MIN = 0.15 / SECONDS_PER_MINUTE
_GLITCH_POINTS = 6.0
_NUMBERS = "rt area height width snr rt_start rt_end width_base asymmetry tailing noise"
_MEASURED = dict.fromkeys(_NUMBERS.split(), pl.Float64) | dict.fromkeys(
    ["separation", "integration_note"], pl.String
)

Row = dict[str, Any]


def integrate_trace(trace: Trace, *, min_snr: float = MIN_SNR) -> pl.DataFrame:
    """Find and measure the peaks that are at least ``min_snr`` times as high as the noise.

    Times and widths are in minutes and areas in signal × seconds. The side tables ``trace`` and
    ``peak_baselines`` hold what a plot of the integration needs.

    >>> time = np.linspace(0, 4, 2001)
    >>> peaks = integrate_trace(Trace(time, 5 + 100 * np.exp(-0.5 * ((time - 2) / 0.02) ** 2)))
    >>> [round(peaks[name].item(), 2) for name in ("rt", "height", "area")]
    [2.0, 100.0, 300.8]
    """
    if not (math.isfinite(min_snr) and min_snr >= 3):
        raise UsageError(f"min_snr is {min_snr:g}; below 3, the noise itself passes for peaks")
    time, values = prepare(trace)
    pieces: list[tuple[Piece, Row]] = []
    baseline = values
    if np.ptp(values) > 0:
        glitch = min(_GLITCH_MIN / (time[1] - time[0]), _GLITCH_POINTS)
        survey = survey_trace(values, glitch)
        found, baseline = _find_pieces(survey, min_snr)
        pieces, glitches = _measure(found, survey, time, min_snr, glitch)
        note_left_out(label(trace), time[survey.dips].tolist(), glitches)
    peaks = _frame(trace, [row for _, row in pieces])
    attach_trace(trace, time, values, baseline)
    attach_peak_baselines(trace, time, [piece for piece, _ in pieces])
    warn_of_doubts(label(trace), peaks, min_snr)
    return peaks


def _find_pieces(survey: Survey, min_snr: float) -> tuple[list[Piece], Floats]:
    """Every candidate peak, and the baseline of the whole trace."""
    baseline = survey.smoothed.copy()
    tops = without_humps(find_maxima(survey.smoothed, survey.noise, min_snr), survey.noise)
    width = (
        usual_width(tops, survey.noise) if len(tops.apex) else np.full_like(baseline, survey.width)
    )
    shoulders = find_shoulders(survey.smoothed, 2 * min_snr * survey.noise, width, tops)
    if not len(tops.apex) + len(shoulders.apex):
        return [], baseline
    clusters, alone = find_clusters(survey, tops, shoulders)
    tops, shoulders = tops.joined(shoulders.where(alone)), shoulders.where(~alone)
    pieces = []
    for cluster in clusters:
        start, end = cluster[:2]
        baseline[start : end + 1] = cluster.line()
        pieces += split_cluster(
            survey, cluster, tops.within(start, end), shoulders.within(start, end)
        )
    return pieces, baseline


def _measure(
    pieces: list[Piece], survey: Survey, time: Floats, min_snr: float, glitch: float
) -> tuple[list[tuple[Piece, Row]], list[float]]:
    """The peaks with their rows, in order of time, and the times of what is too narrow for one."""
    clipped, peaks, glitches = find_clipped(survey), [], []
    for piece in pieces:
        noise = float(survey.noise[piece.start])
        shape = measure_shape(piece.excess, noise)
        if shape.height < min_snr * noise or shape.area <= 0:
            continue
        if min(shape.width or math.inf, shape.area / shape.height) > glitch:
            peaks.append((piece, _row(piece, judge(piece, shape, clipped, len(time)), time, noise)))
        elif shape.height > 2 * min_snr * noise:
            glitches.append(float(time[piece.start + round(shape.apex)]))
    return sorted(peaks, key=lambda peak: peak[1]["rt"]), sorted(glitches)


def _row(piece: Piece, shape: Shape, time: Floats, noise: float) -> Row:
    step = float(time[-1] - time[0]) / (len(time) - 1)
    start = float(time[piece.start])
    return {
        "rt": start + shape.apex * step,
        "area": shape.area * step * SECONDS_PER_MINUTE,
        "height": shape.height,
        "width": shape.width and shape.width * step,
        "snr": shape.height / noise,
        "rt_start": start,
        "rt_end": float(time[piece.end]),
        "width_base": shape.width_base and shape.width_base * step,
        "asymmetry": shape.asymmetry,
        "tailing": shape.tailing,
        "noise": noise,
        "separation": piece.separation,
        "integration_note": "; ".join(piece.notes) or None,
    }


def _frame(trace: Trace, rows: list[Row]) -> pl.DataFrame:
    measured = pl.DataFrame(rows, _MEASURED)
    labelled = measured.with_columns(
        run=pl.lit(trace.run or "trace"),
        signal=pl.lit(trace.signal or None, pl.String),
        peak=pl.int_range(1, pl.len() + 1).cast(pl.String),
        area_unit=pl.lit(f"{trace.unit or 'signal'}*s"),
    )
    return labelled.select("run", "signal", "peak", "rt", "area", "area_unit", *list(_MEASURED)[2:])
