"""Runs whose peaks are known, ranked against a bank that lacks them."""

from typing import NamedTuple

import numpy as np
import polars as pl

from ...core.arrays import Floats, Mask
from ...core.correlation import Correlation
from .infer import Ranking, Run, calibrate
from .library import Library
from .shortlist import Shortlister

_FLOOR = 1e-4  # some published names are wrong, and no model should bend to explain them


class Trial(NamedTuple):
    run: Run
    truth: Mask
    """Peak by candidate; a row may have none."""
    in_library: Mask


def make_trial(peaks: pl.DataFrame, shortlister: Shortlister) -> Trial:
    """``peaks`` are one run's ri and compound_id, in rising order."""
    library: Library = shortlister.library
    ri, true_places = peaks["ri"].to_numpy(), library.places(peaks["compound_id"].to_numpy())
    shortlist = shortlister(ri)
    truth = (shortlist.places == true_places[:, None]) & shortlist.filled
    return Trial(Run(ri, shortlist), truth, true_places >= 0)


def log_likelihood(trial: Trial, ranking: Ranking, model: Correlation) -> Floats:
    """Of each peak's outcome: its candidate, some other compound of the bank, or none of them."""
    probability, none = calibrate(ranking.odds, model)
    share = np.where(trial.in_library, 1 - ranking.unknown_share, ranking.unknown_share)
    listed = (probability * trial.truth).sum(axis=1)
    return np.log(np.where(trial.truth.any(axis=1), listed, none * share) + _FLOOR)
