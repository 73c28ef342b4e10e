"""Choosing among the detectors of a run."""

import re
from collections.abc import Sequence

from ...core.errors import DataError
from ...core.journal import note, warn
from ..tables.vocabulary import key_of
from .channel import Channel

_FID = re.compile(r"(?i)FID|flame ion|ПИД")
_TCD = re.compile(r"(?i)TCD|WLD|thermal cond|ДТП")


def is_fid(channel: Channel) -> bool:
    return _FID.search(channel.signal) is not None or _named_within(channel, _FID)


def is_tcd(channel: Channel) -> bool:
    return _TCD.search(channel.signal) is not None or _named_within(channel, _TCD)


def _named_within(channel: Channel, kind: re.Pattern[str]) -> bool:
    """Only where the short name tells nothing: a description may hold the sample's name."""
    told = _FID.search(channel.signal) or _TCD.search(channel.signal) or channel.signal == "TIC"
    return not told and kind.search(channel.description) is not None


def by_run(channels: Sequence[Channel]) -> dict[str, list[Channel]]:
    runs: dict[str, list[Channel]] = {}
    for channel in channels:
        runs.setdefault(channel.run, []).append(channel)
    return runs


def named_signals(channels: Sequence[Channel], wanted: str, flag: str) -> list[Channel]:
    """In each run, the signals of this name, or else those whose name holds it."""
    key, chosen, lacking = key_of(wanted), [], []
    for run, held in by_run(channels).items():
        found = (
            [c for c in held if key in (key_of(c.signal), key_of(c.description))]
            or [c for c in held if key in key_of(c.signal)]
            or [c for c in held if key in key_of(c.description)]
            or [c for c in held if (key == "fid" and is_fid(c)) or (key == "tcd" and is_tcd(c))]
        )
        chosen += found
        lacking += [] if found else [run]
    names = ", ".join(dict.fromkeys(channel.signal for channel in channels if channel.signal))
    if not names:
        note(f"{channels[0].file.name} names no signals, so {flag} {wanted} has no effect.")
        return list(channels)
    if not chosen:
        raise DataError(
            f"has no signal {wanted!r}",
            file=channels[0].file,
            remedy=f"Give {flag} one of: {names}.",
        )
    if lacking:
        warn(f"Runs without the signal {wanted} were left out: {', '.join(lacking)}.")
    return chosen


def main_signals(channels: Sequence[Channel], flag: str) -> list[Channel]:
    """Each run's FID, or else a detector of currents, or else the first that has peaks."""
    chosen = []
    for held in by_run(channels).values():
        best = min(held, key=lambda c: (not is_fid(c), _is_blank(c), c.unit != "pA"))
        if others := [channel.signal for channel in held if channel is not best]:
            note(f"Took the signal {best.signal} and not {', '.join(others)}. Choose with {flag}.")
        chosen.append(best)
    return chosen


def _is_blank(channel: Channel) -> bool:
    return channel.table is not None and channel.table.is_empty()
