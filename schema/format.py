"""The bank's format version, read without loading Alembic."""

from pathlib import Path

import duckdb

from ..core.errors import BankError
from .queries import Connection, fetch_value

FORMAT = 1
"""The newest migration's revision."""

FORMAT_TABLE = "chrombank_format"


def stored_format(con: Connection, path: Path) -> int:
    """The format of an open bank. A foreign file, or one newer than the program, is refused."""
    try:
        found = int(fetch_value(con, f"SELECT version_num FROM {FORMAT_TABLE}"))
    except (duckdb.CatalogException, duckdb.BinderException, TypeError, ValueError):
        raise BankError(
            "is not a chrombank bank", file=path, remedy="Name another file with --bank."
        ) from None
    if found > FORMAT:
        raise BankError(
            f"was written by a newer chrombank (format {found}; this one reads up to {FORMAT})",
            file=path,
            remedy="Upgrade chrombank. The bank was not changed.",
        )
    return found
