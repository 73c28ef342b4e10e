"""The catalogue: every structure and name that can be resolved without the bank.

It is compiled from the handbook and the curated names in `seeds/`. That takes some seconds, so
the result is kept in the user's cache folder under a fingerprint of all that went into it.
"""

import hashlib
import os
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import polars as pl

from ...core.errors import DataError
from ...core.files import replacing
from ...core.journal import progress
from ...seeds import SEEDS
from . import handbook
from .synonyms import sift_names
from .titles import choose_titles

_CURATED = (SEEDS / "compounds.csv", SEEDS / "names.csv")
_RULES = ("catalogue", "handbook", "spelling", "synonyms", "titles")


class Entry(NamedTuple):
    entry: int
    cas: str | None
    smiles: str
    inchikey: str
    formula: str
    formula_mw: float
    iupac: str | None
    isomer: str | None
    """Which isomer of the structure a curated entry is: e, z, ee..., named or flat."""
    title: str | None
    title_key: str | None
    title_entry: int | None
    """The entry that the title leads to: this one, or a stereoisomer of it."""


class Naming(NamedTuple):
    key: str
    entry: int
    rank: int
    vague: bool
    mixed: bool
    ambiguous: bool


def namings(keys: Iterable[str]) -> dict[str, Naming]:
    """What the catalogue says of those of the name keys that it knows."""
    return {
        row[0]: Naming(*row) for row in _rows(_tables()[1], pl.col("key"), keys, Naming._fields)
    }


def entries_by(column: pl.Expr, values: Iterable[str | int]) -> list[Entry]:
    """The entries in which ``column`` has one of the values, curated ones first."""
    return [Entry(*row) for row in sorted(_rows(_tables()[0], column, values, Entry._fields))]


def _rows(
    table: pl.DataFrame, column: pl.Expr, values: Iterable[str | int], fields: Iterable[str]
) -> list[tuple[Any, ...]]:
    return table.filter(column.is_in(list(values))).select(fields).rows()


@cache
def _tables() -> tuple[pl.DataFrame, pl.DataFrame]:
    from platformdirs import user_cache_path

    folder = Path(os.environ.get("CHROMBANK_CACHE") or user_cache_path("chrombank", False))
    files = [folder / f"catalogue-{_fingerprint()}-{part}.parquet" for part in ("entries", "names")]
    with suppress(OSError, pl.exceptions.PolarsError):
        return pl.read_parquet(files[0]), pl.read_parquet(files[1])
    entries, names = _compile()
    with suppress(OSError, DataError, pl.exceptions.PolarsError):  # a cache is no necessity
        folder.mkdir(parents=True, exist_ok=True)
        for stale in set(folder.glob("catalogue-*.parquet")) - set(files):
            stale.unlink()
        for table, file in zip((entries, names), files, strict=True):
            with replacing(file) as scratch:
                table.write_parquet(scratch, compression="lz4")
    return entries, names


def _fingerprint() -> str:
    digest = hashlib.sha256()
    for file in (*_CURATED, *(Path(__file__).with_name(f"{name}.py") for name in _RULES)):
        digest.update(file.read_bytes())
    digest.update(str([file.stat().st_size for file in handbook.identifier_files()]).encode())
    return digest.hexdigest()[:16]


def _compile() -> tuple[pl.DataFrame, pl.DataFrame]:
    with progress("Indexing the handbook's names", 3) as advance:
        entries = _with_curated(handbook.read_identifiers())
        advance(1)
        names = sift_names(entries, _curated_as_ambiguous())
        advance(1)
        entries = entries.join(choose_titles(entries, names), on="entry", how="left")
        advance(1)
    return entries.select(Entry._fields), names


def read_curated(file: Path) -> pl.DataFrame:
    return pl.read_csv(file, infer_schema=False, comment_prefix="#")


def _curated_as_ambiguous() -> pl.Series:
    rows = pl.concat(map(read_curated, _CURATED), how="diagonal")
    return rows.filter(pl.col("cas").is_null(), pl.col("structure_of").is_null())["name"]


def _with_curated(entries: pl.DataFrame) -> pl.DataFrame:
    """A curated row renames the entry with its CAS number, or borrows a relative's structure."""
    curated = pl.concat(map(read_curated, _CURATED), how="diagonal").select(
        pl.int_range(pl.len()).alias("line"),
        "cas",
        "structure_of",
        "isomer",
        curated=pl.concat_str("name", "synonyms", separator="|", ignore_nulls=True),
    )
    own = curated.filter(pl.col("structure_of").is_null()).drop_nulls("cas").drop("structure_of")
    structures = entries.select("formula", "formula_mw", "smiles", "inchikey", structure_of="cas")
    borrowed = curated.join(structures, on="structure_of", maintain_order="left")
    return (
        pl.concat(
            [entries.join(own, on="cas", how="left", maintain_order="left"), borrowed],
            how="diagonal",
        )
        .join(handbook.read_crc_names(), on="cas", how="left", maintain_order="left")
        # An entry without a name of its own was drawn by guess: cubenol as a cubane.
        .filter(pl.concat_str("curated", "crc", "iupac", "common", ignore_nulls=True) != "")
        .sort("line", pl.col("crc").is_null(), nulls_last=True, maintain_order=True)
        .with_row_index("entry")
    )
