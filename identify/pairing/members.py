"""The mass and boiling point of each substance, those hidden in a shared peak included."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import polars as pl

from ...core.errors import DataError
from ...core.journal import note, warn
from ...core.peak_frame import finite_numbers, holds
from ...core.units import ZERO_CELSIUS_K
from ...fit.equations.mixtures import value_of_member
from ...schema.bank_file import BankFile
from ..compounds import compound_facts
from ..estimates.columns import DETECTOR_AREAS, DETECTOR_INPUTS, PARTITION_INPUTS
from ..estimates.estimate import estimate_peaks
from ..prepare import ESTIMATES

RESULTS = (*ESTIMATES, "method")
_PROPERTIES = (
    ("mw", "mw_estimate", "mw_error", 0.0),
    ("tb_c", "tb_estimate_c", "tb_error", ZERO_CELSIUS_K),
)


def has_evidence(peaks: pl.DataFrame) -> bool:
    """Whether the table holds more than an index to estimate from."""
    return any(holds(peaks, name) for name in (*PARTITION_INPUTS, *DETECTOR_INPUTS))


def peak_estimates(
    peaks: pl.DataFrame, bank: BankFile, estimating: Mapping[str, Any]
) -> pl.DataFrame:
    """Each non-polar peak as a whole. Estimates that its table brings along are kept."""
    measured = peaks.drop(*DETECTOR_AREAS, "ri_polar", strict=False)
    estimated = estimate_peaks(measured, bank, **estimating)
    partition = [name for name in ("delta_partition",) if name in estimated.columns]
    found = peaks.with_columns(estimated.select(*RESULTS, *partition))
    if "mw_estimate" not in peaks.columns:
        return found
    brought = {name: finite_numbers(peaks, name) for name in ESTIMATES if name in peaks.columns}
    stated = brought["mw_estimate"].is_not_null()
    if "method" in peaks.columns:
        stated &= peaks["method"].cast(pl.String).ne_missing("index")
    return found.with_columns(
        *(pl.when(stated).then(brought.get(n)).otherwise(n).alias(n) for n in ESTIMATES),
        method=pl.when(stated).then(pl.lit("given")).otherwise("method"),
    )


def with_member_estimates(
    rows: pl.DataFrame, bank: BankFile, estimating: Mapping[str, Any]
) -> pl.DataFrame:
    """``rows`` come with their non-polar peak's `RESULTS`, which are not a member's own.

    A member is estimated from its own K_r, or else its index. The peak's stay as ``_sum_...``.
    """
    rows = rows.with_columns(pl.col(RESULTS).name.prefix("_sum_")).with_row_index("_row_number")
    members = rows.filter(pl.col("_shared"))
    if members.height:
        inputs = [name for name in DETECTOR_INPUTS if name in rows.columns]
        own = members.select("run", "ri", "phase", *inputs, peak="_label")
        route = {"detectors": estimating.get("detectors", "best")} if has_evidence(own) else {}
        members = members.with_columns(estimate_peaks(own, bank, **route).select(RESULTS))
    rest = rows.filter(~pl.col("_shared"))
    return pl.concat([rest, members]).sort("_row_number").drop("_row_number")


def with_known_members(
    rows: pl.DataFrame, bank: BankFile, known: Mapping[int, str]
) -> pl.DataFrame:
    """Known rows take the bank's values. A peak's one unknown member is what they leave over."""
    records, facts = rows.to_dicts(), _facts(bank, known)
    for number, fact in facts.items():
        records[number] |= {"method": "known", "name": known[number]}
        for name, estimate, error, _ in _PROPERTIES:
            records[number] |= {estimate: fact[name], error: None}
    for run, peak in dict.fromkeys((records[n]["run"], records[n]["_one"]) for n in facts):
        held = [r for r in records if (r["run"], r["_one"]) == (run, peak) and r["_shared"]]
        unknown = [r for r in held if r["method"] != "known"]
        if len(unknown) == 1:
            _by_difference(unknown[0], [r for r in held if r["method"] == "known"])
    return pl.DataFrame(records, rows.schema)


def _facts(bank: BankFile, known: Mapping[int, str]) -> dict[int, dict[str, Any]]:
    facts = {}
    for (row, name), found in zip(known.items(), bank.compound_ids([*known.values()]), strict=True):
        if found is None:
            raise DataError(
                f"--known: the bank has no compound {name!r}",
                remedy=f'`chrombank lookup "{name}"` suggests near names.',
            )
        facts[row] = compound_facts(bank, pl.Series("compound_id", [found])).row(0, named=True)
    return facts


def _by_difference(member: dict[str, Any], others: list[dict[str, Any]]) -> None:
    """The member keeps the estimate from its own K_r if that is the more precise."""
    if member["_sum_method"] in (None, "index"):
        note(f"Only an index is known of the peak of {member['_label']}, and that does not add up.")
        return
    tcd, fid = (np.array([r[name] for r in (member, *others)]) for name in ("_tcd", "_fid"))
    part = (tcd[0] / tcd.sum() + fid[0] / fid.sum()) / 2
    found: dict[str, Any] = {"method": "difference"}
    for _, estimate, error, zero in _PROPERTIES:
        values = (
            np.array([member[f"_sum_{estimate}"], *(r[estimate] for r in others)], float) + zero
        )
        value, doubt = value_of_member(values[0], values[1:], tcd, fid), member[f"_sum_{error}"]
        by_share = (value - values[0]) * member["share_sd"] / member["share"]
        found[estimate] = None if np.isnan(value) else value - zero
        found[error] = float(np.hypot(doubt / part, by_share)) if doubt and value > 0 else None
    if found["mw_estimate"] is None:
        warn(f"The known members leave no mass for {member['_label']}; its own estimate is kept.")
    elif member["method"] != "index" and (found["mw_error"] or 0) > (member["mw_error"] or np.inf):
        note(
            f"By difference {member['_label']} has M = {found['mw_estimate']:.0f} ±"
            f" {found['mw_error']:.0f}. The estimate from its own K_r is more precise, and is kept."
        )
    else:
        member |= found
