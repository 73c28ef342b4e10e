"""What a vendor's areas and widths are measured in."""

from __future__ import annotations

import re
from collections import Counter
from typing import TYPE_CHECKING

import polars as pl

from ...core.units import SECONDS_PER_MINUTE
from ..tables.vocabulary import scale_of, unit_of

if TYPE_CHECKING:
    from ...core.trace import Trace

_PER_MINUTE = {"s": SECONDS_PER_MINUTE, "min": 1}
_PER_TIME = re.compile(r"(.+?)\s*[*·•×∙. -]\s*(\w+)\.?")
_ZERO_MEANS_NONE = ("ri", "height", "width", "width_base", "width_vendor")
# A Gaussian peak is 0.94 of area/height wide at half height, and 1.6 or more at its base.
_HALF_HEIGHT_RATIO = (0.7, 1.15)


def area_unit_of(title: str) -> str | None:
    """The unit in an area's title, ending in ``*s`` or ``*min`` if it names a time.

    >>> area_unit_of("Area [25 uV*s]"), area_unit_of("Area [µV·sec]"), area_unit_of("Area")
    ('25 uV*s', 'µV*s', None)
    """
    bracketed = re.search(r"[\[(]\s*([^\])]*[^\])\s])\s*[\])]", title)
    unit = bracketed[1] if bracketed else unit_of(title)
    if unit and (parts := _PER_TIME.fullmatch(unit)):
        time = {(1, 1): "min", (1, 60): "s"}.get(scale_of(parts[2], "time") or (0, 0))
        return f"{parts[1]}*{time}" if time else unit
    return unit


def per_second(signal_unit: str = "") -> str:
    return f"{signal_unit or 'signal'}*s"


def unit_from_trace(peaks: pl.DataFrame, trace: Trace | None) -> str | None:
    """Where a format leaves the unit open: the one in which the largest areas fit their peaks."""
    if trace is None:
        return None
    largest = peaks.drop_nulls("area").top_k(9, by="area").to_dicts()
    votes = Counter(_fitting_unit(peak, trace) for peak in largest).most_common(1)
    return votes[0][0] if votes else None


def _fitting_unit(peak: dict[str, float], trace: Trace) -> str | None:
    """A peak's area is near its height times its width, far nearer than by a factor of 60."""
    import numpy as np

    apex = int(np.abs(trace.time_min - peak["rt"]).argmin())
    rise = float(trace.values[apex] - np.percentile(trace.values, 10))
    height = max(peak.get("height") or 0, 0) or rise
    same_unit = 0.3 * rise < height < 3 * rise
    low = np.flatnonzero(trace.values <= trace.values[apex] - (height if same_unit else rise) / 2)
    before, after = low[low < apex], low[low > apex]
    width = max(peak.get("width_vendor") or 0, 0)
    if not width and len(before) and len(after):
        width = trace.time_min[after[0]] - trace.time_min[before[-1]]
    for time, per_minute in _PER_MINUTE.items():
        rectangle = height * width * per_minute
        if rectangle / 7 < peak["area"] < rectangle * 3:
            return f"{(trace.unit or 'signal') if same_unit else 'counts'}*{time}"
    return None


def signal_unit(peaks: pl.DataFrame) -> str:
    """The unit of the signal, as that of a table's areas shows it."""
    unit = peaks["area_unit"][0] if "area_unit" in peaks.columns and peaks.height else None
    return unit.partition("*")[0] if unit and "*" in unit and unit != per_second() else ""


def tidy_measures(peaks: pl.DataFrame) -> pl.DataFrame:
    """Blank what a vendor fills with 0 or -1 when it did not measure it, and settle the width."""
    for name in _ZERO_MEANS_NONE:
        if name in peaks.columns:
            peaks = peaks.with_columns(pl.when(~pl.col(name).is_in([0.0, -1.0])).then(name))
            peaks = peaks if peaks[name].count() else peaks.drop(name)
    return peaks.rename({"width_vendor": "width"}) if _at_half_height(peaks) else peaks


def _at_half_height(peaks: pl.DataFrame) -> bool:
    """Whether a width that the vendor does not define agrees with the areas and heights."""
    needed = {"width_vendor", "area", "height", "area_unit"}
    if "width" in peaks.columns or not needed <= set(peaks.columns):
        return False
    per_minute = _PER_MINUTE.get(str(peaks["area_unit"][0]).split("*")[-1])
    if per_minute is None:
        return False
    ratio = (peaks["width_vendor"] * per_minute * peaks["height"] / peaks["area"]).median()
    return isinstance(ratio, float) and _HALF_HEIGHT_RATIO[0] < ratio < _HALF_HEIGHT_RATIO[1]
