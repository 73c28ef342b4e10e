"""The noise of a trace: its standard deviation about a straight line where nothing elutes."""

import numpy as np

from ...core.arrays import Floats
from .filters import windows

SHORTEST_BLOCK = 12
_RESOLUTION = 1e-9  # of the signal's range: the noise of a calculated trace, which has none
_QUIET_SHARE = 0.15  # so much of a trace is taken to be free of peaks
_SECTIONS = 16
_ROUGHEST = 10.0


def block_scatter(values: Floats, size: int) -> Floats:
    """The standard deviation of each block of ``size`` points about its own straight line."""
    blocks = values[: len(values) // size * size].reshape(-1, size)
    x = np.arange(size) - (size - 1) / 2
    centred = blocks - blocks.mean(axis=1, keepdims=True)
    residuals = centred - np.outer(centred @ x / (x @ x), x)
    scatter: Floats = np.sqrt((residuals**2).sum(axis=1) / (size - 2))
    return scatter


def least_noise(values: Floats) -> float:
    """The noise that rounding alone accounts for, even where a quantised signal stands still."""
    steps = np.abs(np.diff(values))
    steps = steps[steps > 0]
    if not len(steps):
        return 0.0
    repeated = np.count_nonzero(steps < 1.5 * steps.min()) >= 4
    return float(max(0.4 * steps.min() * repeated, _RESOLUTION * np.ptp(values)))


def estimate_noise(values: Floats, size: int) -> float:
    """The usual scatter of the quiet blocks of ``size`` points.

    >>> drifting = np.random.default_rng(0).normal(0, 2, 9000) + np.arange(9000)
    >>> round(estimate_noise(drifting, 100), 1)
    2.0
    """
    return quiet_blocks(values, size)[0]


def quiet_blocks(values: Floats, size: int) -> tuple[float, float]:
    """The usual scatter of the quiet blocks, and their share of all blocks."""
    live = _recorded(values)
    scatter = block_scatter(live, min(max(size, SHORTEST_BLOCK), len(live)))
    quiet = scatter[scatter <= 2 * np.quantile(scatter, _QUIET_SHARE, method="lower")]
    return float(np.median(quiet)), len(quiet) / len(scatter)


def noise_profile(values: Floats, noise: float) -> Floats:
    """``noise`` at each point, raised where the trace is rougher, as it is under column bleed.

    Roughness is read from fourth differences, to which peaks add almost nothing.
    """
    size = 2 * SHORTEST_BLOCK
    count = (len(values) - 4) // size
    if count < 8 * _SECTIONS:
        return np.full(len(values), noise)
    rough = np.diff(values, 4)[: count * size].reshape(count, size).std(axis=1)
    sections = np.array([np.quantile(part, 0.25) for part in np.array_split(rough, _SECTIONS)])
    sections = np.median(windows(sections, 1), axis=1)
    usual = np.quantile(sections, 0.3)
    if usual <= 0:
        return np.full(len(values), noise)
    centres = (np.arange(_SECTIONS) + 0.5) * len(values) / _SECTIONS
    raised = noise * np.clip(sections / usual, 1, _ROUGHEST)
    profile: Floats = np.interp(np.arange(len(values)), centres, raised)
    return profile


def _recorded(values: Floats) -> Floats:
    """Without a constant lead-in or end, as before a detector is on, and a saturated top."""
    moving = np.flatnonzero(np.diff(values))
    if not len(moving):
        return values
    live = values[moving[0] + 1 : moving[-1] + 1]
    live = live[live < values.max()]
    noisy = np.count_nonzero(np.diff(np.sign(np.diff(live)))) > len(live) / 20
    return live if noisy and len(live) >= 10 * SHORTEST_BLOCK else values
