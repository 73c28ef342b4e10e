"""Peaks as both methods want them: with their conditions, and with what can be estimated."""

from collections.abc import Mapping
from typing import Any

import polars as pl

from ..core.errors import UsageError
from ..core.journal import note, warn
from ..core.origin import PEAK_ROW, fault
from ..core.peak_frame import as_peaks, finite_numbers, holds, require
from ..fit.indices.evaluate import check_temperatures
from ..schema.bank_file import BankFile
from ..schema.phases import UNSTATED_PHASE, UNSTATED_POLAR_PHASE, Phases
from .estimates.columns import DETECTOR_AREAS, DETECTOR_INPUTS, PARTITION_INPUTS, text
from .request import LARGEST_INDEX

ROW = PEAK_ROW
CONDITIONS = ("_family", "_nonpolar", "_polar_family", "_temperature")
"""Peaks that agree in these are compared with the same references."""
CHROMATOGRAM = "_chromatogram"
"""Numbers each detector's record of each run. A compound elutes once in one of them."""
ESTIMATES = ("mw_estimate", "mw_error", "tb_estimate_c", "tb_error")


def prepare_peaks(
    peaks: pl.DataFrame,
    bank: BankFile,
    *,
    phase: str | None,
    phase_polar: str | None,
    temperature_c: float | None,
    estimating: Mapping[str, Any],
) -> pl.DataFrame:
    """Adds `ROW`, `CHROMATOGRAM`, `CONDITIONS`, `ESTIMATES`, ``_ri`` and ``_ri_polar``."""
    peaks = as_peaks(peaks)
    if peaks.height and not holds(peaks, "ri_polar"):
        require(peaks, "ri", remedy="Add an ri column, or give --ladder to compute it from rt.")
    peaks = _with_blanks(peaks, pl.Float64, "rt", "ri", "ri_polar")
    _check_indices(peaks)
    peaks = _with_phases(peaks, bank, phase, phase_polar)
    peaks = _with_estimates(peaks, bank, estimating)
    peaks = peaks.with_columns(pl.int_range(pl.len()).alias(ROW))
    return peaks.with_columns(
        pl.col(ROW).min().over("run", text(peaks, "signal")).alias(CHROMATOGRAM),
        _temperature=_temperatures(peaks, temperature_c),
    )


def _with_blanks(peaks: pl.DataFrame, kind: type[pl.DataType], *names: str) -> pl.DataFrame:
    return peaks.with_columns(pl.lit(None, kind).alias(n) for n in names if n not in peaks.columns)


def _check_indices(peaks: pl.DataFrame) -> None:
    for name in ("ri", "ri_polar"):
        bad = peaks.filter((pl.col(name) <= 0) | (pl.col(name) > LARGEST_INDEX))
        if bad.height:
            raise fault(
                bad,
                f"{name} {bad[name][0]:g} is not a retention index",
                "An index is 100 times a carbon number: octane has 800.",
            )


def _temperatures(peaks: pl.DataFrame, temperature_c: float | None) -> pl.Expr:
    if temperature_c is not None:
        check_temperatures(temperature_c)
    if not holds(peaks, "temperature_c"):
        return pl.lit(temperature_c, pl.Float64)
    for stated in peaks["temperature_c"].drop_nulls().unique(maintain_order=True):
        try:
            check_temperatures(stated)
        except UsageError as error:
            raise fault(peaks.filter(temperature_c=stated), error.cause, error.remedy) from error
    return pl.col("temperature_c").fill_null(pl.lit(temperature_c, pl.Float64))


def _with_phases(
    peaks: pl.DataFrame, bank: BankFile, phase: str | None, phase_polar: str | None
) -> pl.DataFrame:
    peaks, known = _with_blanks(peaks, pl.String, "phase", "phase_polar"), Phases(bank)
    if phase is None and peaks.filter(pl.col("ri").is_not_null())["phase"].has_nulls():
        note("No phase is given, so non-polar is assumed.")
    peaks = _with_family(peaks, known, "phase", phase, UNSTATED_PHASE)
    peaks = _with_family(peaks, known, "phase_polar", phase_polar, UNSTATED_POLAR_PHASE)
    alike = (pl.col("_phase_family") == pl.col("_phase_polar_family")) | (
        pl.col("_phase_nonpolar") & pl.col("_phase_polar_nonpolar")
    )
    if (twice := peaks.drop_nulls(["ri", "ri_polar"]).filter(alike)).height:
        warn(
            f"{twice['phase'][0]} and {twice['phase_polar'][0]} are too alike for the second index"
            " to be further evidence, so ri_polar is not used. Check --phase and --phase-polar."
        )
    # A peak that was seen on the second column alone is searched for there.
    second_only = pl.col("ri").is_null() & pl.col("ri_polar").is_not_null()

    def either(first: str, second: str) -> pl.Expr:
        return pl.when(second_only).then(second).otherwise(first)

    return peaks.with_columns(
        _ri=either("ri", "ri_polar"),
        _ri_polar=pl.when(~second_only & ~alike).then("ri_polar"),
        _family=either("_phase_family", "_phase_polar_family"),
        _nonpolar=either("_phase_nonpolar", "_phase_polar_nonpolar"),
    ).with_columns(
        # One second column for a whole run, so that its peaks are ranked together.
        _polar_family=pl.when(pl.col("_ri_polar").is_not_null())
        .then("_phase_polar_family")
        .fill_null(strategy="forward")
        .fill_null(strategy="backward")
        .over("run", "_family"),
        phase_polar=pl.when(pl.col("ri_polar").is_not_null()).then("phase_polar"),
    )


def _with_family(
    peaks: pl.DataFrame, known: Phases, column: str, given: str | None, unstated: str
) -> pl.DataFrame:
    if given is not None and known.get(given) is None:
        raise known.unknown(given)
    peaks = peaks.with_columns(pl.col(column).fill_null(pl.lit(given or unstated)))
    found = {}
    for name in peaks[column].unique(maintain_order=True):
        if (phase := known.get(name)) is None:
            error = known.unknown(name)
            raise fault(peaks.filter(pl.col(column) == name), error.cause, error.remedy)
        found[name] = phase
    asked = known.get(given) if given else None
    if asked and (others := [n for n, phase in found.items() if phase.family != asked.family]):
        warn(f"The table's own {column} ({others[0]}) is used where it states one, not {given}.")
    names = pl.col(column)
    families = {name: phase.family for name, phase in found.items()}
    return peaks.with_columns(
        names.replace(families).alias(f"_{column}_family"),
        names.is_in([n for n in found if found[n].nonpolar]).alias(f"_{column}_nonpolar"),
    )


def _with_estimates(
    peaks: pl.DataFrame, bank: BankFile, estimating: Mapping[str, Any]
) -> pl.DataFrame:
    """An estimate from the index alone is left out: it says nothing that the index does not."""
    measured = (*PARTITION_INPUTS, *DETECTOR_INPUTS, *DETECTOR_AREAS)
    if any(holds(peaks, name) for name in measured) and holds(peaks, "ri"):
        from .estimates.estimate import estimate_peaks

        peaks = estimate_peaks(peaks, bank, index_alone=False, **estimating)
    else:  # estimates that the table brings along, as from a pairing
        peaks = _with_blanks(peaks, pl.Float64, *ESTIMATES)
        peaks = peaks.with_columns(finite_numbers(peaks, name) for name in ESTIMATES)
    informed = pl.col("mw_estimate") > 0
    if "method" in peaks.columns:
        informed &= pl.col("method").cast(pl.String).ne_missing("index")
    return peaks.with_columns(pl.when(informed).then(pl.col(ESTIMATES)).name.keep())
