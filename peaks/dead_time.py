"""The dead time of an isothermal run: given, from methane, or from the ladder."""

import math

import numpy as np
import polars as pl

from ..core.arrays import Floats
from ..core.errors import DataError
from ..core.journal import warn
from .ladder import Ladder

_METHANE = r"(?i)^(methane?|метан|ch4)$"
_STEPS, _ROUNDS = 200, 6
_LOWEST = -0.1
"""How far below zero, in times of the first rung, scatter may put a dead time that is nil."""
_MISFIT = 10.0
"""Index units by which an isothermal ladder may leave its straight line."""
_GIVE_IT = "Give it with --dead-time MIN (0 if the times are adjusted already)."


def dead_time_from_ladder(rt: Floats, ri: Floats) -> float:
    """The time ``t0`` that makes ``lg(t - t0)`` most nearly linear in the index.

    Least squares in the index, over three or more homologues with rising times in any unit.
    For three evenly spaced ones it is ``(t1 t3 - t2²)/(t1 + t3 - 2 t2)``.

    >>> round(dead_time_from_ladder(np.array([2.0, 3, 5]), np.array([700.0, 800, 900])), 6)
    1.0
    """
    if len(rt) < 3:
        raise DataError("the dead time cannot be found from fewer than 3 alkanes", remedy=_GIVE_IT)
    low, high = math.log(1e-6 * rt[0]), math.log((1 - 2 * _LOWEST) * rt[0])
    for _ in range(_ROUNDS):  # over the logarithm of the first rung's adjusted time
        trials = np.linspace(low, high, _STEPS)
        best = int(np.argmin(_misfits(rt, ri, rt[0] - np.exp(trials))))
        low, high = trials[max(best - 1, 0)], trials[min(best + 1, _STEPS - 1)]
    found = float(rt[0] - math.exp(low))
    if found < _LOWEST * rt[0]:
        raise DataError(
            "no dead time fits the ladder: its times do not grow as in an isothermal run",
            remedy="Leave out --isothermal if the oven was programmed, or give --dead-time MIN.",
        )
    return max(found, 0.0)


def choose_dead_time(peaks: pl.DataFrame, ladder: Ladder, given: float | None) -> tuple[float, str]:
    """The dead time in minutes, and where it is from."""
    if given is not None:
        found, origin = given, "as given"
    elif ladder.methane_rt is not None:
        found, origin = ladder.methane_rt, "from methane in the ladder"
    elif (methane := _methane_among(peaks)) is not None:
        found, origin = methane, "from the methane peak"
    else:
        try:
            found, origin = dead_time_from_ladder(ladder.rt, ladder.ri), "found from the ladder"
        except DataError as error:
            raise DataError(error.cause, file=ladder.file, remedy=error.remedy) from None
    if found >= ladder.rt[0]:
        raise DataError(
            f"the dead time ({found:g} min, {origin}) is not before {ladder.labels[0]} "
            f"({ladder.rt[0]:g} min)",
            file=ladder.file,
            remedy="Give --dead-time in minutes, whatever the unit of the tables.",
        )
    misfit = _misfits(ladder.rt, ladder.ri, np.array([found]))[0]
    if misfit > _MISFIT:
        warn(
            f"With a dead time of {found:.4g} min the ladder is {misfit:.0f} index units off the "
            "line of an isothermal run. Check the dead time, and that the oven was not programmed."
        )
    return found, origin


def _methane_among(peaks: pl.DataFrame) -> float | None:
    if "name" not in peaks.columns:
        return None
    times = peaks.filter(pl.col("name").str.contains(_METHANE))["rt"].drop_nulls()
    return float(np.median(times.to_numpy())) if len(times) else None


def _misfits(rt: Floats, ri: Floats, dead_times: Floats) -> Floats:
    """For each dead time, the root mean square of the indices about their line in ``ln t'``."""
    logs = np.log(rt - dead_times[:, None])
    logs -= logs.mean(axis=1, keepdims=True)
    centred = ri - ri.mean()
    slopes = (logs * centred).sum(axis=1) / (logs**2).sum(axis=1)
    misfits: Floats = np.sqrt(((centred - slopes[:, None] * logs) ** 2).mean(axis=1))
    return misfits
