"""Putting together the several tables and the trace that a vendor keeps of one signal."""

from collections.abc import Iterable
from dataclasses import replace

import polars as pl

from .channel import Channel

_SAME_PEAK_MIN = 0.002  # tables of one run round its times to three decimals or more
_PLACE = "_place"


def combined(channels: Iterable[Channel]) -> list[Channel]:
    """One channel for each run and signal, in the order in which they first appear."""
    found: dict[tuple[str, str], Channel] = {}
    for channel in channels:
        key = channel.run, channel.signal
        found[key] = _joined(found[key], channel) if key in found else channel
    return list(found.values())


def _joined(first: Channel, second: Channel) -> Channel:
    tables = [channel.table for channel in (first, second) if channel.table is not None]
    tables.sort(key=lambda table: ("area" not in table.columns, -table.height))
    return replace(
        first,
        description=first.description or second.description,
        unit=first.unit or second.unit,
        table=_enriched(*tables) if len(tables) == 2 else next(iter(tables), None),
        trace=first.trace or second.trace,
    )


def _enriched(peaks: pl.DataFrame, other: pl.DataFrame) -> pl.DataFrame:
    """``peaks``, with the columns that only ``other`` fills, for the peaks at the same times."""
    empty = {column.name for column in peaks if not column.count()}
    added = [name for name in other.columns if name in empty or name not in peaks.columns]
    added = [name for name in added if name != "peak"]
    if peaks.is_empty() or other.is_empty() or not added:
        return peaks
    return (
        peaks.drop(added, strict=False)
        .with_row_index(_PLACE)
        .sort("rt")
        .join_asof(
            other.select("rt", *added).unique("rt", keep="first").sort("rt"),
            on="rt",
            strategy="nearest",
            tolerance=_SAME_PEAK_MIN,
        )
        .sort(_PLACE)
        .drop(_PLACE)
    )
