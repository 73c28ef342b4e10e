"""Tables with a column of areas for each sample, or for each compound."""

import re
from collections.abc import Sequence

import polars as pl

from ...core.errors import UsageError
from ...core.journal import note, warn
from .layout import Column
from .options import TableOptions
from .vocabulary import meaning_of

_NUMBERED = re.compile(r"(.*?)[\s_.#(]*\d+\)?")
_OF_A_COMPOUND = {"name", "cas", "peak", "rt", "ri"}


def stack_areas(readings: Sequence[tuple[pl.DataFrame, Sequence[Column]]]) -> pl.DataFrame:
    """One long table, from one reading of a wide table for each of its columns of areas.

    The headers name runs. Where the rows are runs or levels and name no compound, the headers
    do, unless they are numbered as replicates are. A blank cell makes no row.
    """
    areas = [next(c for c in columns if c.name == "area") for _, columns in readings]
    headers = [area.header for area in areas]
    distinct = all(headers) and len(set(headers)) == len(headers)
    labels = headers if distinct else [f"column {int(area.cells[1:]) + 1}" for area in areas]
    if len(set(labels)) < len(labels):
        raise UsageError("one column is given as area twice")
    known = {column.name for column in readings[0][1] if column.known}
    replicates = "run" not in known and all(map(_NUMBERED.fullmatch, labels))
    compounds = known.isdisjoint(_OF_A_COMPOUND) and not replicates
    note(f"Read as a {'compound' if compounds else 'run'} each: {', '.join(labels)}.")
    parts, places = [], {area.cells for area in areas}
    for (frame, columns), label in zip(readings, labels, strict=True):
        others = {column.name for column in columns if column.cells in places} - {"area"}
        run = [pl.col("run").forward_fill()] if "run" in known else []
        own = pl.concat_str(*run, pl.lit(label), separator=" ", ignore_nulls=True).alias("run")
        added = [*run, pl.lit(label).alias("name")] if compounds else [own]
        parts.append(frame.drop(others).with_columns(added).drop_nulls("area"))
    return pl.concat(parts, how="diagonal")


def warn_of_further_areas(columns: Sequence[Column], options: TableOptions) -> None:
    """Beside "Area", a column "Area 2" is likely to be a further sample."""
    if "area" in options.columns or options.area_columns or "area" not in (c.name for c in columns):
        return
    for column in columns:
        numbered = _NUMBERED.fullmatch(column.header)
        if numbered and not column.known and meaning_of(numbered[1], ["area"]):
            warn(
                f"The column {column.header!r} is not used. If it is a further sample, "
                f"give {options.flag('column')} area=HEADER for each sample's column."
            )
            return
