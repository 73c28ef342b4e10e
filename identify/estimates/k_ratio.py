"""K_r, a peak's FID response over its TCD response, from the areas of a run with two standards."""

import numpy as np
import polars as pl

from ...core.alkanes import carbon_number
from ...core.arrays import Floats, Mask
from ...core.errors import DataError
from ...core.journal import note, warn
from ...core.origin import fault, file_of
from ...core.peak_frame import as_peaks
from ...fit.equations.detectors import relative_k_ratio
from ...schema.bank_file import BankFile
from .columns import DETECTOR_AREAS, first_known, given, is_standard, refuse_negative, series, text
from .known_values import alkane_values, measured_values
from .remarks import remark

_STANDARD = pl.col("standard")


def with_k_ratio(
    peaks: pl.DataFrame, bank: BankFile, *, optional: Mask | None = None
) -> pl.DataFrame:
    """Fills the blanks of ``k_ratio`` from ``area_tcd`` and ``area_fid``.

    Each such run needs two peaks whose ``role`` is ``standard``. Their K_r come from the table,
    else from the bank. If they have no areas, the other areas are taken as relative to theirs.
    ``optional`` marks peaks that can do without a K_r if their run has no standards.
    """
    peaks = as_peaks(peaks)
    refuse_negative(peaks, "k_ratio")
    refuse_negative(peaks, *DETECTOR_AREAS, zero_allowed=True)
    rows = _working_rows(peaks, np.zeros(peaks.height, bool) if optional is None else optional)
    if not rows["wanted"].any():
        return peaks.with_columns(k_ratio=rows["k_ratio"])
    _check_standards(peaks, rows)
    rows = rows.with_columns(k_ratio=series(_with_standards(peaks, rows, bank)))
    relative = rows.select(
        *(pl.col(name) / _of_standards(name).fill_null(1) for name in DETECTOR_AREAS),
        _of_standards("k_ratio"),
    )
    computed = relative_k_ratio(*(given(relative, name) for name in relative.columns))
    k_ratio = first_known(
        given(rows, "k_ratio"), np.where(rows["wanted"].to_numpy(), computed, np.nan)
    )
    lost = rows["lone"].to_numpy() & np.isnan(k_ratio)
    peaks = remark(peaks, lost, "no K_r, for the peak is missing on a detector")
    peaks = remark(peaks, _unbracketed(rows).to_numpy(), "not between the two standards")
    return peaks.with_columns(k_ratio=series(k_ratio))


def _working_rows(peaks: pl.DataFrame, optional: Mask) -> pl.DataFrame:
    rows = peaks.select(
        "run",
        *(series(given(peaks, name)).alias(name) for name in ("ri", "k_ratio", *DETECTOR_AREAS)),
        standard=is_standard(peaks),
        optional=pl.Series(optional),
    ).with_columns(pl.col(DETECTOR_AREAS).replace(0, None))
    seen = pl.sum_horizontal(pl.col(DETECTOR_AREAS).is_not_null())
    excused = pl.col("optional") & (_STANDARD.sum().over("run") != 2)
    wanted = (seen == 2) & pl.col("k_ratio").is_null() & ~excused & ~_STANDARD
    return rows.with_columns(
        wanted=wanted, lone=seen == 1, seen=seen, used=wanted.any().over("run")
    )


def _of_standards(name: str) -> pl.Expr:
    """The geometric mean over the run's standards."""
    return pl.when(_STANDARD).then(pl.col(name)).log().mean().over("run").exp().alias(name)


def _check_standards(peaks: pl.DataFrame, rows: pl.DataFrame) -> None:
    runs = (
        rows.filter("used")
        .group_by("run", maintain_order=True)
        .agg(_STANDARD.sum(), pl.col("seen").filter(_STANDARD).sum())
    )
    for run, standards, areas in runs.iter_rows():
        if standards != 2:
            raise DataError(
                f"K_r needs two standards in a run, and run {run} has {standards}",
                file=file_of(peaks),
                remedy="Name two peaks with --standard, or write standard in their role column.",
            )
        if areas == 0:
            note("The standards have no areas, so the others are taken as relative to theirs.")
        elif areas != 4:
            raise fault(
                peaks.filter(rows["standard"] & (rows["run"] == run) & (rows["seen"] < 2)),
                "this standard lacks an area",
                "Give both standards an area_tcd and an area_fid above 0.",
            )


def _with_standards(peaks: pl.DataFrame, rows: pl.DataFrame, bank: BankFile) -> Floats:
    k_ratio = given(rows, "k_ratio").copy()
    wanted = (rows["standard"] & rows["used"]).to_numpy() & np.isnan(k_ratio)
    if wanted.any():
        standards = peaks.filter(wanted)
        known = measured_values(bank, text(standards, "name"), "k_ratio")
        unknown = np.isnan(known)
        known[unknown] = _of_alkanes(standards.filter(unknown), bank)
        k_ratio[wanted] = known
    if (lacking := peaks.filter(wanted & np.isnan(k_ratio))).height:
        raise fault(
            lacking,
            "this standard's K_r is neither in the table nor in the bank",
            "Give its k_ratio, in the table or as --standard PEAK=K_R.",
        )
    return k_ratio


def _of_alkanes(standards: pl.DataFrame, bank: BankFile) -> Floats:
    """K_r of n-alkanes, known by name or else by a round index, along the bank's series."""
    known = alkane_values(bank, "k_ratio")
    carbons = np.array(
        [
            carbon_number(name) if name else ri / 100 if ri % 100 == 0 else None
            for name, ri in zip(text(standards, "name"), given(standards, "ri"), strict=True)
        ],
        dtype=np.float64,
    )
    if known.is_empty():
        return carbons * np.nan
    series_carbons = given(known, "carbons")
    values = np.interp(carbons, series_carbons, given(known, "value"), left=np.nan, right=np.nan)
    for number, value in sorted(set(zip(carbons[values > 0], values[values > 0], strict=True))):
        if number in series_carbons:
            note(f"A standard is taken for the C{number:.0f} alkane, with K_r {value:.3g}.")
        else:
            warn(f"The K_r of C{number:.0f}, {value:.3g}, is estimated from its neighbours.")
    return np.asarray(values, dtype=np.float64)


def _unbracketed(rows: pl.DataFrame) -> pl.Series:
    ri, bracket = pl.col("ri"), pl.when(_STANDARD).then("ri")
    beyond = (ri < bracket.min().over("run")) | (ri > bracket.max().over("run"))
    both = bracket.count().over("run") == 2
    return rows.select((pl.col("wanted") & both & beyond).fill_null(False)).to_series()
