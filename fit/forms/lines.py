"""The fit and the prediction that every straight line shares."""

from dataclasses import replace

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.correlation import Correlation
from ..ranges import span
from ..robust import robust_fit
from .gather import numbers


def fit_line(
    x: Floats, y: Floats, variable: str, *, min_scale: float, prefix: str = ""
) -> Correlation:
    """``y = intercept + slope * x``, with the range of x stored as ``variable``."""
    terms = [f"{prefix}intercept", f"{prefix}slope"]
    line = robust_fit(np.column_stack([np.ones(len(x)), x]), y, terms, min_scale=min_scale)
    return replace(line, ranges={variable: span(x)})


def predict_line(line: Correlation, points: pl.DataFrame) -> Floats:
    return line["intercept"] + line["slope"] * numbers(points, "x")


def overlaid(base: Correlation, *parts: Correlation) -> Correlation:
    """``base`` with some of its coefficients fitted anew; the rest keep their intervals."""
    for part in parts:
        new = part.coefficients.keys()
        base = Correlation(
            base.name,
            base.form,
            {**base.coefficients, **part.coefficients},
            intervals={t: i for t, i in base.intervals.items() if t not in new}
            | {**part.intervals},
            covariance={p: c for p, c in base.covariance.items() if new.isdisjoint(p)}
            | {**part.covariance},
            ranges={**base.ranges, **part.ranges},
        )
    return base
