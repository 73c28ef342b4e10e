"""Reading the runs by which a column is judged: peaks with their widths, from one file or many."""

import os
from collections.abc import Sequence
from pathlib import Path

import polars as pl

from ..core.errors import DataError, UsageError
from ..core.files import PathLike
from ..core.journal import aside, note
from ..core.peak_frame import as_peaks
from ..peaks.column.dimensions import check_positive
from ..peaks.column.performance import has_widths
from .read import read_peaks, read_traces
from .tables.options import TableOptions
from .tables.read import read_table

_SETTINGS = ("velocity", "dose_ug")
_FIGURES = ("rt", "area", "height", "width", "width_base", "asymmetry", "plates", "plate_height_mm")
_LARGEST_SERIES_BYTES = 100_000


def read_column_runs(
    paths: PathLike | Sequence[PathLike],
    options: TableOptions | None = None,
    *,
    signal: str | None = None,
    integrate: bool = False,
    velocities: Sequence[float] = (),
    doses_ug: Sequence[float] = (),
) -> pl.DataFrame:
    """The peaks of all the files. A file whose table has no widths has its trace integrated.

    ``velocities`` (cm/s) and ``doses_ug`` hold one value for each run, in order, or one for all.
    """
    files = [Path(path) for path in ([paths] if isinstance(paths, str | os.PathLike) else paths)]
    if not files:
        raise UsageError("no file was given")
    frames, taken = [], set[str]()
    for number, file in enumerate(files, 1):
        peaks = _read(file, options or TableOptions(), signal, integrate)
        if peaks.is_empty():
            raise DataError("holds no peaks", file=file)
        if taken & set(peaks["run"]):
            peaks = peaks.with_columns(pl.col("run") + f" ({number})")
        taken |= set(peaks["run"])
        frames.append(peaks)
    peaks = pl.concat(frames, how="diagonal_relaxed")
    return _with_setting(_with_setting(peaks, "velocity", velocities), "dose_ug", doses_ug)


def _read(file: Path, options: TableOptions, signal: str | None, integrate: bool) -> pl.DataFrame:
    if not integrate and _is_series(file, options):
        return as_peaks(_series(file, options), file.stem)
    peaks = read_peaks(file, options, signal=signal, integrate=integrate)
    if integrate or peaks.is_empty() or has_widths(peaks):
        return peaks
    with aside():
        has_trace = bool(read_traces(file, options, signal=signal))
    if not has_trace:
        return peaks
    note(f"{file.name}: its peak table has no widths, so its trace was integrated.")
    return read_peaks(file, options, signal=signal, integrate=True)


def _is_series(file: Path, options: TableOptions) -> bool:
    """A table of figures against velocity or dose, with no times, is no peak table or trace."""
    if not file.is_file() or file.stat().st_size > _LARGEST_SERIES_BYTES:
        return False
    try:
        with aside():
            found = set(_series(file, options).columns)
    except DataError:
        return False
    return "rt" not in found and not found.isdisjoint(_SETTINGS)


def _series(file: Path, options: TableOptions) -> pl.DataFrame:
    return read_table(file, options, numbers=(*_SETTINGS, *_FIGURES), texts=("run", "name"))


def _with_setting(peaks: pl.DataFrame, name: str, values: Sequence[float]) -> pl.DataFrame:
    if not values:
        return peaks
    for value in values:
        check_positive(**{name: value})
    runs = peaks["run"].unique(maintain_order=True).to_list()
    if len(values) not in (1, len(runs)):
        raise UsageError(
            f"{len(values)} values of {name} were given for {len(runs)} run(s)",
            remedy="Give one for each run, in the order of the files.",
        )
    each = list(values) * (len(runs) // len(values))
    return peaks.with_columns(
        pl.col("run").replace_strict(runs, [float(value) for value in each]).alias(name)
    )
