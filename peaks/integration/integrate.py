"""From a trace to its peak table."""

import math
from typing import Any

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.errors import UsageError
from ...core.journal import note, warn
from ...core.trace import Trace
from ...core.units import SECONDS_PER_MINUTE
from .baseline import find_clusters
from .detect import find_maxima, find_shoulders, usual_width, without_humps
from .filters import runs
from .prepare import label, prepare
from .shape import Shape, measure_shape
from .side_tables import attach_drawing
from .split import Piece, split_cluster
from .survey import Survey, survey

MIN_SNR = 5.0
_FEWEST_POINTS_ACROSS = 3
# What is both this brief and this few points wide is electrical interference.
_GLITCH_MIN = 0.15 / SECONDS_PER_MINUTE
_GLITCH_POINTS = 6.0
_NUMBERS = "rt area height width snr rt_start rt_end width_base asymmetry tailing noise"
_MEASURED = dict.fromkeys(_NUMBERS.split(), pl.Float64) | dict.fromkeys(
    ["separation", "integration_note"], pl.String
)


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
    pieces, rows, baseline = [], [], values
    if np.ptp(values) > 0:
        glitch = min(_GLITCH_MIN / (time[1] - time[0]), _GLITCH_POINTS)
        surveyed = survey(values, glitch)
        found, baseline = _find_pieces(surveyed, min_snr)
        _note_dips(trace, time[surveyed.dips])
        clipped = _clipped(surveyed)
        for piece in found:
            noise = float(surveyed.noise[piece.start])
            shape = measure_shape(piece.excess, noise)
            if shape.height >= min_snr * noise and shape.area > glitch * shape.height:
                if shape.width and shape.width < glitch:
                    piece.notes.append("very narrow")
                pieces.append(piece)
                rows.append(_row(piece, _judged(piece, shape, clipped, len(time)), time, noise))
    order = sorted(range(len(rows)), key=lambda k: rows[k]["rt"])
    peaks = _frame(trace, [rows[k] for k in order])
    attach_drawing(trace, time, values, baseline, [pieces[k] for k in order])
    _warn_of_doubts(trace, peaks, min_snr)
    return peaks


def _find_pieces(trace: Survey, min_snr: float) -> tuple[list[Piece], Floats]:
    """Every candidate peak, and the baseline of the whole trace."""
    baseline = trace.smoothed.copy()
    tops = without_humps(find_maxima(trace.smoothed, trace.noise, min_snr), trace.noise)
    width = (
        usual_width(tops, trace.noise) if len(tops.apex) else np.full_like(baseline, trace.width)
    )
    shoulders = find_shoulders(trace.smoothed, 2 * min_snr * trace.noise, width, tops)
    if not len(tops.apex) + len(shoulders.apex):
        return [], baseline
    clusters, alone = find_clusters(trace, tops, shoulders)
    tops, shoulders = tops.joined(shoulders.where(alone)), shoulders.where(~alone)
    pieces = []
    for cluster in clusters:
        start, end = cluster[:2]
        baseline[start : end + 1] = cluster.line()
        pieces += split_cluster(
            trace, cluster, tops.within(start, end), shoulders.within(start, end)
        )
    return pieces, baseline


def _clipped(trace: Survey) -> list[tuple[int, int]]:
    """The stretches in which the signal sits at the detector's ceiling."""
    values = trace.values
    ceiling = values.max()
    stretches = []
    for start, stop in runs(values >= ceiling - 1e-7 * np.ptp(values)).tolist():
        length = stop - start
        # A rounded top is flat only while it changes by less than a step of the converter.
        fall = ceiling - values[max(start - length, 0) : stop + length].min()
        if length >= 3 and fall > 100 * trace.noise[start]:
            stretches.append((start, stop - 1))
    return stretches


def _judged(piece: Piece, shape: Shape, clipped: list[tuple[int, int]], points: int) -> Shape:
    """Note on the piece what makes it doubtful, and withdraw the figures that this spoils."""
    end = piece.start + len(piece.excess) - 1
    width = shape.width or len(piece.excess) / 2
    apex = piece.start + shape.apex
    if (piece.start == 0 and apex < 1.2 * width) or points - 1 == end < apex + 1.2 * width:
        piece.notes.append("cut off")
    if shape.mirrored and shape.width:
        piece.notes.append("width from one flank")
    if width < _FEWEST_POINTS_ACROSS:
        piece.notes.append("too few points")
    flat = [k for a, b in clipped if a < end and b > piece.start for k in (a, b)]
    if not flat:
        return shape
    piece.notes.append("saturated")
    middle = (max(flat[0], piece.start) + min(flat[-1], end)) / 2 - piece.start
    return shape._replace(apex=middle, width_base=None, asymmetry=None, tailing=None)


def _row(piece: Piece, shape: Shape, time: Floats, noise: float) -> dict[str, Any]:
    step = float(time[-1] - time[0]) / (len(time) - 1)
    start = float(time[piece.start])
    return {
        "rt": start + shape.apex * step,
        "area": shape.area * step * SECONDS_PER_MINUTE,
        "height": shape.height,
        "width": shape.width and shape.width * step,
        "snr": shape.height / noise,
        "rt_start": start,
        "rt_end": start + (len(piece.excess) - 1) * step,
        "width_base": shape.width_base and shape.width_base * step,
        "asymmetry": shape.asymmetry,
        "tailing": shape.tailing,
        "noise": noise,
        "separation": piece.separation,
        "integration_note": "; ".join(piece.notes) or None,
    }


def _frame(trace: Trace, rows: list[dict[str, Any]]) -> pl.DataFrame:
    measured = pl.DataFrame(rows, _MEASURED)
    labelled = measured.with_columns(
        run=pl.lit(trace.run or "trace"),
        signal=pl.lit(trace.signal or None, pl.String),
        peak=pl.int_range(1, pl.len() + 1).cast(pl.String),
        area_unit=pl.lit(f"{trace.unit or 'signal'}*s"),
    )
    return labelled.select("run", "signal", "peak", "rt", "area", "area_unit", *list(_MEASURED)[2:])


def _note_dips(trace: Trace, times: Floats) -> None:
    if len(times):
        note(f"{label(trace)}: bridged negative dips at {_listed(times.tolist())} min.")


def _warn_of_doubts(trace: Trace, peaks: pl.DataFrame, min_snr: float) -> None:
    if peaks.is_empty():
        warn(f"{label(trace)} has no peak {min_snr:g} times as high as its noise.")
    clear = peaks.filter(pl.col("height") >= 0.01 * pl.col("height").median())
    for doubt, meaning in (
        ("saturated", "the detector is saturated at {} min, so the area is too small"),
        ("cut off", "the trace's end cuts a peak off at {} min, so the area is too small"),
        ("very narrow", "the peak at {} min is under 0.15 s wide, and is probably interference"),
    ):
        times = clear.filter(pl.col("integration_note").str.contains(doubt))["rt"].to_list()
        if times:
            warn(f"{label(trace)}: {meaning.format(_listed(times))}.")


def _listed(times: list[float]) -> str:
    return ", ".join(f"{time:.3f}" for time in times[:5]) + (", ..." if len(times) > 5 else "")
