"""ANDI (AIA) netCDF files: a chromatogram with its peak table, or the total ions of an MS run."""

from __future__ import annotations

import io
import struct
import warnings
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import polars as pl

from ...core.errors import DataError
from ...core.files import read_input
from ...core.origin import FILE, ROW
from ...core.units import SECONDS_PER_MINUTE
from ..tables.decode import decode_text
from .block import found_peaks
from .channel import Channel, agilent_signal
from .source import Source
from .traces import checked_trace
from .units import tidy_measures, unit_from_trace

if TYPE_CHECKING:
    from ...core.arrays import Floats
    from ...core.trace import Trace

_TIMES = {
    "rt": "peak_retention_time",
    "width_vendor": "peak_width",
    "rt_start": "peak_start_time",
    "rt_end": "peak_end_time",
}
_OTHERS = {
    "area": "peak_area",
    "height": "peak_height",
    "area_percent": "peak_area_percent",
    "ri": "retention_index",
}
_NO_VALUE = -9999
_UNWRITTEN = 9e36  # netCDF fills what was never written with 9.97e36


def recognises(source: Source) -> bool:
    return source.head.startswith((b"CDF\x01", b"CDF\x02"))


def read(source: Source) -> list[Channel]:
    variables, attributes = _contents(source)
    stated = attributes.get("retention_unit") or attributes.get("retention_units", "")
    in_minutes = source.options.time_unit == "min" or (
        source.options.time_unit is None and "min" in stated.casefold()
    )
    per_minute = 1.0 if in_minutes else SECONDS_PER_MINUTE
    unit = attributes.get("detector_unit") or attributes.get("detector_units", "")
    trace = _trace(source, variables, per_minute, unit)
    table = _table(source, variables, per_minute, trace)
    if trace is None and table is None:
        raise DataError("is a netCDF file, but holds no chromatogram", file=source.path)
    detector = "TIC" if "total_intensity" in variables else attributes.get("detector_name", "")
    signal = agilent_signal(detector) or detector
    read_trace = None if trace is None else lambda: trace
    return [Channel(source.path, source.path.stem, signal, detector, unit, table, read_trace)]


def _contents(source: Source) -> tuple[dict[str, Any], dict[str, str]]:
    from scipy.io import netcdf_file

    stream = io.BytesIO(read_input(source.path))
    try:
        with warnings.catch_warnings(action="ignore"), netcdf_file(stream, mmap=False) as file:
            variables = {name: variable.data for name, variable in file.variables.items()}
            attributes = vars(file)["_attributes"]
    except (ValueError, TypeError, LookupError, OverflowError, MemoryError, struct.error) as error:
        raise source.cut_short("its netCDF data break off") from error
    return variables, {k: _text(v) for k, v in attributes.items() if isinstance(v, bytes)}


def _text(data: bytes) -> str:
    """Programs leave whatever was in memory behind the zero that ends a text."""
    return decode_text(data.partition(b"\0")[0]).strip()


def _numbers(variables: Mapping[str, Any], name: str) -> Floats | None:
    import numpy as np

    data = variables.get(name)
    if data is None or data.dtype.kind not in "fiu" or not data.size:
        return None
    with np.errstate(invalid="ignore"):
        values = np.atleast_1d(data).ravel().astype(float)
    if name.startswith(("peak", "retention", "actual")):
        # By way of text, a single float such as 1.67 does not become 1.6699999570846558.
        values = np.atleast_1d(data).ravel().astype(str).astype(float)
        values[(values == _NO_VALUE) | (np.abs(values) > _UNWRITTEN)] = np.nan
    return values


def _trace(
    source: Source, variables: Mapping[str, Any], per_minute: float, unit: str
) -> Trace | None:
    import numpy as np

    values, times = (
        _numbers(variables, "ordinate_values"),
        _numbers(variables, "raw_data_retention"),
    )
    if values is None:
        values = _numbers(variables, "total_intensity")
        times, per_minute = _numbers(variables, "scan_acquisition_time"), SECONDS_PER_MINUTE
    if values is None:
        return None
    if times is None or not times[0] < times[-1] < _UNWRITTEN:
        interval, delay = (
            _numbers(variables, f"actual_{n}") for n in ("sampling_interval", "delay_time")
        )
        if interval is None or not interval[0] > 0:
            raise DataError("gives neither a sampling interval nor times", file=source.path)
        start = 0 if delay is None else np.nan_to_num(delay[0])
        times = start + interval[0] * np.arange(len(values))
    return checked_trace(times / per_minute, values, source.path, unit)


def _table(
    source: Source, variables: Mapping[str, Any], per_minute: float, trace: Trace | None
) -> pl.DataFrame | None:
    times = _numbers(variables, _TIMES["rt"])
    if times is None:
        return None
    columns: dict[str, Any] = {
        name: values / (per_minute if name in _TIMES else 1)
        for name, variable in (_TIMES | _OTHERS).items()
        if (values := _numbers(variables, variable)) is not None and len(values) == len(times)
    }
    names = variables.get("peak_name")
    if names is not None and names.ndim == 2 and len(names) == len(times):
        columns["name"] = pl.Series(
            [_text(row.tobytes()) or None for row in names], dtype=pl.String
        )
    peaks = pl.DataFrame(columns, nan_to_null=True).with_row_index(ROW, offset=1)
    peaks = peaks.with_columns(pl.col(ROW).cast(pl.Int64), pl.lit(str(source.path)).alias(FILE))
    peaks = found_peaks(_with_true_limits(peaks.filter(pl.col("rt") >= 0)))
    if "area" in peaks.columns:
        peaks = peaks.with_columns(area_unit=pl.lit(unit_from_trace(peaks, trace), pl.String))
    return tidy_measures(peaks)


def _with_true_limits(peaks: pl.DataFrame) -> pl.DataFrame:
    """Some programs give a peak's start and end as the numbers of points, and not as times."""
    limited = {"rt_start", "rt_end"} <= set(peaks.columns)
    if limited and peaks["rt"].is_between(peaks["rt_start"], peaks["rt_end"]).all():
        return peaks
    return peaks.drop("rt_start", "rt_end", strict=False)
