"""The molar responses of the TCD and the FID to the n-alkanes.

Response factors give the FID's line. K_r gives only the ratio of the two, so the TCD's line is
fitted through the FID's, and they are one correlation.
"""

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.correlation import Correlation
from ...schema.bank_file import BankFile
from ...schema.queries import sql_file
from ..coefficients import detector_lines_of, line_of
from ..equations.detectors import k_ratio_of, molar_response
from .base import POINT_COLUMNS, Form, TooLittleDataError
from .gather import CARBONS, IS_ALKANE, measured_compounds, numbers, points_of
from .lines import fit_line, overlaid

_FEWEST = 3
_CREDIBLE_RESPONSE = 0.05
_IS_RATIO = pl.col("is_k_ratio")


def _points(bank: BankFile) -> pl.DataFrame:
    alkanes = measured_compounds(bank).filter(IS_ALKANE)
    ratios = points_of(alkanes, ("k_ratio",), CARBONS, pl.col("k_ratio")).select(POINT_COLUMNS)
    responses = bank.frame(sql_file(__file__, "fid_responses"))
    return pl.concat(
        [ratios.with_columns(is_k_ratio=True), responses.with_columns(is_k_ratio=False)],
        how="vertical_relaxed",
    )


def _fit(points: pl.DataFrame, active: Correlation) -> Correlation:
    ratios, responses = points.filter(_IS_RATIO), points.filter(~_IS_RATIO)
    if ratios.height < _FEWEST:
        raise TooLittleDataError(f"fewer than {_FEWEST} n-alkanes have a k_ratio")
    lines = active
    if responses["x"].n_unique() >= _FEWEST:
        lines = overlaid(lines, _line("fid", numbers(responses, "x"), numbers(responses, "y")))
    carbons = numbers(ratios, "x")
    tcd = molar_response(carbons, *line_of(lines, "fid_")) / numbers(ratios, "y")
    return overlaid(lines, _line("tcd", carbons, tcd))


def _line(detector: str, carbons: Floats, response: Floats) -> Correlation:
    prefix = f"{detector}_"
    line = fit_line(carbons, response, f"j_{detector}", min_scale=_CREDIBLE_RESPONSE, prefix=prefix)
    if line[f"{prefix}slope"] <= 0:
        raise TooLittleDataError(f"the {detector.upper()}'s response does not rise with size")
    return line


def _predict(lines: Correlation, points: pl.DataFrame) -> Floats:
    carbons, (tcd, fid) = numbers(points, "x"), detector_lines_of(lines)
    ratio = k_ratio_of(carbons, carbons, tcd, fid)
    return np.where(points["is_k_ratio"].to_numpy(), ratio, molar_response(carbons, *fid))


FORMS = (
    Form(
        name="detector_lines",
        equation="K_r = (fid_intercept + fid_slope·J_fid)/(tcd_intercept + tcd_slope·J_tcd)",
        x_label="carbon number",
        y_label="K_r, or the FID's molar response",
        unit="ratio",
        needs="k_ratio of n-alkanes and, for the FID's line, their rrf and benzene's",
        feeds_derived=False,
        gather=_points,
        fit=_fit,
        predict=_predict,
        min_groups=4,
    ),
)
