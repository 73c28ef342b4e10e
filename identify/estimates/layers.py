"""The partition constant Kc from a peak's areas in the hexane and the acetonitrile layer."""

import numpy as np
import polars as pl

from ...core.arrays import Floats, Mask
from ...core.errors import DataError
from ...core.journal import warn
from ...core.origin import fault, file_of
from ...core.peak_frame import holds
from ...schema.bank_file import BankFile
from .columns import given, labelled, split_label, text
from .known_values import measured_values
from .options import PartitionOptions

_HEXANE, _ACETONITRILE = pl.col("area_hexane"), pl.col("area_acetonitrile")
_RATIO = pl.when((_HEXANE > 0) & (_ACETONITRILE > 0)).then(_HEXANE / _ACETONITRILE)


def partition_constants(peaks: pl.DataFrame, bank: BankFile, options: PartitionOptions) -> Floats:
    """Kc of each peak that has an area in both layers. The kinds differ by one factor a run."""
    layers = {name: holds(peaks, name) for name in ("area_hexane", "area_acetonitrile")}
    if not all(layers.values()):
        missing = " and ".join(name for name, held in layers.items() if not held)
        raise DataError(
            f"Kc needs the areas in both layers, but there is no {missing}",
            file=file_of(peaks),
            remedy="Add the column, or name it with --column.",
        )
    if options.kc_reference:
        kc = _RATIO * _reference_factor(peaks, bank, options.kc_reference)
    elif options.kc == "areas":
        kc = _RATIO
    else:
        kc = _RATIO * (_ACETONITRILE.sum() / _HEXANE.sum()).over("run")
        if not options.fit_alkanes:
            warn(
                "Kc is from area shares, so the rest of the sample shifts every Δ alike, which "
                "the errors leave out. --kc-reference or --fit-alkanes removes the shift."
            )
    return given(peaks.select(kc=kc), "kc")


def _reference_factor(peaks: pl.DataFrame, bank: BankFile, reference: str) -> pl.Series:
    label, known = split_label("--kc-reference", reference)
    rows = peaks.select("run", ratio=_RATIO, chosen=_RATIO.is_not_null() & labelled(peaks, label))
    count = pl.col("chosen").sum().over("run")
    if (lacking := rows.filter(pl.col("ratio").is_not_null() & (count != 1))).height:
        raise DataError(
            f"run {lacking['run'][0]} needs exactly one peak {label!r} with an area in both layers",
            file=file_of(peaks),
            remedy="Give --kc-reference a value of the peak or name column.",
        )
    kc = known or pl.Series(_known_kc(peaks, bank, rows["chosen"].to_numpy()))
    factor = pl.when("chosen").then(pl.col("kc") / pl.col("ratio")).max().over("run")
    return rows.with_columns(kc=kc).select(factor).to_series()


def _known_kc(peaks: pl.DataFrame, bank: BankFile, where: Mask) -> Floats:
    kc = given(peaks, "kc").copy()
    wanted = where & np.isnan(kc)
    kc[wanted] = measured_values(bank, text(peaks, "name").filter(wanted), "kc")
    if (unknown := peaks.filter(where & np.isnan(kc))).height:
        raise fault(
            unknown,
            "the reference peak's Kc is neither in the table nor in the bank",
            f"Give it as --kc-reference {unknown['peak'][0]}=KC.",
        )
    return kc
