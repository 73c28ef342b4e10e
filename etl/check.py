"""What in the bank deserves a second look."""

import polars as pl

from ..core.errors import UsageError
from ..schema import bank_file
from ..schema.bank_file import BankFile
from ..schema.queries import sql_file
from .identity.conflicts import conflicting_identities

BROKEN = "broken reference"
_COLUMNS = {
    "problem": pl.String,
    "compound_id": pl.Int64,
    "name": pl.String,
    "source": pl.String,
    "detail": pl.String,
}


def check_bank(bank: BankFile, *, k_sd: float = 4.0) -> pl.DataFrame:
    """Broken references, conflicting identities, and values over ``k_sd`` deviations off."""
    if not 0 < k_sd < float("inf"):
        raise UsageError("--k-sd must be a number above 0")
    with bank.read():
        broken = bank.frame(sql_file(bank_file.__file__, "broken_references")).select(
            problem=pl.lit(BROKEN),
            detail=pl.format("{} rows of {} refer to a missing {}", "n", "place", "missing"),
        )
        outliers = bank.frame(sql_file(__file__, "outliers"), k_sd=k_sd)
        found = [pl.DataFrame(schema=_COLUMNS), broken, conflicting_identities(bank), outliers]
    return pl.concat(found, how="diagonal_relaxed").select(*_COLUMNS)
