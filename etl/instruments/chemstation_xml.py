"""ChemStation's XML export, ``Result.xml``.

Each signal lists all that was integrated; the results add the names of calibrated compounds.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...core.errors import DataError
from .block import Block
from .channel import Channel, run_of
from .chemstation_tables import channels_of, empty_channel
from .combine import combined
from .lines import Line
from .source import Source
from .units import per_second

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_INTEGRATED = (
    "RetTime",
    "Area",
    "Height",
    "Width",
    "AreaPercent",
    "Symmetry",
    "TimeStart",
    "TimeEnd",
)
_RESULTS = ("MeasRetTime", "Area", "Height", "Width", "Name", "PeakType", "Amount")


def recognises(source: Source) -> bool:
    return "<ChemStationResult" in source.head_text


def read(source: Source) -> list[Channel]:
    root = _parsed(source)
    run = run_of(root.findtext(".//RawdataFile") or "") or source.run
    channels = []
    for signal in root.iterfind("Chromatograms/Signal"):
        description = signal.findtext("Description") or signal.findtext("Title") or ""
        peaks = signal.findall("IntegrationResults")
        channels.append(empty_channel(source, run, description))
        unit = per_second((signal.findtext("YUnits") or "").strip())
        channels += _channels(source, run, description, peaks, _INTEGRATED, unit)
    results: dict[str, list[Element]] = {}
    for peak in root.iterfind("Results//Peak"):
        results.setdefault(peak.findtext("SignalDesc") or "", []).append(peak)
    for description, peaks in results.items():
        channels += _channels(source, run, description, peaks, _RESULTS, per_second())
    return combined(channels)


def _parsed(source: Source) -> Element:
    from defusedxml import DefusedXmlException, ElementTree

    try:  # an editor that changes the encoding leaves the declaration as it was
        return ElementTree.fromstring(re.sub(r"^\s*<\?xml[^>]*>", "", source.text))
    except ElementTree.ParseError as error:
        raise source.cut_short(f"its XML does not parse ({error})") from error
    except DefusedXmlException as error:
        raise DataError("declares XML entities, which no report does", file=source.path) from error


def _channels(
    source: Source, run: str, signal: str, peaks: list[Element], tags: Sequence[str], unit: str
) -> list[Channel]:
    if not peaks:
        return []
    units = {child.tag: child.get("Unit") for child in peaks[0]}
    titles = [f"{tag} [{units[tag]}]" if units.get(tag) else tag for tag in tags]
    rows = [
        Line(number, [(peak.findtext(tag) or "").strip() for tag in tags])
        for number, peak in enumerate(peaks, 1)
    ]
    return channels_of(source, run, Block(titles, rows, unit), {"1": signal}, "1")
