"""The formats, in the order in which a file is tried against them."""

from typing import Protocol

from . import (
    agilent_ch,
    amdis_cal,
    andi,
    chemstation_csv,
    chemstation_text,
    chemstation_xml,
    chromeleon_report,
    chromeleon_trace,
    masshunter,
    msd_results,
    msp_ladder,
    openlab,
    shimadzu,
    time_signal,
    totalchrom,
    unreadable,
)
from .channel import Channel
from .source import Source


class Format(Protocol):
    """A module that reads one format."""

    def recognises(self, source: Source) -> bool:
        """From the beginning of the file, and quickly: every plain table passes by here."""

    def read(self, source: Source) -> list[Channel]:
        """Every signal of every run, or a DataError. Never a part of them."""


FORMATS: tuple[Format, ...] = (
    unreadable,
    andi,
    agilent_ch,
    chemstation_xml,
    shimadzu,
    msd_results,
    masshunter,
    chemstation_text,
    chemstation_csv,
    totalchrom,
    chromeleon_trace,
    chromeleon_report,
    openlab,
    msp_ladder,
    amdis_cal,
    time_signal,
)


def format_of(source: Source) -> Format | None:
    """None for a plain table, and for whatever else is no instrument's file."""
    return next((form for form in FORMATS if form.recognises(source)), None)
