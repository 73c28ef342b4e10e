"""Reading from the bank what the ranking needs."""

import polars as pl

from ...core.arrays import Integers
from ...schema.bank_file import BankFile
from ...schema.queries import registered, sql_file
from .materialise import families
from .precedents import Reports
from .tally import LARGEST_SAMPLE

_SAME_TEMPERATURE_K = 2.0
_VALUES = "SELECT compound_id, report_id, ri FROM report_value SEMI JOIN wanted USING (compound_id)"


def load_reports(
    bank: BankFile, family: str, compound_ids: Integers, temperature_c: float | None = None
) -> Reports:
    """The bank's reports, as far as they concern these compounds."""
    wanted = pl.DataFrame({"compound_id": compound_ids}).unique()
    with bank.read() as con, registered(con, wanted=wanted):
        values = bank.frame(_VALUES)
        members = next(found for name, _, found in families(bank) if name == family)
        return Reports(load_report_rows(bank), values, comparable(members, temperature_c))


def load_report_rows(bank: BankFile) -> pl.DataFrame:
    """The table ``report``, with ``is_own``."""
    return bank.frame(sql_file(__file__, "reports"), largest=LARGEST_SAMPLE)


def comparable(members: list[str], temperature_c: float | None = None) -> pl.Expr:
    """Whether a report's indices could be repeated by a run under these conditions."""
    alike = pl.col("family").is_in(members)
    if temperature_c is None:
        return alike
    near = (pl.col("temperature_c") - temperature_c).abs() <= _SAME_TEMPERATURE_K
    return alike & near.fill_null(True)
