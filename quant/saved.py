"""Keeping a laboratory's own calibration in the bank, under a name that is no other's."""

import re

import polars as pl

from ..core.correlation import Correlation
from ..core.errors import UsageError
from ..fit.versions import read_version, save_correlation
from ..schema.bank_file import BankFile

_NAME = re.compile(r"\w[\w .+-]{0,79}(?<! )")


def save_named(bank: BankFile, correlation: Correlation, points: pl.DataFrame | None) -> str:
    """Store the next version as the active one, unless its digest is the same. Says what it did."""
    name = correlation.name
    if not _NAME.fullmatch(name):
        raise UsageError(
            f"{name!r} cannot name a calibration",
            remedy="Use up to 80 letters, digits, spaces, dots and hyphens.",
        )
    with bank.write():
        taken = bank.frame(
            "SELECT DISTINCT name, form FROM correlations WHERE lower(name) = lower($name)",
            name=name,
        )
        for other, form in taken.rows():
            if (other, form) != (name, correlation.form):
                raise UsageError(
                    f"the bank has a correlation {other!r} that this must not replace",
                    remedy="Choose another name for the calibration.",
                )
        active = read_version(bank, name) if taken.height else None
        if active and active.data_digest == correlation.data_digest:
            return f"The calibration {name} is unchanged: version {active.version}."
        saved = save_correlation(bank, correlation, points)
    return f"Saved the calibration {name}, version {saved.version}."
