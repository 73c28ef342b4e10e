"""Chromeleon's text export of a raw signal: labelled values, then time, step and value."""

import re

from ..tables.vocabulary import key_of
from .channel import Channel
from .completeness import check_last_row
from .lines import split_lines
from .source import Source
from .traces import trace_from_lines

_HEADER = re.compile(r'^[^\t,;\n]+\(min\)"?[\t,;]"?[^\t,;\n]+\(s\)"?[\t,;]"?\w', re.MULTILINE)
_RUN = ("injection", "injektion", "samplename", "sample", "probenname", "probe")
_SIGNAL = ("channel", "kanal")
_POINTS = ("datapoints", "datenpunkte")
_DETECTOR = ("detector", "detektor")


def recognises(source: Source) -> bool:
    text = source.head_text
    return bool(_HEADER.search(text) or re.match(r"\s*File Path\W.*\n+Channel\W", text))


def read(source: Source) -> list[Channel]:
    found = _HEADER.search(source.text)
    if found is None:
        raise source.cut_short("it ends before its data begin")
    texts = source.text.split("\n")
    at = source.text.count("\n", 0, found.start())
    settings = {key_of(line.cell(0)): line.cell(1) for line in split_lines(source, texts[:at])}

    def setting(keys: tuple[str, ...]) -> str:
        return next((settings[key] for key in keys if settings.get(key)), "")

    held = sum(bool(text.strip(",;\t ")) for text in texts[at + 1 :])
    if (stated := re.sub(r"\D", "", setting(_POINTS))) and int(stated) != held:
        raise source.cut_short(f"it holds {held:,} of {int(stated):,} points")
    header = split_lines(source, [texts[at]])[0]
    check_last_row(source, header, split_lines(source, texts[-1:], len(texts)))
    source.doubt_open_end()
    unit = re.search(r"\((.+)\)", header.cell(2))
    return [
        Channel(
            source.path,
            run=setting(_RUN) or source.run,
            signal=setting(_SIGNAL),
            description=setting(_DETECTOR),
            unit=unit[1] if unit else "",
            trace=lambda: trace_from_lines(source, texts[at:], at + 1, y=3),
        )
    ]
