"""A detector's raw signal."""

from dataclasses import dataclass

from .arrays import Floats


@dataclass(frozen=True, eq=False)
class Trace:
    """One signal of one run, with ``time_min`` rising and as long as ``values``."""

    time_min: Floats
    values: Floats
    run: str = ""
    signal: str = ""
    unit: str = ""
