"""What the user already knows: which peak is which compound, and which compounds may occur."""

from collections.abc import Mapping, Sequence

import polars as pl

from ..core.errors import DataError, UsageError
from ..core.journal import note, warn
from ..schema.bank_file import BankFile
from ..schema.queries import sql_file
from .estimates.columns import is_standard
from .prepare import CHROMATOGRAM, ROW


def with_known(peaks: pl.DataFrame, bank: BankFile, known: Mapping[str, str]) -> pl.DataFrame:
    """Adds ``_known``, the compound_id of each peak named as ``PEAK`` or ``RUN:PEAK``."""
    fixed = _standards(peaks, bank)
    found = bank.compound_ids(list(known.values())) if known else []
    for (label, name), compound_id in zip(known.items(), found, strict=True):
        row = _row_of(peaks, str(label).strip())
        if compound_id is None:
            raise DataError(
                f"--known: the bank has no compound {name!r}",
                remedy=f'`chrombank lookup "{name}"` suggests near names.',
            )
        fixed[row] = compound_id
    peaks = peaks.with_columns(
        _known=pl.col(ROW).replace_strict(fixed, default=None, return_dtype=pl.Int64)
    )
    twice = peaks.drop_nulls("_known").filter(pl.len().over(CHROMATOGRAM, "_family", "_known") > 1)
    if twice.height:
        raise UsageError(
            f"--known gives one compound to the peaks {' and '.join(twice['peak'][:2])}",
            remedy="A compound elutes once; name one of them.",
        )
    return peaks


def _standards(peaks: pl.DataFrame, bank: BankFile) -> dict[int, int]:
    """A standard was put there on purpose, so its name is believed where the bank has it."""
    if "name" not in peaks.columns:
        return {}
    named = peaks.filter(is_standard(peaks)).drop_nulls("name")
    named = named.filter(pl.len().over(CHROMATOGRAM, "_family", "name") == 1)
    found = bank.compound_ids(named["name"].to_list()) if named.height else []
    return {row: i for row, i in zip(named[ROW], found, strict=True) if i is not None}


def _row_of(peaks: pl.DataFrame, label: str) -> int:
    rows = peaks.filter(pl.col("peak") == label)
    if rows.is_empty():
        rows = peaks.filter(pl.col("run") + ":" + pl.col("peak") == label)
    if rows.is_empty():
        some = ", ".join(peaks["peak"][:3]) + " and so on" * (peaks.height > 3)
        raise UsageError(
            f"--known: there is no peak {label!r}",
            remedy=f"The peaks are called {some}." if some else None,
        )
    if rows["run"].n_unique() > 1:
        raise UsageError(
            f"--known: {rows['run'].n_unique()} runs have a peak {label}",
            remedy=f"Name the run too, as in {rows['run'][0]}:{label}=NAME.",
        )
    if rows.height > 1:
        raise UsageError(f"--known: {rows.height} rows of the run are called peak {label}")
    return int(rows[ROW][0])


def listed_compounds(bank: BankFile, only: Sequence[str]) -> pl.Series:
    """The compounds that are named, and those of the sources or imports that are."""
    names = list(dict.fromkeys([only] if isinstance(only, str) else only))
    sourced = bank.frame(sql_file(__file__, "source_compounds"), names=names)
    sources = set(sourced["name"].unique())
    others = [name for name in names if name.lower() not in sources]
    found = dict(zip(others, bank.compound_ids(others) if others else [], strict=True))
    named = pl.Series("compound_id", list(found.values()), pl.Int64).drop_nulls()
    listed = pl.concat([sourced["compound_id"], named]).unique().sort()
    missing = [name for name in others if found[name] is None]
    some = ", ".join(map(repr, missing[:3])) + (" and others" if len(missing) > 3 else "")
    if listed.is_empty():
        raise DataError(
            f"--only: no compound or source is called {some}" if some else "--only lists nothing",
            remedy="Give a file of names, or a source that `chrombank sources` lists.",
        )
    if missing:
        warn(f"--only: {len(missing)} of {len(names)} names are not in the bank: {some}.")
    note(f"The candidates are narrowed to {listed.len():,} of the bank's compounds.")
    return listed
