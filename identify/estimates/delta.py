"""Δ, or the older rule's j, from whichever partition measurement a peak has."""

import numpy as np
import polars as pl

from ...core.peak_frame import holds
from ...fit.equations.partition import alkane_lg_kc, older_parameter, partition_difference
from ...schema.bank_file import BankFile
from .alkane_line import with_alkane_line
from .columns import first_known, given, series
from .layers import partition_constants
from .options import PartitionOptions, Rule
from .remarks import remark


def with_partition(
    peaks: pl.DataFrame, bank: BankFile, options: PartitionOptions, rule: Rule
) -> pl.DataFrame:
    """Fills the blanks of ``kc``, and of ``delta_partition`` or, for the older rule, ``j``."""
    peaks = _with_kc(peaks, bank, options)
    ri, delta, j = (given(peaks, name) for name in ("ri", "delta_partition", "j"))
    lg_kc = np.log10(given(peaks, "kc"))
    if rule == "older":
        # A given Δ outranks the areas, as it does for the class rule.
        known, needed = np.where(np.isnan(delta), lg_kc, np.nan), np.isnan(j) & ~np.isnan(delta)
    else:
        known = first_known(older_parameter(ri, j), lg_kc) if holds(peaks, "j") else lg_kc
        needed = np.isnan(delta) & ~np.isnan(known)
    if needed.any():
        peaks = with_alkane_line(peaks, bank, options, np.where(needed, ri, np.nan))
    intercept, slope = given(peaks, "_intercept"), given(peaks, "_slope")
    peaks = peaks.drop("_intercept", "_slope", strict=False)
    if rule == "older":
        known = first_known(known, alkane_lg_kc(ri - 100 * delta, intercept, slope))
        return peaks.with_columns(j=series(first_known(j, older_parameter(ri, known))))
    computed = partition_difference(ri, known, intercept, slope)
    return peaks.with_columns(delta_partition=series(first_known(delta, computed)))


def _with_kc(peaks: pl.DataFrame, bank: BankFile, options: PartitionOptions) -> pl.DataFrame:
    kc = given(peaks, "kc")
    has_area = ~(
        np.isnan(given(peaks, "area_hexane")) & np.isnan(given(peaks, "area_acetonitrile"))
    )
    unmeasured = np.isnan(given(peaks, "delta_partition")) & np.isnan(given(peaks, "j"))
    if (has_area & np.isnan(kc) & unmeasured).any():
        kc = first_known(kc, partition_constants(peaks, bank, options))
        one_layer = has_area & np.isnan(kc) & unmeasured
        peaks = remark(peaks, one_layer, "no Kc, for the peak is missing from a layer")
    return peaks.with_columns(kc=series(kc))
