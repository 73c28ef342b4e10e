"""The points to which the index correlations are fitted.

Seeded values are already in each first version, so a refit takes only compounds with others.
"""

import polars as pl

from ...schema.bank_file import BankFile
from ...schema.queries import sql_file
from ..groups import SCHEME
from ..versions import read_version
from .convert import family_shift
from .estimate import (
    boiling_base,
    estimate_index,
    from_structure,
    is_credible,
)
from .group_model import Structures
from .names import (
    CONVERSIONS,
    FROM_BOILING_POINT,
    FROM_STRUCTURE,
    HUB,
    UNSPECIFIED,
)


def structures_of(points: pl.DataFrame) -> Structures:
    """Points carry their group counts as text, because they are stored with each version."""
    return Structures(points["groups"].str.split(" ").cast(pl.List(pl.Int16)))


def structure_points(bank: BankFile, *, seeded: bool = False) -> pl.DataFrame:
    """x: 100 for each carbon. y: the index on phenyl5."""
    points = _on_hub(bank, _indices(bank))
    return _finished(points.with_columns(x=100 * structures_of(points)["carbon"]), seeded)


def boiling_points(bank: BankFile, *, seeded: bool = False) -> pl.DataFrame:
    """x: the boiling point, where the structure does not contradict it. y: the index on phenyl5."""
    points = _on_hub(bank, _indices(bank)).drop_nulls("tb_k")
    base = boiling_base(read_version(bank, FROM_BOILING_POINT), points["tb_k"].to_numpy())
    structural = from_structure(read_version(bank, FROM_STRUCTURE), structures_of(points))
    return _finished(points.filter(is_credible(base, structural)).with_columns(x="tb_k"), seeded)


def conversion_points(bank: BankFile, family: str, *, seeded: bool = False) -> pl.DataFrame:
    """x: the index on phenyl5. y: the index on ``family``."""
    indices = _indices(bank)
    hub = indices.filter(family=HUB).with_columns(y="ri") if family == "methyl" else None
    hub = (_on_hub(bank, indices) if hub is None else hub).select(
        "compound_id", x="y", hub_ri="ri", hub_ids="observation_ids", hub_seeded="seeded"
    )
    points = indices.filter(family=family).join(hub, on="compound_id", how="left")
    if family != "methyl":  # the other shifts are so large that an estimate will serve
        boiling, structural = (read_version(bank, n) for n in (FROM_BOILING_POINT, FROM_STRUCTURE))
        estimate = estimate_index(
            boiling, structural, structures_of(points), points["tb_k"].to_numpy()
        )
        estimated = pl.Series(estimate.value, nan_to_null=True)
        points = points.with_columns(x=pl.col("x").fill_null(estimated))
    points = points.drop_nulls("x").with_columns(
        y="ri",
        seeded=pl.col("seeded") & pl.col("hub_seeded").fill_null(True),
        observation_ids=pl.concat_list("observation_ids", pl.col("hub_ids").fill_null([])),
    )
    return _finished(points, seeded, "hub_ri")


def _indices(bank: BankFile) -> pl.DataFrame:
    rows = bank.frame(sql_file(__file__, "training_indices"), scheme=SCHEME)
    rows = rows.filter(Structures(rows["terms"]).modelled)
    return rows.with_columns(groups=pl.col("terms").cast(pl.List(pl.String)).list.join(" "))


def _on_hub(bank: BankFile, indices: pl.DataFrame) -> pl.DataFrame:
    """y: the median of each compound's sources on phenyl5, "non-polar" and, converted, methyl."""
    rows = indices.filter(pl.col("family").is_in([HUB, UNSPECIFIED, "methyl"]))
    shift = family_shift("methyl", read_version(bank, CONVERSIONS["methyl"]), structures_of(rows))
    to_hub = pl.when(family="methyl").then(pl.Series(shift.value)).otherwise(0)
    return (
        rows.with_columns(converted=pl.col("by_source") - to_hub)
        .group_by("compound_id")
        .agg(
            pl.col("label", "tb_k", "groups").first(),
            pl.col("observation_ids").explode(),
            pl.col("seeded").all(),
            ri=pl.col("by_source").explode().median(),
            y=pl.col("converted").explode().median(),
        )
    )


def _finished(points: pl.DataFrame, seeded: bool, *more: str) -> pl.DataFrame:
    points = points if seeded else points.filter(~pl.col("seeded"))
    columns = ("compound_id", "observation_ids", "label", "x", "y", "ri", "tb_k", "groups", *more)
    return points.select(columns).sort("compound_id")
