"""The ``flag`` column: why a number should not be taken at face value."""

import polars as pl

BELOW_LOD = "below LOD"
BELOW_LOQ = "below LOQ"
BELOW_RANGE = "below range"
ABOVE_RANGE = "above range"
NOT_FOUND = "not found"
UNCALIBRATED = "no calibration"
AMBIGUOUS = "ambiguous"
UNIDENTIFIED = "unidentified"
ESTIMATED = "factor estimated"
NOT_COUNTED = "not counted"
OVERLAP = "overlap"
SEPARATOR = "; "


def with_flag(rows: pl.DataFrame, where: pl.Expr, text: str | pl.Expr) -> pl.DataFrame:
    """Add a flag to those that the chosen rows have already."""
    new = pl.when(where).then(pl.lit(text) if isinstance(text, str) else text)
    old = [pl.col("flag")] if "flag" in rows.columns else []
    joined = pl.concat_str(*old, new, separator=SEPARATOR, ignore_nulls=True)
    return rows.with_columns(flag=joined.replace("", None))


def has_flag(text: str) -> pl.Expr:
    return pl.col("flag").str.contains(text, literal=True).fill_null(False)


def with_limit_flags(rows: pl.DataFrame) -> pl.DataFrame:
    """Flag an ``amount`` under its ``lod`` or ``loq``. A null ``loq`` is never reached."""
    amount, lod, loq = pl.col("amount"), pl.col("lod"), pl.col("loq")
    rows = with_flag(rows, amount < lod, BELOW_LOD)
    return with_flag(rows, (amount >= lod) & (loq.is_null() | (amount < loq)), BELOW_LOQ)
