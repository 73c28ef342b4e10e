"""The dose at which a column overloads: from a dose series, and carried to another column."""

from contextlib import suppress
from typing import Any

import polars as pl

from ...core.errors import DataError
from ...core.journal import attach, warn
from ...core.origin import file_of
from ...core.peak_frame import as_peaks, require
from .compounds import by_compound
from .dimensions import ColumnSize, with_positive
from .equations import BASE_PER_HALF_WIDTH
from .hinge import FEWEST_LEVELS, Hinge, find_hinge

_MEASURES = ("height_per_width", "asymmetry")
LIMITS = ("overload_ug", "overload_low_ug", "overload_high_ug")
_SCHEMA = {"name": pl.String, "n": pl.Int64} | dict.fromkeys(
    [*LIMITS, *(f"by_{measure}_ug" for measure in _MEASURES)], pl.Float64
)


def find_overload(peaks: pl.DataFrame) -> pl.DataFrame:
    """Where height/width or A* against ``dose_ug`` first breaks, one row a compound.

    The limit comes with its 95% interval, and is null where neither breaks. The side tables are
    ``overload_points`` and ``overload_lines``.

    >>> series = {"dose_ug": [1, 2, 5, 10, 20, 40], "asymmetry": [1.0, 1, 1, 1, 0.8, 0.4]}
    >>> find_overload(pl.DataFrame(series))["overload_ug"].item()
    10.0
    """
    peaks = as_peaks(peaks)
    require(peaks, "dose_ug", remedy="Give --dose for each run, or a column dose_ug.")
    peaks = with_positive(peaks, "dose_ug", "height", "width", "width_base", "asymmetry")
    width = pl.coalesce("width", pl.col("width_base") / BASE_PER_HALF_WIDTH)
    peaks = peaks.with_columns(height_per_width=pl.col("height") / width)
    compounds = by_compound(peaks, "dose_ug")
    rows, points, lines = [], [], []
    for name, found in compounds.items():
        hinges = {}
        for measure in _MEASURES:
            series = found.select(
                "name", "run", "dose_ug", measure=pl.lit(measure), value=measure
            ).drop_nulls()
            if series["dose_ug"].n_unique() >= FEWEST_LEVELS:
                points.append(series)
                hinges[measure] = find_hinge(
                    series["dose_ug"].to_numpy(), series["value"].to_numpy()
                )
        if hinges:
            broken = {measure: hinge for measure, hinge in hinges.items() if hinge}
            rows.append(_row(name, found, broken))
            lines += [
                pl.DataFrame({"name": name, "measure": measure, "dose_ug": h.x, "value": h.y})
                for measure, h in broken.items()
            ]
    if not rows:
        raise DataError(
            f"the limit needs one peak's height and width, or asymmetry, at {FEWEST_LEVELS} doses",
            file=file_of(peaks),
        )
    if len(rows) < len(compounds):
        warn(f"Left out {len(compounds) - len(rows)} peak(s) seen at too few doses.")
    attach("overload_points", pl.concat(points))
    if lines:
        attach("overload_lines", pl.concat(lines))
    return pl.DataFrame(rows, _SCHEMA)


def with_own_limits(peaks: pl.DataFrame) -> pl.DataFrame:
    """Give each row its compound's ``overload_ug``, if the runs make a dose series."""
    if "dose_ug" not in peaks.columns or peaks["dose_ug"].n_unique() < FEWEST_LEVELS:
        return peaks
    numbered = as_peaks(peaks).with_row_index("_place")
    limits: list[float | None] = [None] * peaks.height
    with suppress(DataError):  # no series after all: the peaks are judged by their shape
        found = dict(find_overload(peaks).select("name", "overload_ug").iter_rows())
        for name, rows in by_compound(numbered, "dose_ug").items():
            for place in rows["_place"]:
                limits[place] = found.get(name)
    return peaks.with_columns(pl.Series("overload_ug", limits, pl.Float64))


def scale_overload(limits: pl.DataFrame, measured_on: ColumnSize, to: ColumnSize) -> pl.DataFrame:
    """Add each limit as it would be on another column with the same phase.

    >>> limit = pl.DataFrame({"overload_ug": [17.0]})
    >>> scale_overload(limit, ColumnSize(10, 0.53, 2), ColumnSize(40, 0.53, 1))["scaled_ug"].item()
    17.0
    """
    factor = to.capacity / measured_on.capacity
    return limits.with_columns(
        pl.lit(str(to)).alias("scaled_to"),
        *(
            (pl.col(name) * factor).alias(name.replace("overload", "scaled"))
            for name in LIMITS
            if name in limits.columns
        ),
    )


def _row(name: str, found: pl.DataFrame, hinges: dict[str, Hinge]) -> dict[str, Any]:
    doses = found["dose_ug"].drop_nulls().unique().sort()
    row: dict[str, Any] = {"name": name, "n": found["dose_ug"].count()}
    if not hinges:
        warn(
            f"No clear break for {name} from {doses[0]:g} to {doses[-1]:g} µg: "
            "the limit lies outside these doses, or they scatter too much."
        )
        return row
    first = min(hinges.values(), key=lambda hinge: hinge.at)
    if first.at <= doses[1]:
        warn(f"The limit of {name} may be lower still; add doses below {doses[1]:g} µg.")
    row |= dict(zip(LIMITS, first[:3], strict=True))
    return row | {f"by_{measure}_ug": hinge.at for measure, hinge in hinges.items()}
