"""Composition from a TCD and an FID in series, with no identities (Arutyunov et al. 2005)."""

import numpy as np
import polars as pl

from ..core.correlation import Correlation
from ..core.errors import DataError
from ..core.journal import note, warn
from ..core.origin import file_of
from ..core.peak_frame import holds
from ..fit.equations.alkanes import alkane_mass
from ..fit.equations.detectors import mass_index, molar_response
from ..fit.versions import load_correlation
from ..identify.estimates.estimate import estimate_peaks
from ..schema.bank_file import BankFile
from .checks import check_column, listed, with_defaults
from .flags import NOT_COUNTED, with_flag
from .fractions import hypot, with_fraction
from .matching import STANDARD_ROLES, has_role
from .normalise import check_signal

# The root-mean-square relative errors on the paper's weighed mixture, the only one there is.
_GIVEN_RSD = 0.2
_RECONSTRUCTED_RSD = 0.3

_DETECTORS = ("tcd", "fid")
_ESTIMATES = ("k_ratio", "j_tcd", "j_fid", "mw_estimate")


def with_sensitivities(peaks: pl.DataFrame, bank: BankFile, phase: str | None) -> pl.DataFrame:
    """Add sensitivity indices and ``mw``. The standards must still be among the peaks.

    The table's own indices, and its own ``mw`` or ``mw_estimate``, are kept.
    """
    for detector in _DETECTORS:
        check_column(peaks, _signal(peaks, detector), empty=True)
    numbers = dict.fromkeys(("ri", "mw", *_ESTIMATES), pl.Float64)
    own = with_defaults(peaks, **numbers)
    for name in ("mw", "mw_estimate"):
        check_column(own, name, zero=False, empty=True)
    if holds(own, "mw") or holds(own, "mw_estimate"):
        note("Molar masses that the table gives are used in place of estimates.")
    stated = pl.col("j_tcd").is_not_null() & pl.col("j_fid").is_not_null()
    if holds(own, "ri") and own.filter(~stated & ~has_role(*STANDARD_ROLES)).height:
        found = with_defaults(estimate_peaks(peaks, bank, phase=phase), **numbers)
    else:
        found = own.with_columns(mw_estimate=_mass_of_indices(own, bank))
    return own.with_columns(
        *(pl.coalesce(name, found[name]) for name in _ESTIMATES), _stated=stated
    ).with_columns(mw=pl.coalesce("mw", "mw_estimate"))


def _mass_of_indices(peaks: pl.DataFrame, bank: BankFile) -> pl.Series:
    limit = load_correlation(bank, "sensitivity_rule")["difference_limit"]
    j_m = mass_index(peaks["j_tcd"].to_numpy(), peaks["j_fid"].to_numpy(), limit)
    line = load_correlation(bank, "mass")
    mass = alkane_mass(j_m, line["slope"], line["intercept"])
    return pl.Series(np.where(mass > 0, mass, np.nan), nan_to_null=True)


def by_detectors(peaks: pl.DataFrame, bank: BankFile, area_rsd: float) -> pl.DataFrame:
    """The mean over both detectors of ``K·Q/ΣK·Q`` for moles, and of ``K·M·Q/ΣK·M·Q`` for mass.

    The deviation holds the errors of area and factor, and half the gap between the detectors.
    """
    lines = load_correlation(bank, "detector_lines")
    signals = {detector: _signal(peaks, detector) for detector in _DETECTORS}
    rows = _with_usable(peaks.with_columns(_response(peaks, lines, d) for d in _DETECTORS), signals)
    rows = rows.with_columns(
        factor_rsd=pl.when("_stated").then(_GIVEN_RSD).otherwise(_RECONSTRUCTED_RSD)
    )
    for name, mass in (("mole_fraction", pl.lit(1.0)), ("mass_fraction", pl.col("mw"))):
        for detector, signal in signals.items():
            part = pl.when("_usable").then(pl.col(signal) / pl.col(f"_{detector}") * mass)
            rows = rows.with_columns(_part=part)
            rsd = hypot("factor_rsd", area_rsd)
            rows = with_fraction(rows, f"{name}_{detector}", pl.col("_part"), rsd)
        tcd, fid = (pl.col(f"{name}_{detector}") for detector in _DETECTORS)
        mean_sd = (pl.col(f"{name}_tcd_sd") + pl.col(f"{name}_fid_sd")) / 2
        rows = rows.with_columns(
            ((tcd + fid) / 2).alias(name), hypot(mean_sd, (tcd - fid) / 2).alias(f"{name}_sd")
        )
    given = pl.col("_stated")
    source = pl.when(given).then(pl.lit("given indices")).otherwise(pl.lit("reconstructed indices"))
    return rows.with_columns(factor_source=pl.when("_usable").then(source))


def _signal(peaks: pl.DataFrame, detector: str) -> str:
    for column in (f"area_{detector}", f"share_{detector}"):
        if holds(peaks, column):
            return column
    raise DataError(
        f"the column area_{detector} is missing",
        file=file_of(peaks),
        remedy="The method needs area_tcd and area_fid, or share_tcd and share_fid.",
    )


def _response(peaks: pl.DataFrame, lines: Correlation, detector: str) -> pl.Series:
    line = lines[f"{detector}_intercept"], lines[f"{detector}_slope"]
    response = molar_response(peaks[f"j_{detector}"].to_numpy(), *line)
    return pl.Series(f"_{detector}", np.where(response > 0, response, np.nan), nan_to_null=True)


def _with_usable(rows: pl.DataFrame, signals: dict[str, str]) -> pl.DataFrame:
    needed = pl.col(*signals.values(), "_tcd", "_fid", "mw")
    rows = rows.with_columns(_usable=pl.all_horizontal(needed.is_not_null()))
    if (empty := rows.filter(~pl.col("_usable").any().over("run"))).height:
        raise DataError(
            f"no peak of run {listed(empty['run'])} has sensitivity indices",
            file=file_of(empty),
            remedy="They need both areas, a non-polar index, and two standards or k_ratio.",
        )
    for signal in signals.values():
        check_signal(rows.filter("_usable"), signal)
    if (lacking := rows.filter(~pl.col("_usable"))).height:
        warn(
            f"Normalisation is doubtful: it leaves out peak {listed(lacking['peak'])}, for want of"
            " an index or of an area on both detectors."
        )
    return with_flag(rows, ~pl.col("_usable"), NOT_COUNTED)
