"""The boiling-point curve of the partition method, and the a_T that were fitted through it.

Neither means anything with another version of the other, so they are one correlation: they are
fitted, judged, pinned and switched together.

The published curve is in lg °C, which cannot follow the alkanes below C8. A refitted one is in
lg kelvin; ``zero_c`` is where its scale starts.
"""

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.correlation import Correlation
from ...core.units import ZERO_CELSIUS_K
from ...schema.bank_file import BankFile
from ..class_terms import ALKANES, by_class
from ..coefficients import curve_of
from ..equations.alkanes import boiling_carbons, boiling_point
from .alkanes import fit_boiling_curve
from .base import Form, TooLittleDataError
from .class_means import fit_class_means
from .classes import CORRECTABLE, CREDIBLE_A_SCATTER, DELTA, corrected, corrections
from .gather import IS_ALKANE, LIQUID_ALKANE, J, measured_compounds, numbers, points_of
from .lines import overlaid

_FEWEST_ALKANES = 5
_OF_ALKANES = pl.col("class") == ALKANES


def _points(bank: BankFile) -> pl.DataFrame:
    compounds = measured_compounds(bank).filter(LIQUID_ALKANE | CORRECTABLE)
    compounds = compounds.with_columns(
        pl.when(IS_ALKANE).then(0.0).otherwise(DELTA).alias("delta_partition"),
        pl.when(IS_ALKANE).then(pl.lit(ALKANES)).otherwise("class").alias("class"),
    )
    tb_c = pl.col("tb_k") - ZERO_CELSIUS_K
    return points_of(compounds, ("ri", "delta_partition", "tb_k"), J, tb_c, "class")


def _fit(points: pl.DataFrame, active: Correlation) -> Correlation:
    alkanes, others = points.filter(_OF_ALKANES), points.filter(~_OF_ALKANES)
    if others.is_empty():
        raise TooLittleDataError("n-alkanes alone cannot replace the a_t that go with the curve")
    # A class without data keeps its a_T, and so the curve that it was fitted through must stay.
    all_classes = by_class(active, "a_t").keys() <= {ALKANES, *others["class"]}
    pair = active
    if all_classes and alkanes.height >= _FEWEST_ALKANES:
        curve = fit_boiling_curve(numbers(alkanes, "x"), numbers(alkanes, "y") + ZERO_CELSIUS_K)
        pair = overlaid(active, curve, Correlation("", "", {"zero_c": -ZERO_CELSIUS_K}))
    j_t = boiling_carbons(numbers(others, "y") - pair["zero_c"], *curve_of(pair))
    pair = overlaid(pair, fit_class_means(corrections(others, j_t), "a_t", CREDIBLE_A_SCATTER))
    misses = numbers(others, "y") - _predict(pair, others)
    freedom = max(others.height - others["class"].n_unique(), 1)
    scatter = float(np.sqrt(np.nansum(misses**2) / freedom))
    return overlaid(pair, Correlation("", "", {"scatter_k": scatter}))


def _predict(pair: Correlation, points: pl.DataFrame) -> Floats:
    return boiling_point(corrected(pair, "a_t", points), *curve_of(pair)) + pair["zero_c"]


FORMS = (
    Form(
        name="boiling_point_a14",
        equation="lg(Tb[°C] − zero_c) = log·lg J_T + linear·J_T + constant; J_T = J − a_t[class]·Δ",
        x_label="J",
        y_label="boiling point",
        unit="°C",
        needs="boiling points of n-alkanes, and of compounds with delta_partition and an index",
        feeds_derived=False,
        gather=_points,
        fit=_fit,
        predict=_predict,
    ),
)
