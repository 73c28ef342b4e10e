"""How far two laboratories' indices lie apart: the prior of the consensus deviation.

Differences have heavy tails, so a deviation is scaled for ±1.645 of it to hold 90%.
"""

import math

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.correlation import Correlation
from ...schema.bank_file import BankFile
from ...schema.queries import sql_file
from .. import consensus
from .base import Form, TooLittleDataError

_LEVEL = 0.9
_PAIR_REACH = 1.645 * math.sqrt(2)
_MISNAMED = 150  # values further apart than this are of two compounds
_FEWEST_PAIRS = 30


def _gather(bank: BankFile) -> pl.DataFrame:
    query = sql_file(consensus.__file__, "source_pairs")
    return bank.frame(query, definition=consensus.DEFINITION, misnamed=_MISNAMED)


def _fit(points: pl.DataFrame, active: Correlation) -> Correlation:
    found = {
        f"sd_{kind}": _deviation(pairs["y"].to_numpy())
        for (kind,), pairs in points.group_by("kind", maintain_order=True)
        if pairs.height >= _FEWEST_PAIRS
    }
    if not found:
        raise TooLittleDataError(f"no kind of phase has {_FEWEST_PAIRS} pairs of values")
    if "sd_unspecified" in found:  # what is stored is its excess over a stated phase's
        stated = found["sd_nonpolar"][0] if "sd_nonpolar" in found else active["sd_nonpolar"]
        found["sd_unspecified"] = np.sqrt(np.maximum(found["sd_unspecified"] ** 2 - stated**2, 1))
    return Correlation(
        active.name,
        active.form,
        {**active.coefficients, **{term: float(sd[0]) for term, sd in found.items()}},
        intervals={term: (float(sd[1]), float(sd[2])) for term, sd in found.items()},
    )


def _deviation(differences: Floats) -> Floats:
    """The deviation and the ends of its 95% interval, all three from order statistics."""
    margin = 1.96 * math.sqrt(_LEVEL * (1 - _LEVEL) / len(differences))
    levels = [_LEVEL, _LEVEL - margin, min(_LEVEL + margin, 1)]
    deviation: Floats = np.maximum(np.quantile(differences, levels) / _PAIR_REACH, 1)
    return deviation


def _predict(priors: Correlation, points: pl.DataFrame) -> Floats:
    sd = {
        "nonpolar": priors["sd_nonpolar"],
        "polar": priors["sd_polar"],
        "unspecified": math.hypot(priors["sd_nonpolar"], priors["sd_unspecified"]),
    }
    return np.array([_PAIR_REACH * sd[kind] for kind in points["kind"]], np.float64)


def _quantile_loss(points: pl.DataFrame, predicted: Floats) -> Floats:
    excess = points["y"].to_numpy() - predicted
    loss: Floats = np.maximum(_LEVEL * excess, (_LEVEL - 1) * excess)
    return loss


FORMS = (
    Form(
        name="consensus",
        equation="90% of |I1 - I2| < 1.645 * sqrt(2) * sd",
        x_label="Retention index",
        y_label="Difference between two sources",
        unit="",
        needs="indices of the same compounds from several sources",
        gather=_gather,
        fit=_fit,
        predict=_predict,
        min_groups=20,
        inputs=("ri",),
        max_folds=5,
        loss=_quantile_loss,
    ),
)
