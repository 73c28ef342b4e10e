"""Handing a stored correlation's coefficients to the equations that take them."""

from typing import NamedTuple

import numpy as np

from ..core.arrays import Floats
from ..core.correlation import Correlation
from .equations.detectors import Line, direct_terms

DIRECT_TERMS = ("constant", "index", "k_ratio", "low_k_ratio")


class Curve(NamedTuple):
    """The coefficients of `equations.alkanes.boiling_point`."""

    log: float
    linear: float
    constant: float


def curve_of(correlation: Correlation) -> Curve:
    return Curve(*(correlation[term] for term in Curve._fields))


def line_of(correlation: Correlation, prefix: str = "") -> Line:
    return Line(correlation[f"{prefix}intercept"], correlation[f"{prefix}slope"])


def detector_lines_of(correlation: Correlation) -> tuple[Line, Line]:
    """The TCD's line and the FID's."""
    return line_of(correlation, "tcd_"), line_of(correlation, "fid_")


def direct_value(correlation: Correlation, j: Floats, k_ratio: Floats) -> Floats:
    """What a direct regression on J and K_r gives."""
    terms = direct_terms(j, k_ratio, correlation["k_ratio_limit"])
    return np.asarray(terms @ np.array([correlation[term] for term in DIRECT_TERMS]))


def direct_error(correlation: Correlation, j: Floats, k_ratio: Floats) -> Floats:
    """The standard error that the coefficients' covariance gives `direct_value`."""
    terms = direct_terms(j, k_ratio, correlation["k_ratio_limit"])
    known = {frozenset(pair): value for pair, value in correlation.covariance.items()}
    covariance = np.array([[known[frozenset((a, b))] for a in DIRECT_TERMS] for b in DIRECT_TERMS])
    return np.asarray(np.sqrt(((terms @ covariance) * terms).sum(axis=1)))


def prediction_error(correlation: Correlation) -> float:
    """The cross-validated error; for a published version, its error on the papers' compounds."""
    return correlation.cv_rmse or correlation.rmse or 0.0
