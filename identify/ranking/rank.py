"""Identification by probability: each run is weighed as a whole."""

from collections.abc import Iterator

import numpy as np
import polars as pl

from ...core.journal import progress, warn
from ...fit.ranking.drift import Chain
from ...fit.ranking.infer import Ranking, Run, calibrate, rank_run
from ...fit.ranking.library import NAME, Library
from ...fit.ranking.loading import load_reports
from ...fit.ranking.matching import at_most_once
from ...fit.ranking.misnumbering import Misnumbering
from ...fit.ranking.shortlist import LENGTH, Shortlister
from ...fit.versions import load_correlation
from ...schema.bank_file import BankFile
from ..estimates.columns import text
from ..prepare import CHROMATOGRAM, ROW
from ..request import Request
from ..scarcity import warn_if_scarce
from .advice import FILL, with_next_step
from .libraries import first_library, second_library
from .properties import Properties
from .reasons import FACTORS, with_reasons
from .runs import RunBuilder
from .second_column import SecondLibrary
from .verdicts import NEGLIGIBLE, unproven, with_verdicts

LONGEST_RUN = 1000


def by_probability(
    peaks: pl.DataFrame, bank: BankFile, request: Request, listed: pl.Series | None
) -> pl.DataFrame:
    """The candidates of peaks that share their conditions, but for the known peaks'."""
    model = load_correlation(bank, NAME)
    library = first_library(bank, peaks, model, listed, use_index=request.use_index)
    peaks = peaks.with_columns(_taken=pl.col("_known").drop_nulls().implode().over(CHROMATOGRAM))
    peaks, first = peaks.drop_nulls("_ri"), peaks.row(0, named=True)
    free = peaks.filter(pl.col("_known").is_null())
    if request.use_index and listed is None:
        warn_if_scarce(free["_ri"], library.rows, first["_family"])
    if library.rows.is_empty():
        return free.select(ROW, p_unknown=1.0, next_step=pl.lit(FILL))
    builder = _builder(peaks, bank, library, request)
    parts = list(_runs(peaks))
    if request.use_index and listed is None:
        _warn_if_misnumbered(parts, library)
    runs = [builder.build(part) for part in parts]
    wanted = np.zeros(len(library.ids), bool)
    for run in runs:
        wanted[run.shortlist.places] = True
    reports = load_reports(bank, first["_family"], library.ids[wanted], first["_temperature"])
    chain, leaders = Chain(model), []
    with progress("Ranking runs", len(runs)) as advance:
        for part, run in zip(parts, runs, strict=True):
            ranking = rank_run(run, library, reports, chain)
            leaders.append(_leaders(part, run, ranking, builder, max(request.top, 2)))
            advance(1)
    found = _with_references(pl.concat(leaders), library, free)
    found = with_next_step(with_reasons(with_verdicts(found)), free, bank)
    kept = (pl.col("rank") <= request.top) & (pl.col("probability") >= NEGLIGIBLE)
    return found.filter(kept.fill_null(True)).drop("run", "note", "unproven", "mentions", *FACTORS)


def _builder(peaks: pl.DataFrame, bank: BankFile, library: Library, request: Request) -> RunBuilder:
    properties = second = None
    if peaks["mw_estimate"].count():
        properties = Properties(bank, library, use_index=request.use_index)
    if request.use_index and (family := peaks["_polar_family"][0]):
        other = second_library(bank, family, library.model)
        second = SecondLibrary(library, other) if other.indexed else None
    return RunBuilder(library, Shortlister(library, max(LENGTH, request.top)), properties, second)


def _runs(peaks: pl.DataFrame) -> Iterator[pl.DataFrame]:
    """Each detector's peaks of each run, in rising order."""
    for run in peaks.sort("_ri", ROW).partition_by(CHROMATOGRAM):
        pieces = -(-run.height // LONGEST_RUN)
        if pieces > 1:
            warn(
                f"The run {run['run'][0]} has {run.height:,} peaks and is ranked in {pieces} parts."
                " If the table holds several runs, tell them apart in a column called run."
            )
        yield from (run.gather_every(pieces, offset) for offset in range(pieces))


def _warn_if_misnumbered(runs: list[pl.DataFrame], library: Library) -> None:
    judge = Misnumbering(library)
    suspects = [
        (run["run"][0], excess) for run in runs if (excess := judge.excess(run["_ri"].to_numpy()))
    ]
    if suspects:
        name, excess = suspects[0]
        others = f", and {len(suspects) - 1} more seem shifted" if len(suspects) > 1 else ""
        warn(
            f"The run {name} would fit the bank far better with indices {abs(excess)}"
            f" {'lower' if excess > 0 else 'higher'}{others}. Check the ladder's carbon numbers."
        )


def _leaders(
    peaks: pl.DataFrame, run: Run, ranking: Ranking, builder: RunBuilder, top: int
) -> pl.DataFrame:
    """The best candidates of each peak, with the logarithms of their factors."""
    places, library = run.shortlist.places, builder.library
    probability, none = calibrate(ranking.odds, library.model)
    capped = at_most_once(places, probability)
    none += (probability - capped).sum(axis=1)
    best = np.argsort(-capped.round(12), axis=1, kind="stable")[:, :top]
    peak, rank = (axis.ravel() for axis in np.indices(best.shape))
    chosen = peak, best.ravel()
    ones = np.ones(places.shape)
    polar = builder.second.reference[places] if builder.second else ones * np.nan
    return pl.DataFrame(
        {
            ROW: peaks[ROW].to_numpy()[peak],
            "rank": rank + 1,
            "place": places[chosen],
            "probability": capped[chosen],
            "p_unknown": (none * ranking.unknown_share)[peak],
            "drift": ranking.drift[peak],
            "drift_sd": ranking.drift_sd[peak],
            "ri_polar_reference": polar[chosen],
            **{f: np.log(ranking.factors.get(f, ones)[chosen] + 1e-300) for f in FACTORS},
        },
        nan_to_null=True,
    )


def _with_references(leaders: pl.DataFrame, library: Library, free: pl.DataFrame) -> pl.DataFrame:
    """A peak whose best candidate is negligible keeps a row without one."""
    of_peaks = free.select(
        ROW,
        "_ri",
        text(free, "note"),
        run=CHROMATOGRAM,
        index_alone=pl.col("_ri_polar").is_null() & pl.col("mw_estimate").is_null(),
    )
    leaders = leaders.join(of_peaks, on=ROW).sort(ROW, "rank")
    references = library.rows.select(
        *("compound_id", "basis", "flag", "mentions", "exact"),
        ri_reference="ri",
        ri_sd="sd",
        n_reference="n",
    )
    worthy = pl.col("probability").first().over(ROW) >= NEGLIGIBLE
    named = leaders.filter(worthy, pl.col("probability") > 0)
    named = named.hstack(references[named["place"]])
    named = named.with_columns(unproven=unproven(library.unit))
    named = named.drop("place", "_ri", "index_alone", "exact")
    empty = leaders.filter(~worthy, rank=1).select(ROW, "p_unknown", "drift", "drift_sd")
    return pl.concat([named, empty], how="diagonal")
