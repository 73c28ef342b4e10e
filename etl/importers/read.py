"""Files and folders as batches, each file by the format that its content shows."""

import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import polars as pl

from ...core.errors import DataError
from ...core.files import PathLike
from ...core.journal import Advance, aside, note, progress, record_input, warn
from ...core.origin import FILE, ROW
from ..loading.batches import Batch
from ..tables.reference_table import read_reference_table
from .foreign import refuse_foreign
from .registry import FORMATS, format_of, head_of
from .setting import NO_PHASE, Format, Row, Setting, frame_of

_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".parquet")
_OTHER_FILE = "a file that is no library, record, article or PubChem page"
_PHASE_NEEDED = "an index has no phase\nName it with --phase: DB-5, wax, or just non-polar."


def read_batches(paths: PathLike | Iterable[PathLike], setting: Setting) -> list[Batch]:
    """One batch for each file or folder."""
    batches = [
        (path.resolve().name, _read_folder(path, setting))
        if path.is_dir()
        else (path.name, _read_file(path, setting))
        for path in map(Path, [paths] if isinstance(paths, str | os.PathLike) else paths)
    ]
    if any(_has_something(rows) for _, rows in batches):
        return batches
    return [(name, _insisting_on_phase(rows)) for name, rows in batches]


def read_files(known: Format, files: Sequence[Path], setting: Setting) -> pl.DataFrame:
    """Many files of one format. One that cannot be read becomes a bad row."""
    with progress("Reading files", len(files)) as advance:
        return known.review(frame_of(_rows_of_all(known, files, setting, advance)), setting)


def _read_file(path: Path, setting: Setting) -> pl.DataFrame:
    head = head_of(path, setting.options.encoding)
    if known := format_of(head):
        return known.review(frame_of(known.read(path, setting)), setting)
    refuse_foreign(path, head)
    return read_reference_table(path, setting.options)


def _read_folder(folder: Path, setting: Setting) -> pl.DataFrame:
    """Tables are read only from a folder that holds nothing else: there, they are no side files."""
    record_input(folder)
    files: dict[Format | None, list[Path]] = {}
    for path in sorted(folder.rglob("*")):
        hidden = any(part.startswith((".", "~$")) for part in path.relative_to(folder).parts)
        if path.is_file() and not hidden:
            with aside():
                head = head_of(path, setting.options.encoding)
            files.setdefault(format_of(head), []).append(path)
    others = files.get(None, [])
    frames = [read_files(known, files[known], setting) for known in FORMATS if known in files]
    if not frames:
        tables = [path for path in others if path.suffix.lower() in _TABLE_SUFFIXES]
        frames = [_read_table_in_folder(path, setting) for path in tables]
        others = [path for path in others if path not in tables]
    if not frames:
        raise DataError(
            "holds no library, record, article, PubChem page or table",
            file=folder,
            remedy="For a run of your own, add --ladder.",
        )
    passed_over = frame_of({FILE: str(path), "skipped": _OTHER_FILE} for path in others)
    return pl.concat([*frames, passed_over], how="diagonal_relaxed")


def _read_table_in_folder(path: Path, setting: Setting) -> pl.DataFrame:
    rows = read_reference_table(path, setting.options)
    return rows.with_columns(pl.col("source").fill_null(setting.source or path.name))


def _rows_of_all(
    known: Format, files: Sequence[Path], setting: Setting, advance: Advance
) -> Iterator[Row]:
    for path in files:
        with aside() as said:  # a report cites the folder, not each of 100,000 records
            try:
                for row in known.read(path, setting):
                    row.setdefault("source", setting.source or path.name)
                    yield row
            except DataError as error:
                yield {FILE: str(path), ROW: error.row, "problem": error.cause}
        for level, text in said.messages:
            (note if level == "note" else warn)(text)
        advance(1)


def _has_something(rows: pl.DataFrame) -> bool:
    return "skipped" not in rows.columns or rows["skipped"].has_nulls()


def _insisting_on_phase(rows: pl.DataFrame) -> pl.DataFrame:
    """With nothing else to import, a missing phase is an error and not a remark."""
    lacking = pl.col("skipped") == NO_PHASE
    return rows.with_columns(
        problem=pl.when(lacking).then(pl.lit(_PHASE_NEEDED)),
        skipped=pl.when(~lacking).then("skipped"),
    )
