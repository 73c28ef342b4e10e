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
    kinds = points.group_by("kind").agg(pl.col("y").quantile(_LEVEL, "linear"), pl.len())
    sd = {kind: max(y / _PAIR_REACH, 1.0) for kind, y, n in kinds.rows() if n >= _FEWEST_PAIRS}
    if not sd:
        raise TooLittleDataError(f"no kind of phase has {_FEWEST_PAIRS} pairs of values")
    fitted = dict(active.coefficients)
    fitted.update({f"sd_{kind}": value for kind, value in sd.items()})
    if "unspecified" in sd:
        excess = sd["unspecified"] ** 2 - fitted["sd_nonpolar"] ** 2
        fitted["sd_unspecified"] = math.sqrt(max(excess, 1.0))
    return Correlation(active.name, active.form, fitted)


def _predict(priors: Correlation, points: pl.DataFrame) -> Floats:
    sd = {
        "nonpolar": priors["sd_nonpolar"],
        "polar": priors["sd_polar"],
        "unspecified": math.hypot(priors["sd_nonpolar"], priors["sd_unspecified"]),
    }
    return _PAIR_REACH * np.array([sd[kind] for kind in points["kind"]])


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
