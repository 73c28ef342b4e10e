"""What the tables of ChemStation's text, CSV and XML reports have in common."""

from collections.abc import Mapping
from dataclasses import replace

from .block import Block, read_block
from .channel import Channel, agilent_signal, no_peaks
from .source import Source
from .units import per_second, signal_unit

SIGNAL = r"(?:signal|信号|シグナル|сигнал|señal|segnale|sinal)\s*(\d+)"


def channels_of(
    source: Source, run: str, block: Block, signals: Mapping[str, str], number: str
) -> list[Channel]:
    """The table of the signal with this ``number``, or, if it is sorted by time, of them all."""
    unit = block.area_unit or per_second()
    peaks = read_block(replace(block, area_unit=unit, width_is="width", labels=["signal"]), source)
    if "signal" in peaks.columns:
        parts = peaks.partition_by("signal", as_dict=True, include_key=False)
        tables = {str(key[0]): table for key, table in parts.items()}
    else:
        tables = {number or next(iter(signals), ""): peaks}
    return [
        replace(
            empty_channel(source, run, signals.get(key, key)), table=table, unit=signal_unit(table)
        )
        for key, table in tables.items()
    ]


def empty_channel(source: Source, run: str, description: str) -> Channel:
    """A signal that a report names. Where it has no peaks, no table follows."""
    description = description.strip(" ,")
    signal = agilent_signal(description) or description
    return Channel(source.path, run, signal, description, table=no_peaks())
