"""Noticing that peaks and ladder are in different units of time."""

import numpy as np

from ..core.arrays import Floats
from ..core.errors import DataError
from ..core.journal import warn
from ..core.units import SECONDS_PER_MINUTE
from .ladder import Ladder

_LONG_RUN_MIN = 90.0
"""Times that all stay below this are not taken for seconds."""


def check_time_units(rt: Floats, ladder: Ladder, file: str | None) -> None:
    """Refuse peaks that meet the ladder only if one of the two is in seconds; warn if most do."""
    rt = rt[~np.isnan(rt)]
    first, last = ladder.rt[0], ladder.rt[-1]

    def inside(times: Floats) -> int:
        return int(((times >= first) & (times <= last)).sum())

    if rt.max() > max(last, _LONG_RUN_MIN):
        mended = inside(rt / SECONDS_PER_MINUTE)
        remedy = "If they are in seconds, not minutes, add --time-unit s."
        plain = bool(rt.min() > 10 * last)
    elif last > _LONG_RUN_MIN:
        mended = inside(rt * SECONDS_PER_MINUTE)
        remedy = "If the ladder is in seconds, not minutes, add --ladder-time-unit s."
        plain = bool(first > 10 * rt.max())
    else:
        return
    outside = len(rt) - inside(rt)
    span = f"({rt.min():g} to {rt.max():g})" if len(rt) > 1 else f"({rt[0]:g})"
    ends = f"outside the ladder ({first:g} to {last:g} min)"
    if outside == len(rt) and (mended or plain):
        which = f"all {outside:,} peaks {span} lie" if outside > 1 else f"the peak {span} lies"
        raise DataError(f"{which} {ends}", file=file, remedy=remedy)
    if mended > inside(rt):
        warn(f"{outside:,} of {len(rt):,} peaks {span} lie {ends}. {remedy}")
