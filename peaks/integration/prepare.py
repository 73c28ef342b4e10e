"""From a raw trace to finite values, without spikes, at even times."""

import numpy as np

from ...core.arrays import Floats
from ...core.errors import DataError
from ...core.journal import note, warn
from ...core.limits import MAX_POINTS, check_count
from ...core.trace import Trace
from .noise import estimate_noise, least_noise

FEWEST_POINTS = 20
_SPIKE_NOISES = 8.0
_SPIKE_SHARPNESS = 5.0  # a Gaussian is this sharp only if it is under 1.5 points wide
_GAP_STEPS = 20


def label(trace: Trace) -> str:
    """How a message names the trace."""
    return ", ".join(filter(None, [trace.run, trace.signal])) or "The trace"


def prepare(trace: Trace) -> tuple[Floats, Floats]:
    """The times in minutes, evenly spaced, and the signal at them."""
    time, values = _checked(trace)
    values, spikes = remove_spikes(values)
    if spikes:
        note(f"{label(trace)}: left out {spikes} spike(s), one or two points wide.")
    even = _even_times(time)
    if even is not None:
        return even, values
    steps = np.diff(time)
    if steps.max() > _GAP_STEPS * np.median(steps[steps > 0]):
        gap = int(steps.argmax())
        warn(
            f"{label(trace)} has no points from {time[gap]:.3f} to {time[gap + 1]:.3f} min; "
            "a straight line stands in for them."
        )
    count = (time[-1] - time[0]) / np.quantile(steps[steps > 0], 0.25)
    even = np.linspace(time[0], time[-1], round(min(count, 4 * len(time))) + 1)
    return even, np.interp(even, time, values)


def remove_spikes(values: Floats) -> tuple[Floats, int]:
    """Bridge jumps of one or two points, up or down, that have no flanks. Also counts them.

    >>> cleaned, count = remove_spikes(np.r_[np.zeros(99), 50.0, np.zeros(99)])
    >>> float(cleaned.max()), count
    (0.0, 1)
    """
    limit = _SPIKE_NOISES * max(estimate_noise(values, 32), least_noise(values))
    values, count = values.copy(), 0
    for length in (1, 2):
        far_left, left, *inner, right, far_right = (
            values[shift : len(values) - length - 3 + shift] for shift in range(length + 4)
        )
        level = (left + right) / 2
        first, last = inner[0] - level, inner[-1] - level
        jump = np.minimum(np.abs(first), np.abs(last)) * (first * last > 0)
        flanks = np.maximum(np.abs(left - far_left), np.abs(right - far_right))
        flanks = np.maximum(flanks, np.abs(left - right) / 2)
        found = np.flatnonzero((jump > limit) & (jump > _SPIKE_SHARPNESS * flanks))
        for shift in range(length):
            values[found + 2 + shift] = level[found]
        count += len(found)
    return values, count


def _checked(trace: Trace) -> tuple[Floats, Floats]:
    time, values = np.asarray(trace.time_min, float), np.asarray(trace.values, float)
    if time.ndim != 1 or time.shape != values.shape:
        raise DataError(f"the trace has {time.size} times but {values.size} values")
    check_count(len(time), MAX_POINTS, "points")
    finite = np.isfinite(time) & np.isfinite(values)
    if finite.sum() < FEWEST_POINTS:
        raise DataError(
            f"the trace has {finite.sum()} points; integration needs at least {FEWEST_POINTS}"
        )
    if not finite.all():
        warn(f"{label(trace)}: left out {(~finite).sum()} point(s) that are not finite numbers.")
    time, values = time[finite], values[finite]
    back = np.flatnonzero(np.diff(time) < 0)
    if len(back) or time[0] == time[-1]:
        raise DataError(
            f"the trace's time does not rise after {time[back[0] if len(back) else 0]:g} min",
            remedy="Give one run, in order of time, with the times in the first column.",
        )
    return time, values


def _even_times(time: Floats) -> Floats | None:
    """The even times that were rounded to give these, if there are such."""
    place = np.arange(len(time)) - (len(time) - 1) / 2
    step = place @ time / (place @ place)
    even: Floats = time.mean() + step * place
    rounding = next(
        (10.0**-d for d in range(1, 7) if np.abs(time - time.round(d)).max() < 1e-9), 0.0
    )
    return even if np.abs(time - even).max() <= 0.05 * step + 0.51 * rounding else None
