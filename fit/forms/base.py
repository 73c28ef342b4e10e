"""How a correlation joins ``refit``: a `Form`, and one line in `registry`."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.correlation import Correlation
from ...schema.bank_file import BankFile

POINT_COLUMNS = ("compound_id", "observation_ids", "label", "x", "y")
"""What every table of points holds. A form adds its own numbers, flags and text."""


class TooLittleDataError(Exception):
    """The points do not determine the coefficients. The message says what is lacking."""


def absolute_error(points: pl.DataFrame, predicted: Floats) -> Floats:
    """The usual loss: unlike a square, it does not let one wrong value decide a comparison."""
    error: Floats = np.abs(points["y"].to_numpy() - predicted)
    return error


@dataclass(frozen=True)
class Form:
    """What is particular to one correlation.

    ``refit`` does the rest: it sees whether the points are new, cross-validates, compares with
    the active version, fills in the name, n, r, errors and ranges, and stores the version.
    """

    name: str
    """Also the name of its first version's file in ``seeds/correlations``."""
    equation: str
    """One line, with the names of the coefficients."""
    x_label: str
    y_label: str
    unit: str
    """Of ``y``, and so of the errors."""
    needs: str
    """The data to import, completing "It needs ..."."""
    gather: Callable[[BankFile], pl.DataFrame]
    """The points that the bank holds now, in a fixed order, with `POINT_COLUMNS`."""
    fit: Callable[[pl.DataFrame, Correlation], Correlation]
    """A robust fit to the points. The active version lends whatever they cannot determine."""
    predict: Callable[[Correlation, pl.DataFrame], Floats]
    """``y`` for each point, without looking at it; NaN where the version gives no answer."""
    min_groups: int = 5
    """The fewest compounds (or other groups) that can be fitted and cross-validated."""
    inputs: tuple[str, ...] = ()
    """The columns whose fitted range is stored, unless ``fit`` gives the ranges itself."""
    derived: tuple[str, ...] = ()
    """Columns computed through other correlations. A change in them is not new data."""
    group: str = "compound_id"
    """The column whose points are held out together."""
    max_folds: int = 30
    """With no more groups than this, each is held out alone."""
    loss: Callable[[pl.DataFrame, Floats], Floats] = absolute_error
    """The cost of each held-out prediction. The version with the lower mean wins."""
    smooth: bool = False
    """Whether ``predict`` needs only ``x``, so that reports can draw it as a curve."""
    feeds_derived: bool = True
    """Whether the bank's derived tables must be rebuilt when another version becomes active."""
