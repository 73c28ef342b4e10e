"""Refitting the temperature slope by ring count."""

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.correlation import Correlation
from ...schema.bank_file import BankFile
from ...schema.queries import sql_file
from ..forms.base import Form, TooLittleDataError
from .evaluate import MOST_RINGS, curve_slope, ring_slopes
from .names import SLOPES

_FEWEST = 4  # series with one count of rings
_LEAST_SD = 0.05  # per kelvin
_MAD_TO_SD, _MEDIAN_95 = 1.4826, 2.46  # the latter times sd / sqrt(n): a median's 95% interval


def measured_slopes(bank: BankFile) -> pl.DataFrame:
    """x: rings. y: the slope, per kelvin."""
    series = bank.frame(sql_file(__file__, "slope_points"))
    slopes = curve_slope(series, series["middle_c"].to_numpy()).round(6)
    return series.select("compound_id", "observation_ids", "label", "x", "nonpolar", y=slopes)


def _fit(points: pl.DataFrame, active: Correlation) -> Correlation:
    coefficients, intervals = dict(active.coefficients), dict(active.intervals)
    groups = points.group_by(pl.col("x").clip(upper_bound=MOST_RINGS).cast(pl.Int64)).agg("y")
    groups = groups.filter(pl.col("y").list.len() >= _FEWEST)
    if groups.is_empty():
        raise TooLittleDataError(f"no count of rings has {_FEWEST} series")
    for rings, slopes in groups.iter_rows():
        beta = float(np.median(slopes))
        sd = max(_MAD_TO_SD * float(np.median(np.abs(np.array(slopes) - beta))), _LEAST_SD)
        margin = _MEDIAN_95 * sd / len(slopes) ** 0.5
        coefficients |= {f"beta_{rings}": beta, f"sd_{rings}": sd}
        intervals[f"beta_{rings}"] = (beta - margin, beta + margin)
    return Correlation(SLOPES, SLOPES, coefficients, intervals=intervals)


def predict_slopes(slopes: Correlation, points: pl.DataFrame) -> Floats:
    """What the rule by rings gives for each point."""
    return ring_slopes(slopes, points.with_columns(rings=pl.col("x").cast(pl.Int64)))[0]


SLOPES_FORM = Form(
    name=SLOPES,
    equation="dI/dT = beta_0, beta_1, beta_2 or beta_3, by the count of rings",
    x_label="Rings",
    y_label="dI/dT",
    unit="per K",
    needs="indices of compounds with a structure at two or more temperatures on a non-polar phase",
    gather=lambda bank: measured_slopes(bank).filter("nonpolar"),
    fit=_fit,
    predict=predict_slopes,
    min_groups=8,
    inputs=("x",),
)
