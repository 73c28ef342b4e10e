"""A ladder kept as an MSP library, whose records give each standard's retention time."""

import re

import polars as pl

from ...core.alkanes import carbon_number
from ...core.errors import DataError
from ...core.journal import warn
from ..tables.vocabulary import key_of, meaning_of
from .block import Block, read_block
from .channel import Channel
from .lines import Line
from .source import Source

_FIELDS = ("name", "rt", "ri")
_FIELD = re.compile(r"\s*([^\W\d][^:]*):\s*(.*?)\s*")
_NUMBER = re.compile(r"\d+(?:\.\d*)?(?:[eE][+-]?\d+)?")


def recognises(source: Source) -> bool:
    text = source.head_text
    named = re.search(r"(?im)^(?:compound_)?name\s*:", text)
    if named and named.start() == 0 and text.count("\n") < 2:  # cut within its first fields
        return True
    return bool(named and re.search(r"(?im)^(?:num ?peaks|retention_?(?:time|index))\s*:", text))


def read(source: Source) -> list[Channel]:
    records = _records(source)
    counted = ["numpeaks" in fields for _, fields in records]
    if any(counted) and not counted[-1]:
        raise source.cut_short("its last record has no spectrum", records[-1][0])
    if not any(counted):
        source.doubt_open_end()
    rows = [Line(n, [fields.get(name, "") for name in _FIELDS]) for n, fields in records]
    if not any(row.cells[1] for row in rows):
        raise DataError(
            "is an MSP library without retention times",
            file=source.path,
            remedy="A library of indices goes into the bank, with chrombank import.",
        )
    peaks = _by_definition(read_block(Block(_FIELDS, rows), source), source)
    return [Channel(source.path, source.run, "", table=peaks)]


def _records(source: Source) -> list[tuple[int, dict[str, str]]]:
    """The fields of each record, with its first line. A field that comes again begins the next."""
    records: list[tuple[int, dict[str, str]]] = []
    numbers = 0
    for number, text in enumerate(source.text.split("\n"), 1):
        if not (field := _FIELD.fullmatch(text)):
            numbers += len(_NUMBER.findall(text))
            continue
        meaning = meaning_of(field[1], _FIELDS)
        key = meaning.name if meaning and not meaning.rank else key_of(field[1])
        if not records or "numpeaks" in records[-1][1] or (key == "name" and key in records[-1][1]):
            records.append((number, {}))
        value = field[2]
        records[-1][1].setdefault(key, "" if re.fullmatch(r"-1(?:\.0*)?", value) else value)
        numbers = 0
    stated = records[-1][1].get("numpeaks", "0")
    if not stated.isdecimal() or numbers < 2 * int(stated):
        raise source.cut_short("its last spectrum is not whole", records[-1][0])
    return records


def _by_definition(peaks: pl.DataFrame, source: Source) -> pl.DataFrame:
    """A record may carry a library's measured index, but an n-alkane's is 100 a carbon."""
    if "ri" not in peaks.columns:
        return peaks
    indices = []
    for name, given in peaks.select("name", "ri").rows():
        carbons = carbon_number(name or "")
        if carbons and given and given != 100 * carbons and round(given / 100) == carbons:
            warn(f"{source.path.name} gives {name} the index {given:g}; took {100 * carbons}.")
            given = 100.0 * carbons
        indices.append(given)
    return peaks.with_columns(ri=pl.Series(indices, dtype=pl.Float64))
