"""Rebuilding the tables that the ranking reads."""

import polars as pl

from ...schema.bank_file import BankFile
from ...schema.queries import insert_frame, sql_file
from ..consensus import DEFINITION
from .align import align_family
from .tally import count_mentions, split_reports


def refresh_reports(bank: BankFile) -> None:
    """Rebuild ``report``, ``report_value``, ``aligned_index`` and ``compound_frequency``."""
    with bank.write() as con:
        reports, values = split_reports(reported_values(bank))
        tables = {
            "report": [reports],
            "report_value": [values.select("compound_id", "report_id", "ri", "n", "sd")],
            "compound_frequency": [count_mentions(values, otherwise_mentioned(bank))],
            "aligned_index": [
                align_family(counted, family, nonpolar=nonpolar).with_columns(family=pl.lit(family))
                for family, nonpolar, members in families(bank)
                if (counted := values.filter(pl.col("family").is_in(members))).height
            ],
        }
        for table, parts in tables.items():
            con.execute(f"DELETE FROM {table}")
            for rows in parts:
                insert_frame(con, table, rows)


def reported_values(bank: BankFile) -> pl.DataFrame:
    """source_id, run, family, temperature_c, compound_id, ri, n and sd."""
    return bank.frame(sql_file(__file__, "reported_values"), definition=DEFINITION)


def otherwise_mentioned(bank: BankFile) -> pl.Series:
    """The compounds that somebody took an interest in without reporting an index."""
    return bank.frame(sql_file(__file__, "otherwise_mentioned"), definition=DEFINITION).to_series()


def families(bank: BankFile) -> list[tuple[str, bool, list[str]]]:
    """Each family, whether it is non-polar, and the families whose values count toward it."""
    query = (
        "SELECT family, nonpolar, list(member ORDER BY member)"
        " FROM family JOIN family_members USING (family) GROUP BY ALL ORDER BY family"
    )
    return bank.frame(query).rows()
