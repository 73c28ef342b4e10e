"""The response factors of known compounds: the bank's measured ones, else the formula's."""

import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import polars as pl

from ...fit.structure import compound_structures
from ...fit.versions import load_correlation
from ...schema.bank_file import BankFile
from ...schema.queries import sql_file
from ..fractions import GUESS_RSD, SCALE, SCALE_RSD
from .formula import with_formula_factors

UNSTATED_RSD = 0.03
"""Assumed for a measured factor that comes without a deviation."""

_MEASURED = pl.Schema(
    {
        "compound_id": pl.Int64,
        "factor": pl.Float64,
        "factor_rsd": pl.Float64,
        "factor_source": pl.String,
        SCALE: pl.Int64,
        SCALE_RSD: pl.Float64,
    }
)


class _Step(NamedTuple):
    """A compound's factor relative to another's."""

    variance: float
    compound_id: int
    log_factor: float
    sources: Sequence[str]


def compound_factors(bank: BankFile, compound_ids: Sequence[int]) -> pl.DataFrame:
    """compound_id, name, mw, class, factor, factor_rsd, factor_source, `SCALE`, `SCALE_RSD`.

    Factors are mass per area, on the scale of the formula's reference. Those measured against
    another compound are put on it through that compound's formula, so that their ratios stay
    as measured. They share the error of that step: `SCALE` names the compound.
    """
    formula = load_correlation(bank, "fid_formula")
    links, reference = _links(bank, formula.settings["reference"])
    wanted = sorted({*compound_ids, *links["compound_id"], *links["reference_id"]})
    compounds = bank.frame(
        "SELECT compound_id, name, formula, mw FROM compounds"
        " WHERE compound_id IN (SELECT unnest($ids::BIGINT[]))",
        ids=wanted,
    ).join(compound_structures(bank, wanted), on="compound_id", how="left")
    predicted = with_formula_factors(compounds, formula).with_columns(
        pl.col("chemical_class").alias("class"),
        pl.lit(None, pl.Int64).alias(SCALE),
        pl.lit(0.0).alias(SCALE_RSD),
    )
    measured = pl.DataFrame(list(_measured(links, predicted, reference)), _MEASURED, orient="row")
    return predicted.select("name", "mw", "class", *_MEASURED).update(measured, on="compound_id")


def _links(bank: BankFile, reference_name: str) -> tuple[pl.DataFrame, int]:
    """The measured ratios, and the id of the formula's reference (0 if the bank lacks it)."""
    reference = bank.compound_ids([reference_name])[0] or 0
    query = sql_file(__file__, "measured")
    return bank.frame(query, reference=reference, unstated=UNSTATED_RSD), reference


def _measured(
    links: pl.DataFrame, predicted: pl.DataFrame, reference: int
) -> Iterator[tuple[int, float, float, str, int, float]]:
    steps = defaultdict(list)
    for compound, other, log_factor, rsd, sources in links.rows():
        steps[other].append(_Step(rsd**2, compound, log_factor, sources))
        steps[compound].append(_Step(rsd**2, other, -log_factor, sources))
    formula = predicted.drop_nulls("factor")["compound_id", "factor", "factor_rsd"].rows()
    scales = {compound: (factor, rsd) for compound, factor, rsd in formula} | {reference: (1, 0)}
    uses, unscaled, done = Counter(links["reference_id"]), (1.0, GUESS_RSD), set[int]()
    for anchor in sorted(steps, key=lambda c: (scales.get(c, unscaled)[1], -uses[c], c)):
        scale, scale_rsd = scales.get(anchor, unscaled)
        for step in _reach(anchor, steps, done):
            source = f"measured: {', '.join(step.sources)}" if step.sources else "reference"
            factor = scale * math.exp(step.log_factor)
            yield step.compound_id, factor, step.variance**0.5, source, anchor, scale_rsd


def _reach(anchor: int, steps: dict[int, list[_Step]], done: set[int]) -> Iterator[_Step]:
    """Every compound that measurements tie to the anchor, each by its most precise chain."""
    queue = [_Step(0.0, anchor, 0.0, [])]
    while queue:
        here = heapq.heappop(queue)
        if here.compound_id in done:
            continue
        done.add(here.compound_id)
        yield here
        for step in steps[here.compound_id]:
            onward = step._replace(
                variance=here.variance + step.variance, log_factor=here.log_factor + step.log_factor
            )
            heapq.heappush(queue, onward)
