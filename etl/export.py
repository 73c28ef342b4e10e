"""The bank's observations as a file that `import` reads back."""

from collections.abc import Callable, Sequence
from pathlib import Path

import polars as pl

from ..core.errors import DataError, UsageError
from ..core.files import PathLike, replacing
from ..core.formulas import guarded_frame
from ..core.journal import note
from ..schema.bank_file import BankFile
from ..schema.queries import sql_file

_NAMED_QUANTITIES = ("delta_partition", "kc", "k_ratio", "j_tcd", "j_fid", "rrf")

# The tags that other programs look for. Every other column goes under its own name.
MSP_TAGS = {
    "name": "Name",
    "cas": "CAS#",
    "inchikey": "InChIKey",
    "smiles": "SMILES",
    "ri": "RetentionIndex",
    "synonym": "Synon",
}
MSP_MARK = ("Written_by", "chrombank")


def export_bank(
    bank: BankFile, path: PathLike, *, sources: Sequence[str] = (), include_restricted: bool = False
) -> int:
    """Write CSV, Parquet or MSP, by the extension, and give the number of rows.

    Sources that may not be passed on are left out, unless ``include_restricted``.
    """
    file = Path(path)
    if (write := _WRITERS.get(file.suffix.lower())) is None:
        raise UsageError("an export ends in .csv, .parquet or .msp", file=file)
    if file.exists() and bank.path.exists() and file.samefile(bank.path):
        raise UsageError("is the bank itself", file=file, remedy="Choose another name.")
    with bank.read():
        _check_sources(bank, sources, include_restricted)
        rows = bank.frame(
            sql_file(__file__, "export"), sources=list(sources), restricted=include_restricted
        )
    with replacing(file) as scratch:
        write(_widened(rows), scratch)
    return rows.height


def _check_sources(bank: BankFile, wanted: Sequence[str], include_restricted: bool) -> None:
    free = dict(bank.frame("SELECT name, redistributable FROM source ORDER BY name").iter_rows())
    if unknown := [name for name in wanted if name not in free]:
        raise DataError(
            f"no source is named {unknown[0]!r}", remedy="`chrombank sources` lists them."
        )
    held = [name for name in wanted or free if not free[name]]
    if held and not include_restricted:
        note(
            f"Left out, as not for redistribution: {', '.join(held)}.\n"
            "For a copy that stays with you, add --include-restricted."
        )


def _widened(rows: pl.DataFrame) -> pl.DataFrame:
    """Each quantity in a column of its own, and without the columns that are empty."""
    wide = rows.with_columns(
        pl.when(quantity=quantity).then(f"value{part}").alias(f"{quantity}{part}")
        for quantity in _NAMED_QUANTITIES
        for part in ("", "_sd")
    ).drop("quantity", "value", "value_sd")
    always = ("name", "phase", "ri", "source")
    return wide.select(column.name for column in wide if column.count() or column.name in always)


def _write_csv(rows: pl.DataFrame, path: Path) -> None:
    guarded_frame(rows).write_csv(path, include_bom=True)  # without it Excel garbles Greek letters


def _write_msp(rows: pl.DataFrame, path: Path) -> None:
    lines = [
        f"{MSP_TAGS.get(name, name)}: "
        + pl.col(name).cast(pl.String).str.replace_all("[\r\n]+", " ")
        for name in rows.columns
    ]
    ending = pl.lit(f"{': '.join(MSP_MARK)}\nNum Peaks: 0\n")
    records = pl.concat_str(*lines, ending, separator="\n", ignore_nulls=True)
    rows.select(records).write_csv(path, include_header=False, quote_style="never")


_WRITERS: dict[str, Callable[[pl.DataFrame, Path], object]] = {
    ".csv": _write_csv,
    ".parquet": pl.DataFrame.write_parquet,
    ".msp": _write_msp,
}
