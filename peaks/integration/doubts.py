"""What makes a measured peak doubtful, and telling the user so."""

import numpy as np
import polars as pl

from ...core.journal import note, warn
from .filters import runs
from .shape import Shape
from .split import Piece
from .survey import Survey

_FEWEST_POINTS_ACROSS = 3


def find_clipped(survey: Survey) -> list[tuple[int, int]]:
    """The stretches in which the signal sits at the detector's ceiling."""
    values = survey.values
    ceiling = values.max()
    stretches = []
    for start, stop in runs(values >= ceiling - 1e-7 * np.ptp(values)).tolist():
        length = stop - start
        # A rounded top is flat only while it changes by less than a step of the converter.
        fall = ceiling - values[max(start - length, 0) : stop + length].min()
        if length >= 3 and fall > 100 * survey.noise[start]:
            stretches.append((start, stop - 1))
    return stretches


def judge(piece: Piece, shape: Shape, clipped: list[tuple[int, int]], points: int) -> Shape:
    """Note on the piece what makes it doubtful, and withdraw the figures that this spoils."""
    end = piece.end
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


def note_left_out(label: str, dips: list[float], glitches: list[float]) -> None:
    """Both are given as times in minutes."""
    if dips:
        note(f"{label}: bridged negative dips at {_listed(dips)} min.")
    if glitches:
        note(f"{label}: left out interference, too brief for a peak, at {_listed(glitches)} min.")


def warn_of_doubts(label: str, peaks: pl.DataFrame, min_snr: float) -> None:
    if peaks.is_empty():
        warn(f"{label} has no peak {min_snr:g} times as high as its noise.")
    clear = peaks.filter(pl.col("height") >= 0.01 * pl.col("height").median())
    for doubt, meaning in (
        ("saturated", "the detector is saturated at {} min, so the area is too small"),
        ("cut off", "the trace's end cuts a peak off at {} min, so the area is too small"),
    ):
        times = clear.filter(pl.col("integration_note").str.contains(doubt))["rt"].to_list()
        if times:
            warn(f"{label}: {meaning.format(_listed(times))}.")


def _listed(times: list[float]) -> str:
    return ", ".join(f"{time:.3f}" for time in times[:5]) + (", ..." if len(times) > 5 else "")
