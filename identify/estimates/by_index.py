"""Mass and boiling point from the index alone: those of an n-alkane that would elute there."""

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.correlation import Correlation
from ...fit.coefficients import prediction_error
from ...fit.versions import load_correlation
from ...schema.bank_file import BankFile
from .columns import given
from .remarks import flag_range
from .scale import Carbons, with_boiling_point, with_mass


def by_index(peaks: pl.DataFrame, bank: BankFile) -> pl.DataFrame:
    j = given(peaks, "ri") / 100
    for name, add in (("index_mass", with_mass), ("index_boiling_point", with_boiling_point)):
        line = load_correlation(bank, name)
        peaks = add(flag_range(peaks, line, "j", j), bank, _carbons(line, j))
    return peaks.with_columns(method=pl.lit("index"))


def _carbons(line: Correlation, j: Floats) -> Carbons:
    """Past the heaviest compound that it was measured on, the error grows in proportion to J."""
    growth = np.maximum(j / line.ranges["j"][1], 1)
    return Carbons(line["intercept"] + line["slope"] * j, prediction_error(line) * growth)
