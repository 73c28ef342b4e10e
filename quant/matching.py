"""Finding a compound's peak in each run, by name or by retention time."""

import re
from collections.abc import Mapping
from typing import NamedTuple

import polars as pl

from .checks import with_defaults
from .flags import with_flag

AT = "_input_row"
KEY = "_key"
"""The name as it is compared; null for a peak that has none."""
CROWDED = "another peak is near"
STANDARD_ROLES = ("standard", "internal standard", "internal", "is", "istd")

_NO_NAME = (
    r"^(unknown|unidentified|not identified|unk\.?|peak|rt|n\.? ?/?[adi]\.?|\?+|-+"
    r"|unbekannt\w*|nicht identifiziert|неизвестн\w*|не ?идентифицирован\w*|н[./]и\.?|пик|)"
    r"[ _#-]*[\d.]*$"
)
_AT_TIME = re.compile(r"(.*?)\s*@\s*(\d+(?:\.\d*)?)")


class Target(NamedTuple):
    """A peak as a user points at it: ``NAME``, ``NAME@MINUTES`` or ``@MINUTES``."""

    name: str
    rt: float | None


def parse_target(text: str) -> Target:
    """
    >>> parse_target("3-pentanol@5.2"), parse_target("ethanol").rt
    (Target(name='3-pentanol', rt=5.2), None)
    """
    if found := _AT_TIME.fullmatch(text.strip()):
        return Target(found[1] or time_label(float(found[2])), float(found[2]))
    return Target(text.strip(), None)


def time_label(rt: float) -> str:
    return f"{rt:.3f} min"


def name_key(name: str) -> str:
    return " ".join(name.lower().split())


def with_keys(rows: pl.DataFrame) -> pl.DataFrame:
    """Number the rows in `AT`, and add `KEY`. A placeholder such as ``unknown 3`` is no name."""
    rows = with_defaults(rows, name=pl.String, rt=pl.Float64, role=pl.String)
    rows = rows.drop(AT, strict=False).with_row_index(AT)
    key = pl.col("name").str.to_lowercase().str.replace_all(r"\s+", " ").str.strip_chars()
    return rows.with_columns(pl.when(~key.str.contains(_NO_NAME)).then(key).alias(KEY))


def has_role(*roles: str) -> pl.Expr:
    return pl.col("role").str.to_lowercase().str.strip_chars().is_in(roles).fill_null(False)


def name_by_time(peaks: pl.DataFrame, times: Mapping[str, float], tolerance: float) -> pl.DataFrame:
    """In each run, give each name to the nearest unnamed peak within ``tolerance`` minutes.

    A name that the run has already is not given again, and a peak gets one name at most.
    """
    if not times or not peaks[KEY].null_count():
        return peaks
    targets = pl.DataFrame(
        {"_name": list(times), "_due": list(times.values()), KEY: [name_key(n) for n in times]}
    ).sort("_due")
    nearest = (
        peaks.filter(pl.col(KEY).is_null() & pl.col("rt").is_not_null())
        .select(AT, "run", "rt")
        .sort("rt")
        .join_asof(
            targets, left_on="rt", right_on="_due", strategy="nearest", tolerance=tolerance + 1e-9
        )
        .drop_nulls("_due")
        .join(peaks.select("run", KEY), on=["run", KEY], how="anti")
        .sort((pl.col("rt") - pl.col("_due")).abs(), AT)
        .group_by("run", KEY)
        .agg(pl.first(AT, "_name"), _rivals=pl.len() - 1)
        .select(AT, "_name", "_rivals", _new_key=KEY)
    )
    named = peaks.join(nearest, on=AT, how="left", maintain_order="left").with_columns(
        pl.coalesce("_new_key", KEY).alias(KEY), name=pl.coalesce("_name", "name")
    )
    named = with_flag(named, pl.col("_rivals") > 0, CROWDED)
    return named.drop("_name", "_rivals", "_new_key")


def usual_times(rows: pl.DataFrame) -> dict[str, float]:
    """The median retention time of each named compound."""
    timed = rows.drop_nulls([KEY, "rt"]).group_by(KEY, maintain_order=True)
    return dict(timed.agg(pl.first("name"), pl.median("rt")).select("name", "rt").rows())


def name_alike(peaks: pl.DataFrame, measure: str, tolerance: float) -> pl.DataFrame:
    """Name the peaks of several runs of one mixture alike.

    A name in any run passes to the others. The other peaks of the strongest run are called
    after their retention times.
    """
    peaks = name_by_time(peaks, usual_times(peaks), tolerance)
    strongest = pl.col("run").get(pl.col(measure).sum().over("run").arg_max())
    rest = peaks.filter(pl.col("run") == strongest, pl.col(KEY).is_null())["rt"].drop_nulls()
    return name_by_time(peaks, {time_label(rt): rt for rt in rest}, tolerance)


def with_runs_of(listing: pl.DataFrame, peaks: pl.DataFrame) -> pl.DataFrame:
    """A list may call a run by its file's whole name, such as 001F0101.D."""
    run, runs = pl.col("run"), peaks["run"].unique().implode()
    stem = run.str.replace(r"\.[A-Za-z]\w{0,3}$", "")
    return listing.with_columns(
        run=pl.when(run.is_in(runs) | ~stem.is_in(runs)).then(run).otherwise(stem)
    )
