"""What an identification is asked to do, checked once."""

import math
from dataclasses import dataclass
from typing import Literal, get_args

from ..core.errors import UsageError
from ..core.journal import note, warn

Method = Literal["probability", "window"]

WINDOW = 10.0
"""Index units either way, as published."""
MOST_CANDIDATES = 1000
LARGEST_INDEX = 20_000


@dataclass(frozen=True)
class Request:
    method: Method
    window: float
    k_sd: float | None
    top: int
    use_index: bool


def checked_request(
    method: Method | None, window: float | None, k_sd: float | None, top: int, *, use_index: bool
) -> Request:
    """A tolerance implies the method that has one."""
    if method is not None and method not in get_args(Method):
        raise UsageError(f"--method is probability or window, not {method!r}")
    for flag, value in (("--window", window), ("--k-sd", k_sd)):
        if value is not None and not (math.isfinite(value) and value > 0):
            raise UsageError(f"{flag} must be a positive number, not {value:g}")
    if not 1 <= top <= MOST_CANDIDATES:
        raise UsageError(f"--top must be from 1 to {MOST_CANDIDATES}, not {top}")
    if window is not None and k_sd is not None:
        raise UsageError("--window and --k-sd are two tolerances", remedy="Give one of them.")
    tolerance = "--window" if window else "--k-sd" if k_sd else None
    if tolerance and method is None:
        note(f"{tolerance} belongs to --method window, so that method is used.")
        method = "window"
    elif tolerance and method == "probability":
        warn(f"{tolerance} has no effect on --method probability, which has no cut-off.")
    return Request(method or "probability", window or WINDOW, k_sd, top, use_index)
