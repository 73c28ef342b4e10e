"""The entries of an MSP file that `export` wrote, whose tags are the loader's columns."""

import polars as pl

from ..export import MSP_MARK, MSP_TAGS
from ..loading.records import SCHEMA
from .msp_entries import Entry, tag_key
from .setting import Row

_COLUMNS = {
    tag_key(MSP_TAGS.get(name, name)): name
    for name in SCHEMA
    if name not in ("problem", "skipped") and not name.startswith("_")
}
_MARK = (tag_key(MSP_MARK[0]), MSP_MARK[1])


def is_exported(entry: Entry) -> bool:
    """In any other library, tags such as ``MW`` and ``SOURCE`` mean something else."""
    return _MARK in entry.fields


def exported_row(entry: Entry) -> Row:
    row: Row = {}
    for key, text in entry.fields:
        if not (name := _COLUMNS.get(key)) or not text:
            continue
        if SCHEMA[name] == pl.Float64:
            try:
                row[name] = float(text)
            except ValueError:
                row["problem"] = f"{name} {text[:40]!r} is not a number"
        else:
            row[name] = text.lower() == "true" if SCHEMA[name] == pl.Boolean else text
    return row
