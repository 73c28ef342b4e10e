"""Identification as published: the compounds inside a window, by least error of mass and Tb.

Arutyunov et al. (2014) admit a compound that has any measured index within 10 units. Pavlovskii
admits one whose consensus is within k between-laboratory deviations.
"""

import polars as pl

from ..fit.indices.reference import reference_indices
from ..schema.bank_file import BankFile
from ..schema.queries import registered, sql_file
from .compounds import compound_facts
from .prepare import CHROMATOGRAM, ROW
from .request import Request
from .scarcity import warn_if_scarce

_POLAR_SCALE = 3.0  # units of a polar index that count as one of a non-polar index


def by_window(
    peaks: pl.DataFrame, bank: BankFile, request: Request, listed: pl.Series | None
) -> pl.DataFrame:
    """The candidates of peaks that share their conditions."""
    first = peaks.row(0, named=True)
    references = reference_indices(
        bank, first["_family"], temperature_c=first["_temperature"], estimates=False
    ).filter(basis="measured")
    asked = peaks.filter(pl.col("_known").is_null()).select(
        peak_row=ROW, ri="_ri", ri_polar="_ri_polar", mw="mw_estimate", tb_c="tb_estimate_c"
    )
    asked = asked.sort("ri").with_row_index("place")
    with bank.read() as con, registered(con, asked=asked):
        reaches = _reaches(bank, references, request, peaks)
        if listed is not None:
            reaches = reaches.filter(pl.col("compound_id").is_in(listed.implode()))
        reaches = _with_polar(_with_places(reaches, asked["ri"]), bank, first["_polar_family"])
        found = _best(bank, reaches, request.top + peaks["_known"].count(), asked.height)
    if request.use_index and listed is None:
        warn_if_scarce(peaks["_ri"], references, first["_family"])
    found = found.drop("reach").hstack(_described(reaches, references)[found["reach"]])
    found = _without_known(found, peaks).filter(pl.col("rank") <= request.top)
    return _explained(found, peaks, request)


def _reaches(
    bank: BankFile, references: pl.DataFrame, request: Request, peaks: pl.DataFrame
) -> pl.DataFrame:
    """compound_id, ri, the ends of the stretch that it admits, mw and tb_c."""
    family, temperature_c = peaks["_family", "_temperature"].row(0)
    facts = pl.DataFrame(schema={"compound_id": pl.Int64, "mw": pl.Float64, "tb_c": pl.Float64})
    if peaks["mw_estimate"].count():
        facts = compound_facts(bank).select(facts.columns)
    if not request.use_index:
        indices = references.select("compound_id", "ri")
        everywhere = facts.drop_nulls().join(indices, on="compound_id", how="left")
        return everywhere.with_columns(low=0.0, high=float("inf"))
    if request.k_sd is None and temperature_c is None:
        query = sql_file(__file__, "measured_reaches")
        reaches = bank.frame(query, family=family, window=request.window)
    else:
        reach = pl.col("sd") * request.k_sd if request.k_sd else pl.lit(request.window)
        reaches = references.select(
            "compound_id", "ri", low=pl.col("ri") - reach - 1e-9, high=pl.col("ri") + reach + 1e-9
        )
    return reaches.join(facts, on="compound_id", how="left")


def _with_places(reaches: pl.DataFrame, ri: pl.Series) -> pl.DataFrame:
    """The reaches that hold any of the rising ``ri``, with the range of those that they hold."""
    return reaches.with_columns(
        first_place=ri.search_sorted(reaches["low"], "right"),
        end_place=ri.search_sorted(reaches["high"], "right"),
    ).filter(pl.col("first_place") < pl.col("end_place"))


def _with_polar(reaches: pl.DataFrame, bank: BankFile, family: str | None) -> pl.DataFrame:
    if family is None:
        return reaches.with_columns(ri_polar=pl.lit(None, pl.Float64))
    polar = reference_indices(bank, family, estimates=False).filter(basis="measured")
    return reaches.join(polar.select("compound_id", ri_polar="ri"), on="compound_id", how="left")


def _best(bank: BankFile, reaches: pl.DataFrame, top: int, peaks: int) -> pl.DataFrame:
    """The ``top`` reaches of each of the registered peaks, and how many it has in all."""
    count = (reaches["end_place"] - reaches["first_place"]).cast(pl.Int64).sum()
    choice = sql_file(__file__, "window_few" if count > 2 * top * peaks else "window_most")
    query = f"WITH matches AS ({sql_file(__file__, 'window_matches')}) {choice}"
    with bank.read() as con, registered(con, reaches=reaches.with_row_index("reach")):
        return bank.frame(query, top=top, polar_scale=_POLAR_SCALE)


def _described(reaches: pl.DataFrame, references: pl.DataFrame) -> pl.DataFrame:
    spread = references.select("compound_id", "basis", "flag", ri_sd="sd", n_reference="n")
    return reaches.select(
        "compound_id",
        ri_reference="ri",
        ri_polar_reference="ri_polar",
        has_properties=pl.col("mw").is_not_null() & pl.col("tb_c").is_not_null(),
    ).join(spread, on="compound_id", how="left", maintain_order="left")


def _without_known(found: pl.DataFrame, peaks: pl.DataFrame) -> pl.DataFrame:
    """A compound that is known to be one peak is no candidate for another of its run."""
    taken = peaks.select(CHROMATOGRAM, compound_id="_known").drop_nulls()
    if taken.is_empty():
        return found
    found = found.join(peaks.select(ROW, CHROMATOGRAM), on=ROW).sort(ROW, "rank")
    found = found.with_columns(before=pl.len().over(ROW))
    return (
        found.join(taken, on=[CHROMATOGRAM, "compound_id"], how="anti", maintain_order="left")
        .with_columns(
            rank=pl.int_range(1, pl.len() + 1).over(ROW),
            n_candidates=pl.col("n_candidates") - pl.col("before") + pl.len().over(ROW),
        )
        .drop(CHROMATOGRAM, "before")
    )


def _explained(found: pl.DataFrame, peaks: pl.DataFrame, request: Request) -> pl.DataFrame:
    alone, count = pl.col("n_candidates") == 1, pl.col("n_candidates")
    estimated = pl.col(ROW).is_in(peaks.drop_nulls("tb_estimate_c")[ROW].implode())
    estimated &= pl.col("has_properties").any().over(ROW)
    where = "in the window" if request.use_index else "compounds"
    why = (
        pl.when(alone)
        .then(pl.lit("the only candidate"))
        .when(estimated)
        .then(pl.format(f"best by mass and boiling point, then index, of {{}} {where}", count))
        .otherwise(pl.format(f"nearest index of {{}} {where}", count))
    )
    return found.with_columns(
        verdict=pl.when(alone | estimated).then(pl.lit("possible")).otherwise(pl.lit("ambiguous")),
        why=pl.when(pl.col("rank") == 1).then(why),
    ).drop("n_candidates", "has_properties")
