"""Fit the first version of the correlation ``ranking``, and write it to the seeds.

    python scripts/fit_ranking.py TABLE.csv [--work FOLDER] [--steps N] [--terms NAME ...]

TABLE.csv holds published indices: name, phase, ri and source. The constants maximise the
likelihood of articles that the bank lacks, over every kind of bank in `ranking_cases`, and over
whole runs, short runs and single peaks. The search starts from the present seed.
"""

import argparse
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
import polars as pl
from ranking_cases import Case, Cases, short_runs

from chrombank.core.arrays import Floats
from chrombank.core.correlation import Correlation
from chrombank.fit.indices.reference import reference_indices
from chrombank.fit.ranking.drift import Chain
from chrombank.fit.ranking.infer import rank_run
from chrombank.fit.ranking.library import Library, library_rows, standing
from chrombank.fit.ranking.loading import load_reports
from chrombank.fit.ranking.precedents import Reports
from chrombank.fit.ranking.shortlist import Shortlister
from chrombank.fit.ranking.trials import Trial, log_likelihood, make_trial
from chrombank.fit.versions import read_seed, write_seed

SEED = Path(__file__).resolve().parents[1] / "seeds" / "correlations" / "ranking.csv"
SHARES = (
    *("outlier_share", "discount", "likeness_overlap", "likeness_share"),
    *("echo_share", "echo_most", "own_share", "order_strength"),
)
SET_BY_HAND = (
    *("scatter[usual]", "odds[usual]", "polar_span", "unlisted_odds", "delta_sd", "delta_span"),
    *("k_ratio_sd", "k_ratio_span", "side_error", "mass_span", "boiling_span", "index_per_kelvin"),
)
FAME = ("handbook_power", "hetero_odds")
_NUDGE = 0.05
_DAMPING = 4.0


@dataclass
class Shelf:
    """One bank's references on one family, and the runs to rank against them."""

    kind: str
    rows: pl.DataFrame
    reports: Reports
    polar: bool
    runs: list[pl.DataFrame]
    trials: list[Trial] = field(default_factory=list)

    def shortlist(self, model: Correlation) -> None:
        shortlister = Shortlister(Library(self.rows, model, polar=self.polar))
        self.trials = [make_trial(peaks, shortlister) for peaks in self.runs]

    def scores(self, model: Correlation, chain: Chain) -> Iterator[Floats]:
        library = Library(self.rows, model, polar=self.polar)
        for trial in self.trials:
            yield log_likelihood(trial, rank_run(trial.run, library, self.reports, chain), model)


def shelves(case: Case) -> Iterator[Shelf]:
    # A few peaks cannot show that a sample is foreign, so that kind is fitted on whole runs only.
    share = {"articles": 0.08, "foreign sample": 0.0}.get(case.kind, 0.15)
    every = pl.concat(
        [case.peaks, short_runs(case.peaks, 1, share), short_runs(case.peaks, 6, 1.5 * share)],
    )
    with case.bank.read():
        for (family,), peaks in every.sort("ri").group_by("family", maintain_order=True):
            references = reference_indices(case.bank, family)
            rows = library_rows(references, standing(case.bank, family), align=True)
            reports = load_reports(case.bank, family, rows["compound_id"].to_numpy())
            yield Shelf(case.kind, rows, reports, family == "wax", peaks.partition_by("run"))


def scores(shelved: Sequence[Shelf], model: Correlation) -> Floats:
    chain = Chain(model)
    return np.concatenate([part for shelf in shelved for part in shelf.scores(model, chain)])


def moved(model: Correlation, steps: dict[str, float]) -> Correlation:
    """Shares move on the scale of log odds, and the rest on that of their logarithm."""
    values = dict(model.coefficients)
    for term, step in steps.items():
        grown = values[term] * np.exp(step)
        share = term in SHARES
        values[term] = float(f"{grown / (1 - values[term] + grown) if share else grown:.4g}")
    return replace(model, coefficients=values)


def improve(shelved: Sequence[Shelf], model: Correlation, terms: Sequence[str]) -> Correlation:
    """One step of Berndt, Hall, Hall and Hausman: the peaks' own slopes give the curvature."""
    for shelf in shelved:
        shelf.shortlist(model)
    before = scores(shelved, model)
    slopes = np.stack(
        [(scores(shelved, moved(model, {t: _NUDGE})) - before) / _NUDGE for t in terms], axis=1
    )
    curvature = slopes.T @ slopes
    # A forward difference is the slope half a nudge ahead.
    slope = slopes.sum(axis=0) + np.diag(curvature) * _NUDGE / 2
    step = np.linalg.solve(curvature + _DAMPING * np.eye(len(terms)), slope)
    tried = [(float(before.mean()), model)]
    for length in (0.4, 0.8, 1.5):
        other = moved(model, dict(zip(terms, (length * step).clip(-1, 1), strict=True)))
        tried.append((float(scores(shelved, other).mean()), other))
    best, model = max(tried, key=lambda pair: pair[0])
    print(f"mean log likelihood {before.mean():.4f} -> {best:.4f}", flush=True)
    return replace(model, n=len(before))


def with_fame(shelved: Sequence[Shelf], model: Correlation) -> Correlation:
    """Which unreported compounds turn up: a conditional logit among those of like index."""
    from scipy.optimize import minimize
    from scipy.special import logsumexp

    choices = []
    for shelf in shelved:
        rows = shelf.rows.filter(mentions=0)
        traits = rows.select(pl.col("handbooks").clip(1).log(), pl.col("hetero") * 1.0).to_numpy()
        centre, seen = rows["centre"].to_numpy(), pl.concat(shelf.runs)["compound_id"].implode()
        for place in np.flatnonzero(rows["compound_id"].is_in(seen)):
            choices.append(traits[np.abs(centre - centre[place]) < 50] - traits[place])

    def loss(weights: Floats) -> float:
        return float(sum(logsumexp(rivals @ weights) for rivals in choices) + weights @ weights)

    power, hetero = minimize(loss, np.zeros(2)).x
    # Essential oils hold next to no halogen, nitrogen or sulfur; other samples do.
    fame = dict(zip(FAME, (round(power, 3), max(round(np.exp(hetero), 3), 0.2)), strict=True))
    return replace(model, coefficients={**model.coefficients, **fame})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.split("\n")[0])
    parser.add_argument("table", type=Path)
    parser.add_argument("--work", type=Path, help="Keep the banks here between calls.")
    parser.add_argument("--steps", type=int, default=4)
    parser.add_argument("--terms", nargs="+", help="Fit only these.")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        cases = Cases(arguments.table, arguments.work or Path(scratch))
        shelved = [shelf for case in cases for shelf in shelves(case)]
    source = (
        f"Cross-validated over {len(cases.articles)} CC BY articles, mostly on essential oils,"
        " with model-labelled names, and over banks simulated from them"
    )
    model = with_fame(shelved, replace(read_seed(SEED), source=source))
    terms = arguments.terms or [t for t in model.coefficients if t not in (*SET_BY_HAND, *FAME)]
    for _ in range(arguments.steps):
        model = improve(shelved, model, terms)
        write_seed(model, SEED)


if __name__ == "__main__":
    main()
