"""Identities that contradict each other, for `check`."""

import polars as pl

from ...schema.bank_file import BankFile
from ...schema.queries import sql_file

# Index units between the medians of two names: several times what laboratories differ by.
_NONPOLAR_GAP, _POLAR_GAP = 40, 80


def conflicting_identities(bank: BankFile) -> pl.DataFrame:
    """Rows of ``compound_id``, ``name``, ``problem`` and ``detail``."""
    return bank.frame(
        sql_file(__file__, "conflicts"), nonpolar_gap=_NONPOLAR_GAP, polar_gap=_POLAR_GAP
    )
