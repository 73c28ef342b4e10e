"""The published overload limit, carried to another column."""

import polars as pl

from ..core.journal import note
from ..peaks.column.dimensions import ColumnSize
from ..schema.bank_file import BankFile
from .versions import load_correlation


def expected_overload(bank: BankFile, column: ColumnSize) -> pl.DataFrame:
    """An estimate of the dose in µg, after the split, above which peaks deform on ``column``."""
    published = load_correlation(bank, "overload")
    reference = ColumnSize(published["length_m"], published["diameter_mm"], published["film_um"])
    limit, spread = published["limit_ug"], published["spread_ug"]
    factor = column.capacity / reference.capacity
    note(
        f"The overload limit is an estimate, scaled from {limit:g} ± {spread:g} µg on a non-polar "
        f"column of {reference}."
    )
    row = {
        "column": str(column),
        "overload_ug": limit * factor,
        "overload_low_ug": (limit - spread) * factor,
        "overload_high_ug": (limit + spread) * factor,
        "basis": "estimated",
    }
    return pl.DataFrame([row])
