"""Mass and boiling point by the partition method's older rule, which knows no classes."""

import polars as pl

from ...fit.equations.partition import older_boiling_index, older_mass_index
from ...fit.versions import load_correlation
from ...schema.bank_file import BankFile
from .columns import given
from .remarks import remark
from .scale import Carbons, with_boiling_point, with_mass


def by_older_rule(peaks: pl.DataFrame, bank: BankFile) -> pl.DataFrame:
    rule = load_correlation(bank, "older_rule")
    ri, j = given(peaks, "ri"), given(peaks, "j")
    j_m = older_mass_index(ri, j, rule["mass_limit"])
    j_t = older_boiling_index(ri, j, j_m, rule["boiling_limit"], rule["factor"])
    lowest = rule["lowest_j"]
    peaks = remark(peaks, j < lowest, f"j below the range of {rule.name} (from {lowest:g})")
    peaks = with_mass(peaks, bank, Carbons(j_m, rule["j_m_sd"]))
    peaks = with_boiling_point(peaks, bank, Carbons(j_t, rule["j_t_sd"]))
    return peaks.with_columns(method=pl.lit("older_rule"))
