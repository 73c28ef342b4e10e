"""Ranking the bank's own runs as if their sources had never been imported."""

from collections.abc import Iterator

import numpy as np
import polars as pl

from ...core.correlation import Correlation
from ...schema.bank_file import BankFile
from ..indices.reference import reference_indices
from .align import align_family
from .drift import Chain
from .infer import rank_run
from .library import Library, library_rows, standing
from .loading import comparable, load_report_rows
from .materialise import families, otherwise_mentioned, reported_values
from .precedents import Reports
from .shortlist import Shortlister
from .tally import count_mentions, split_reports
from .trials import make_trial

_FOLDS = 5


def held_out_leaders(bank: BankFile, peaks: pl.DataFrame, model: Correlation) -> pl.DataFrame:
    """``peaks`` (source_id, family, ri, compound_id) with what the ranking makes of each.

    ``x`` is the log odds of the leader, and ``y`` whether it is right. ``rivals`` is the other
    candidates' odds together, and ``n_rivals`` how many equal ones they amount to.
    """
    values, chain, parts = split_reports(reported_values(bank))[1], Chain(model), []
    folded = peaks.with_columns(fold=pl.col("article").rank("dense") % _FOLDS)
    for held in folded.partition_by("fold", include_key=False):
        kept = values.filter(~pl.col("source_id").is_in(held["source_id"].implode()))
        for library, reports, runs in _libraries(bank, kept, held, model):
            shortlister = Shortlister(library)
            parts += [_leaders(run, shortlister, reports, chain) for run in runs]
    return pl.concat(parts).sort("article", "ri", "compound_id")


def _libraries(
    bank: BankFile, kept: pl.DataFrame, held: pl.DataFrame, model: Correlation
) -> Iterator[tuple[Library, Reports, list[pl.DataFrame]]]:
    mentions, reports = count_mentions(kept, otherwise_mentioned(bank)), load_report_rows(bank)
    for family, nonpolar, members in families(bank):
        runs = held.filter(family=family).partition_by("source_id")
        if not runs:
            continue
        counted = kept.filter(pl.col("family").is_in(members))
        aligned = align_family(counted, family, nonpolar=nonpolar)
        stood = standing(bank, family).select("compound_id", "handbooks", "hetero", "alkane")
        stood = stood.join(aligned, "compound_id", "left").join(mentions, "compound_id", "left")
        stood = stood.with_columns(pl.col("mentions", "reported").fill_null(0))
        rows = library_rows(reference_indices(bank, family), stood, align=True)
        # A reference that rests on the held-out sources alone must go with them.
        converted = (pl.col("basis") == "converted") & (pl.col("mentions") > 0)
        rows = rows.filter(
            pl.col("aligned") | pl.col("exact") | converted | (pl.col("basis") == "estimated")
        )
        library = Library(rows, model, polar=not nonpolar)
        yield library, Reports(reports, kept, comparable(members)), runs


def _leaders(
    peaks: pl.DataFrame, shortlister: Shortlister, reports: Reports, chain: Chain
) -> pl.DataFrame:
    if shortlister.library.rows.is_empty():
        return peaks.with_columns(x=-30.0, y=0.0, rivals=0.0, n_rivals=1.0)
    trial = make_trial(peaks, shortlister)
    odds = rank_run(trial.run, shortlister.library, reports, chain).odds
    leader = np.arange(len(odds)), odds.argmax(axis=1)
    best, odds[leader] = odds[leader], 0
    rivals = odds.sum(axis=1)
    return peaks.with_columns(
        x=np.log(best + np.exp(-30)).round(4),
        y=trial.truth[leader].astype(np.float64),
        rivals=rivals.round(6),
        n_rivals=np.maximum(rivals**2 / ((odds**2).sum(axis=1) + 1e-30), 1).round(4),
    )
