"""From channels to canonical peaks: the vendor's table, or else the integrated trace."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import polars as pl

from ...core.errors import DataError
from ...core.journal import note, warn
from ...core.origin import FILE, ROW
from ...core.peak_frame import as_peaks
from .channel import Channel
from .signals import by_run, is_fid, is_tcd

if TYPE_CHECKING:
    from ...core.trace import Trace

_FIRST = ("run", "signal", "peak", "rt", "area", "height", "width", "name", "area_unit")


def collect_peaks(
    chosen: Sequence[Channel], partners: Sequence[Channel] = (), *, integrate: bool = False
) -> pl.DataFrame:
    """The peaks of the ``chosen`` channels. An FID is paired with a TCD among ``partners``."""
    if not integrate and all(c.trace and (c.table is None or c.table.is_empty()) for c in chosen):
        integrate = True
        if any(channel.table is not None for channel in chosen):
            note(f"{chosen[0].file.name} lists no peaks, so its trace was integrated.")
    runs, frames = by_run(partners), []
    for channel in chosen:
        peaks = _peaks(channel, integrate)
        if peaks.is_empty():
            if len(chosen) > 1:
                note(f"{channel.run}: {channel.signal or 'it'} has no peaks.")
            frames += [peaks] if peaks.width else []  # a blank run's trace is no fault
            continue
        tcd = next((c for c in runs.get(channel.run, ()) if is_tcd(c) and is_fid(channel)), None)
        if tcd and "area_tcd" not in peaks.columns and (tcd.trace or not integrate):
            from .two_detectors import with_both_areas

            peaks = with_both_areas(peaks, _peaks(tcd, integrate))
        frames.append(peaks)
    if not frames:
        signals = " or ".join(dict.fromkeys(channel.signal for channel in chosen if channel.signal))
        raise DataError(f"holds no peaks{f' of {signals}' * bool(signals)}", file=chosen[0].file)
    if not integrate and len({channel.run for channel in chosen}) == 1:
        for channel in chosen:
            if channel.trace and channel.table is not None:
                _attach_trace(channel)
    return _ordered(pl.concat(frames, how="diagonal_relaxed"))


def trace_of(channel: Channel) -> Trace:
    if channel.trace is None:
        raise DataError(
            f"holds no raw trace{f' of {channel.signal}' * bool(channel.signal)}",
            file=channel.file,
            remedy="Give the whole .D folder, or an export that includes the chromatogram.",
        )
    trace = channel.trace()
    return replace(trace, run=channel.run, signal=channel.signal, unit=channel.unit or trace.unit)


def _peaks(channel: Channel, integrate: bool) -> pl.DataFrame:
    if integrate or (channel.table is None and channel.trace):
        return _integrated(channel)
    if channel.table is None or channel.table.is_empty():
        return pl.DataFrame()
    signal = pl.lit(channel.signal or None, pl.String)
    return as_peaks(channel.table.with_columns(run=pl.lit(channel.run), signal=signal))


def _integrated(channel: Channel) -> pl.DataFrame:
    from ...peaks.integration.integrate import integrate_trace

    trace = trace_of(channel)
    try:
        peaks = integrate_trace(trace)
    except DataError as error:
        error.file = channel.file
        raise
    return peaks.with_columns(
        pl.lit(str(channel.file)).alias(FILE), pl.lit(None, pl.Int64).alias(ROW)
    )


def _attach_trace(channel: Channel) -> None:
    """For a report to draw. The vendor's table stands even if the trace is damaged."""
    from ...peaks.integration.side_tables import attach_trace

    try:
        trace = trace_of(channel)
    except DataError as error:
        warn(f"{error.file} {error.cause}; the peaks come from the report alone.")
        return
    attach_trace(trace, trace.time_min, trace.values, None)


def _ordered(peaks: pl.DataFrame) -> pl.DataFrame:
    def place(name: str) -> int:
        if name in _FIRST:
            return _FIRST.index(name)
        return len(_FIRST) + name.startswith("vendor_") + 2 * name.startswith("_")

    return peaks.select(sorted(peaks.columns, key=place))
