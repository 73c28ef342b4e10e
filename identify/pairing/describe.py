"""Joining a solution's substances to what the two tables say of their peaks."""

import polars as pl

from ..estimates.columns import given, series, text
from .labels import LABEL
from .members import RESULTS
from .search import Solution
from .solve import Pairing
from .substances import other_links, substance_rows

_VAGUE = 0.1  # the relative error of a share beyond which a K_r by difference says nothing
OWN = ("j_tcd", "j_fid", "delta_partition")
"""Measurements of a non-polar peak, which are a substance's only if it has the peak to itself."""


def describe(
    pairing: Pairing,
    solution: Solution,
    columns: tuple[pl.DataFrame, pl.DataFrame],
    *,
    swapped: bool,
) -> pl.DataFrame:
    """In the first table's order, then the second's. ``columns`` has the non-polar one first."""
    names = ("second", "first") if swapped else ("first", "second")
    one = _side(columns[0], "_one", names[0], 0).with_columns(
        *columns[0].select(RESULTS),
        *(series(given(columns[0], name)).alias(name) for name in (*OWN, "temperature_c")),
    )
    other = _side(columns[1], "_other", names[1], one["_one"].count())
    found = substance_rows(pairing, solution)
    labels = pl.concat([c.filter("_paired")["peak"] for c in columns])
    rivals = [
        "; ".join(f"{'/'.join(labels[[j, i] if swapped else [i, j]])} {p:.0%}" for i, j, p in links)
        for links in other_links(pairing, found)
    ]
    rows = (
        found.with_columns(rivals=pl.Series(rivals).replace("", None))
        .join(one, on="_one", how="full", coalesce=True)
        .join(other, on="_other", how="full", coalesce=True)
        .sort("_place_first", "_place_second", nulls_last=True)
        .rename({f"ri_{names[0]}": "ri", f"ri_{names[1]}": "ri_polar"})
    )
    first, second = (pl.col(f"peak_{n}").count().over(f"peak_{n}") > 1 for n in ("first", "second"))
    rows = rows.with_columns(shared_first=first, shared_second=second)
    shared = pl.col(f"shared_{names[0]}")
    return rows.with_columns(
        pl.when(~shared).then(pl.col(OWN)).name.keep(),
        pl.col("verdict").fill_null("unmatched"),
        run=pl.lit(columns[swapped]["run"][0]),
        delta_ri=pl.col("ri_polar") - pl.col("ri"),
        k_ratio=_k_ratio(names),
        name=pl.coalesce(_if_alone("name", "first"), _if_alone("name", "second")),
        note=pl.concat_str("note_first", "note_second", separator="; ", ignore_nulls=True).replace(
            "", None
        ),
        _shared=shared,
        _own_k_ratio=f"k_ratio_{names[0]}",
        _label=LABEL,
    )


def _side(peaks: pl.DataFrame, key: str, name: str, start: int) -> pl.DataFrame:
    side = peaks.select(
        "peak",
        "note",
        text(peaks, "name"),
        *(series(given(peaks, column)).alias(column) for column in ("rt", "ri", "k_ratio")),
        width_ratio="_width_ratio",
        wide=pl.when(pl.col("_width_ratio").is_not_null()).then("_wide"),
        _place=pl.int_range(pl.len()),
    )
    number = pl.when("_paired").then(pl.col("_paired").cum_sum().cast(pl.Int64) + start - 1)
    return side.select(pl.all().name.suffix(f"_{name}")).hstack(peaks.select(number.alias(key)))


def _if_alone(column: str, side: str) -> pl.Expr:
    return pl.when(~pl.col(f"shared_{side}")).then(f"{column}_{side}")


def _k_ratio(names: tuple[str, str]) -> pl.Expr:
    """Measured where a substance has a peak to itself; else its part of a shared peak's."""
    measured = pl.mean_horizontal(_if_alone("k_ratio", side) for side in names)
    ratio = pl.col("_fid") / pl.col("_tcd")
    parts = []
    for side in names:
        whole = (pl.col("_fid").sum() / pl.col("_tcd").sum()).over(f"peak_{side}")
        parts.append(pl.col(f"k_ratio_{side}") * ratio / whole)
    both = pl.all_horizontal(pl.col(f"k_ratio_{side}").is_not_null() for side in names)
    both &= pl.col("share_sd") < _VAGUE * pl.col("share")
    return pl.coalesce(measured, pl.when(both).then(pl.mean_horizontal(parts)))
