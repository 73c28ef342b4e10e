"""Which way from K_r to mass and boiling point predicts better, and how well.

Both are judged on the compounds that the direct regressions were fitted to: the regressions by
their held-out predictions, the reconstruction as it stands. The n-alkanes are left out, since
the detectors' lines are fitted to them and since no unknown is as easy.
"""

from typing import NamedTuple

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.journal import attach
from ...fit.coefficients import curve_of, line_of
from ...fit.equations.alkanes import alkane_mass, boiling_point
from ...fit.points import read_points
from ...fit.versions import load_correlation
from ...schema.bank_file import BankFile
from .columns import given
from .sensitivity import Sensitivity

_FEWEST_COMPOUNDS = 3


class Record(NamedTuple):
    """A route's errors on compounds that it was not fitted to."""

    route: str
    compounds: int
    mw_mean_percent: float
    mw_rms_percent: float
    tb_mean_percent: float
    tb_rms_k: float


def route_records(bank: BankFile, method: Sensitivity) -> list[Record]:
    """Both routes, the one with the smaller sum of mean relative errors first."""
    masses, boiling = (_checks(bank, name) for name in ("direct_mass", "direct_boiling_point"))
    line = line_of(load_correlation(bank, "mass"))
    curve = curve_of(load_correlation(bank, "boiling_point_a05"))
    mw = alkane_mass(_reconstructed(masses, method)[0], line.slope, line.intercept)
    tb_k = boiling_point(_reconstructed(boiling, method)[1], *curve)
    records = [
        _record(
            "regression", masses, given(masses, "held_out"), boiling, given(boiling, "held_out")
        ),
        _record("reconstruction", masses, mw, boiling, tb_k),
    ]
    records.sort(key=lambda record: record.mw_mean_percent + record.tb_mean_percent)
    attach("detector_routes", pl.DataFrame(records, list(Record._fields), orient="row"))
    return records


def _checks(bank: BankFile, name: str) -> pl.DataFrame:
    points = read_points(bank, load_correlation(bank, name))
    others = points.filter(~pl.col("alkane"))
    return others if others.height >= _FEWEST_COMPOUNDS else points


def _reconstructed(points: pl.DataFrame, method: Sensitivity) -> tuple[Floats, Floats]:
    j, k_ratio, unknown = (
        given(points, "x"),
        given(points, "k_ratio"),
        np.full(points.height, np.nan),
    )
    indices = method.indices(j, k_ratio, unknown, unknown)
    j_m = method.mass_index(*indices)
    return j_m, method.boiling_index(j, j_m, method.is_hydrocarbon(k_ratio, *indices))


def _record(
    route: str, masses: pl.DataFrame, mw: Floats, boiling: pl.DataFrame, tb_k: Floats
) -> Record:
    # No answer counts as a miss by the whole value.
    mw_percent = 100 * np.abs(np.nan_to_num(mw) / given(masses, "y") - 1)
    tb_miss = np.abs(np.nan_to_num(tb_k) - given(boiling, "y"))
    return Record(
        route,
        masses.height,
        float(mw_percent.mean()),
        float(np.sqrt(np.mean(mw_percent**2))),
        float(np.mean(100 * tb_miss / given(boiling, "y"))),
        float(np.sqrt(np.mean(tb_miss**2))),
    )
