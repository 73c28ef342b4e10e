"""Naming the substances of a sample that was run on two columns."""

from collections.abc import Mapping, Sequence
from typing import Any

import polars as pl

from ...core.errors import UsageError
from ...core.journal import aside, attach, warn
from ...schema.bank_file import BankFile
from ...schema.phases import UNSTATED_POLAR_PHASE
from ..identify import identify_peaks
from ..prepare import ESTIMATES, ROW
from ..request import checked_request
from .describe import OWN
from .labels import known_rows
from .members import has_evidence
from .pair import COLUMNS, Request, pair_runs
from .substances import PROBABLE, SURE
from .temper import ON_PHASE, temper

_DEPTH = 10  # candidates taken from each ranking before the two are mixed


def identify_pairs(
    first: pl.DataFrame,
    second: pl.DataFrame,
    bank: BankFile,
    *,
    phase: str | None = None,
    second_phase: str | None = None,
    area_error_percent: float | None = None,
    second_standards: Sequence[str] = (),
    known: Mapping[str, str] | None = None,
    top: int = 3,
    **ranking: Any,
) -> pl.DataFrame:
    """`pair_peaks`, then `identify_peaks` on both indices, which takes the further keywords.

    ``peak`` is the first table's and ``peak_second`` the second's. A name's probability allows
    for the chance that its pairing is wrong, ``1 - pair_probability``. If the second phase is
    not stated, the polar index names only where the run fits wax.
    """
    polar = ranking.pop("phase_polar", None)
    if polar and second_phase and polar != second_phase:
        raise UsageError("with --second, give --second-phase and not also --phase-polar")
    asked, window, k_sd = (ranking.get(name) for name in ("method", "window", "k_sd"))
    method = checked_request(
        asked, window, k_sd, top, use_index=ranking.get("use_index", True)
    ).method
    estimating = dict(ranking.pop("estimating", None) or {})
    standards = estimating.pop("standards", ())
    request = Request(
        phase, second_phase or polar, area_error_percent, 0, standards, second_standards, estimating
    )
    with bank.read():
        rows = pair_runs(first, second, bank, request)
        attach("pairing", rows.select(COLUMNS))
        named = known_rows(rows, known or {})
        ranking["known"] = {f"{rows['run'][n]}:{rows['_label'][n]}": named[n] for n in named}
        if has_evidence(rows):
            ranking["estimating"] = _route(rows, estimating)
        substances = _with_known_phase(_substances(rows))
        if method == "window":  # it has no probability to lower, so it goes by sure pairings only
            trusted = (pl.col("pair_probability") >= SURE) | pl.col("ri").is_null()
            substances = substances.with_columns(pl.when(trusted).then("ri_polar").name.keep())
            return _labelled(identify_peaks(substances, bank, top=top, **ranking), rows)
        both = identify_peaks(substances, bank, top=max(top, _DEPTH), **ranking)
        return _labelled(temper(both, _on_one_column(substances, rows, bank, ranking), top), rows)


def _route(rows: pl.DataFrame, estimating: dict[str, Any]) -> dict[str, Any]:
    """The options that still apply: each substance has its Δ and K_r by now."""
    return {"detectors": estimating.get("detectors", "best")} if rows["k_ratio"].count() else {}


def _substances(rows: pl.DataFrame) -> pl.DataFrame:
    measured = [name for name in ("k_ratio", *OWN) if name in rows.columns]
    return rows.select(
        *("run", "ri", "ri_polar", "phase", "phase_polar", "name", "peak_second", "share"),
        *(measured if has_evidence(rows) else (*ESTIMATES, "method")),
        pl.col("temperature_c").forward_fill().backward_fill().over("run"),
        peak="_label",
        rt="rt_first",
        pair_probability=pl.col("probability").fill_null(1.0),
        pair_verdict="verdict",
        pair_rivals="rivals",
        pair_class="class",
        _phase_probability="phase_probability",
        _row_of_pairing=pl.int_range(pl.len()),
    )


def _with_known_phase(substances: pl.DataFrame) -> pl.DataFrame:
    """An unstated phase that does not fit wax may be any other, so its indices name nothing."""
    chance = pl.col("_phase_probability")
    on_wax = (pl.col("phase_polar") == UNSTATED_POLAR_PHASE) & (chance >= PROBABLE)
    usable = chance.is_null() | on_wax
    if runs := substances.filter(~usable)["run"].unique(maintain_order=True).to_list():
        warn(
            f"{', '.join(runs)}: the polar indices are not used for naming without --second-phase."
        )
    return substances.with_columns(
        pl.when(usable).then(pl.col("ri_polar", "phase_polar")).name.keep(),
        pl.when(usable).then(chance).fill_null(1.0).alias(ON_PHASE),
    )


def _on_one_column(
    substances: pl.DataFrame, rows: pl.DataFrame, bank: BankFile, ranking: dict[str, Any]
) -> pl.DataFrame | None:
    """The ranking of the non-polar peaks that hold one substance, had they not been paired."""
    own = rows.select(pl.col("ri").is_not_null() & ~pl.col("_shared")).to_series()
    alone = substances.with_columns(ri_polar=pl.lit(None, pl.Float64))
    if "k_ratio" in alone.columns:
        alone = alone.with_columns(k_ratio=rows["_own_k_ratio"])
    if (alone := alone.filter(own)).is_empty() or not ranking.get("use_index", True):
        return None
    labels = set(alone["run"] + ":" + alone["peak"])
    known = {label: name for label, name in ranking["known"].items() if label in labels}
    ranking = ranking | {"known": known}
    with aside():
        found = identify_peaks(alone, bank, top=_DEPTH, **ranking)
    return found.with_columns(pl.col("_row_of_pairing").alias(ROW))


def _labelled(found: pl.DataFrame, rows: pl.DataFrame) -> pl.DataFrame:
    """A substance that only the second table shows keeps its label, such as ``/7``."""
    peaks = rows.select(pl.coalesce("peak_first", "_label")).to_series()
    return found.with_columns(
        peak=peaks.gather(found[ROW]), ri_polar=rows["ri_polar"].gather(found[ROW])
    ).drop("_row_of_pairing", "_phase_probability", ON_PHASE)
