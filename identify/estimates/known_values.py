"""What the bank has measured for a table's standards."""

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...schema.bank_file import BankFile
from ...schema.queries import sql_file


def measured_values(bank: BankFile, names: pl.Series, quantity: str) -> Floats:
    """The median ``quantity`` of each named compound; NaN where there is none."""
    distinct = names.drop_nulls().unique(maintain_order=True).to_list()
    if not distinct:
        return np.full(len(names), np.nan)
    medians = dict(_medians(bank, quantity).select("compound_id", "value").rows())
    by_name = dict(zip(distinct, map(medians.get, bank.compound_ids(distinct)), strict=True))
    return np.array([by_name.get(name) for name in names], dtype=np.float64)


def alkane_values(bank: BankFile, quantity: str) -> pl.DataFrame:
    """``carbons`` and the median ``value`` of the n-alkanes that have one, lightest first."""
    return _medians(bank, quantity).drop_nulls("carbons").sort("carbons")


def _medians(bank: BankFile, quantity: str) -> pl.DataFrame:
    return bank.frame(sql_file(__file__, "medians"), quantity=quantity)
