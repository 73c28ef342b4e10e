"""The rows of a solution: a substance each, with its share, its class and how sure it is."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import polars as pl

from ...core.arrays import Floats
from .evidence import TINY, Trees
from .search import Solution
from .solve import Pairing

SURE, PROBABLE = 0.95, 0.7
_MENTIONED = 0.05
_CLASS_FITS = 0.1

SCHEMA = {
    **dict.fromkeys(("_one", "_other"), pl.Int64),
    **dict.fromkeys(("share", "share_sd", "_fid", "_tcd", "probability"), pl.Float64),
    **dict.fromkeys(("class_probability", "mismatch_percent"), pl.Float64),
    **dict.fromkeys(("class", "other_classes", "verdict"), pl.String),
}
"""``_one`` and ``_other`` number the non-polar and the polar peak as the evidence does."""


def substance_rows(pairing: Pairing, solution: Solution) -> pl.DataFrame:
    pool, sizes = pairing.pool, pairing.pool.sizes()
    groups = [pool.trees(np.array([group]), sizes[group]) for group in solution.groups]
    rows = pl.DataFrame([row for group in groups for row in _members(pairing, group)], SCHEMA)
    return rows.with_columns(pl.col("share", "share_sd") / pl.col("share").sum())


def _members(pairing: Pairing, group: Trees) -> Iterator[dict[str, Any]]:
    evidence = pairing.evidence
    if group.peaks.size == 1:
        peak = group.peaks[0, 0]
        yield _size(evidence.shares[peak], evidence.variance[peak]) | {
            "_other" if evidence.polar[peak] else "_one": peak,
            "probability": pairing.chances[peak, peak],
            "verdict": "unmatched",
        }
        return
    balance, (ones, others) = evidence.balance(group), group.links()
    sides = evidence.hydrocarbon_chance(balance, ones)[0]
    mismatch = 100 * float((balance.excess[0] / balance.amounts[0].sum(axis=0)).mean())
    for n, (one, other) in enumerate(zip(ones[0], others[0], strict=True)):
        chance = pairing.chances[one, other]
        yield {
            "_one": one,
            "_other": other,
            "probability": chance,
            "verdict": _verdict(chance),
            "mismatch_percent": mismatch,
            **_size(balance.amounts[0, n], balance.amount_variance[0, n]),
            **_class(pairing, evidence.ri[other] - evidence.ri[one], sides[n]),
        }


def _verdict(chance: float) -> str:
    if chance >= SURE:
        return "sure"
    return "probable" if chance >= PROBABLE else "doubtful"


def _size(amounts: Floats, variance: Floats) -> dict[str, float]:
    return {
        "share": amounts.mean(),
        "share_sd": np.sqrt(variance.sum()) / len(variance),
        "_fid": amounts[0],
        "_tcd": amounts[-1],
    }


def _class(pairing: Pairing, delta_ri: float, hydrocarbon: float) -> dict[str, Any]:
    """The likeliest class by ΔI and K_r; ``other`` is any for which the bank has no range."""
    classes = pairing.evidence.classes
    if np.isnan(delta_ri) or not classes.ranges:
        return {}
    sides = np.where(classes.hydrocarbon, 2 * hydrocarbon, 2 - 2 * hydrocarbon)
    weights = classes.densities(np.array(delta_ri)) * np.append(sides, 1)
    weights /= weights.sum() + TINY
    names, (best, *rest) = [*classes.ranges, "other"], np.argsort(-weights, kind="stable")
    return {
        "class": names[best],
        "class_probability": weights[best],
        "other_classes": "; ".join(names[n] for n in rest if weights[n] >= _CLASS_FITS) or None,
    }


def other_links(pairing: Pairing, rows: pl.DataFrame) -> list[list[tuple[int, int, float]]]:
    """For each row, the likeliest links of its peaks that the solution does without."""
    chances = np.triu(pairing.chances, 1)
    linked = rows.drop_nulls(["_one", "_other"])
    chances[linked["_one"].to_numpy(), linked["_other"].to_numpy()] = 0
    links = [(int(i), int(j), float(chances[i, j])) for i, j in np.argwhere(chances >= _MENTIONED)]
    links.sort(key=lambda link: -link[2])
    return [
        [link for link in links if link[0] == one or link[1] == other][:3]
        for one, other in rows.select("_one", "_other").rows()
    ]
