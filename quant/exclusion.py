"""Leaving the solvent, standards and other chosen peaks out."""

from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from ..core.errors import DataError
from ..core.journal import note
from ..core.origin import file_of
from ..core.peak_frame import require
from .checks import listed
from .matching import KEY, has_role, name_key, parse_target
from .options import RT_TOLERANCE_MIN


@dataclass(frozen=True)
class Exclusion:
    """``peaks`` are names, peak numbers or ``@MINUTES``; ``roles`` are values of ``role``."""

    peaks: Sequence[str] = ()
    before: float | None = None
    roles: Sequence[str] = ()
    tolerance: float = RT_TOLERANCE_MIN


def without_excluded(peaks: pl.DataFrame, exclusion: Exclusion) -> pl.DataFrame:
    """The peaks that count. Asking to leave out what is not there is an error."""
    out = has_role(*exclusion.roles) if exclusion.roles else pl.lit(False)
    if exclusion.before:
        require(peaks, "rt", remedy="--exclude-before needs times; --exclude takes a name.")
        out |= (pl.col("rt") < exclusion.before).fill_null(False)
    for text in exclusion.peaks:
        chosen = _chosen(text, exclusion.tolerance).fill_null(False)
        if peaks.filter(chosen).is_empty():
            raise DataError(
                f"there is no peak {text!r} to leave out",
                file=file_of(peaks),
                remedy="Give a name as the table has it, a peak's number, or a time such as @1.52.",
            )
        out |= chosen
    left = peaks.filter(out)
    if left.height == peaks.height:
        raise DataError("every peak is left out", file=file_of(peaks))
    if left.height:
        labels = left.select(pl.coalesce("name", "peak " + pl.col("peak"))).to_series()
        note(f"Left out: {listed(labels)}.")
    return peaks.filter(~out)


def _chosen(text: str, tolerance: float) -> pl.Expr:
    target = parse_target(text)
    if target.rt is None:
        return (pl.col(KEY) == name_key(text)).fill_null(False) | (pl.col("peak") == target.name)
    distance = (pl.col("rt") - target.rt).abs()
    return (distance <= tolerance) & (distance == distance.min().over("run"))
