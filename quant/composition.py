"""The three methods that normalise: area, response and detectors."""

import polars as pl

from ..core.errors import DataError
from ..core.journal import attach
from ..core.origin import file_of
from ..core.peak_frame import holds
from .classes import class_totals
from .doubts import warn_of_doubts, with_overlaps
from .exclusion import without_excluded
from .matching import AT, KEY
from .naming import name_peaks
from .normalise import by_equal_factors, by_factors, check_signal
from .request import Request

_FRACTIONS = ("mass_fraction", "mass_fraction_sd", "mole_fraction", "mole_fraction_sd")


def composition(peaks: pl.DataFrame, request: Request) -> tuple[pl.DataFrame, list[str]]:
    """The peaks that count, with their fractions; and the columns that make up the result."""
    method = {"area": _area, "response": _response, "detectors": _detectors}[request.method]
    rows, columns = method(with_overlaps(peaks), request)
    warn_of_doubts(rows)
    if holds(rows, "class"):
        attach("classes", class_totals(rows))
    return rows, columns


def _area(peaks: pl.DataFrame, request: Request) -> tuple[pl.DataFrame, list[str]]:
    measure = request.reading.measure
    if request.naming.identify:
        peaks = name_peaks(peaks, request.needed_bank(), request.naming)[0]
    rows = by_equal_factors(without_excluded(peaks, request.exclusion), measure, request.area_rsd)
    percent = [f"{measure}_percent", f"{measure}_percent_sd"]
    return rows, [*percent, *_FRACTIONS[:2], "factor_rsd", "factor_source", "flag"]


def _response(peaks: pl.DataFrame, request: Request) -> tuple[pl.DataFrame, list[str]]:
    from .factors.assign import with_factors

    bank, measure = request.needed_bank(), request.reading.measure
    if not any(holds(peaks, column) for column in (KEY, "cas", "ri", "rrf")):
        raise DataError(
            "no peak has a name or an index from which to tell its response",
            file=file_of(peaks),
            remedy="Add --ladder FILE, or use --method area.",
        )
    with bank.read():
        peaks, candidates = name_peaks(peaks, bank, request.naming)
        peaks = without_excluded(peaks, request.exclusion)
        check_signal(peaks, measure)
        candidates = candidates.join(peaks, on=AT, how="semi", maintain_order="left")
        peaks = with_factors(peaks, candidates, bank, request.naming.phase)
    factors = ["factor", "factor_rsd", "factor_source", "flag", "compound_id", "class", "mw"]
    return by_factors(peaks, measure, request.area_rsd), [
        *_FRACTIONS,
        *factors,
        f"{measure}_percent",
    ]


def _detectors(peaks: pl.DataFrame, request: Request) -> tuple[pl.DataFrame, list[str]]:
    from ..identify.estimates.standards import with_standards
    from .detectors import by_detectors, with_sensitivities

    bank = request.needed_bank()
    if request.detector_standards:
        peaks = with_standards(peaks, request.detector_standards)
    with bank.read():
        peaks = with_sensitivities(peaks, bank, request.naming.phase)
        if request.naming.identify:
            peaks = name_peaks(peaks, bank, request.naming)[0]
        rows = by_detectors(without_excluded(peaks, request.exclusion), bank, request.area_rsd)
    evidence = ["k_ratio", "j_tcd", "j_fid", "mw", "mass_fraction_tcd", "mass_fraction_fid"]
    return rows, [*_FRACTIONS, "factor_rsd", "factor_source", "flag", *evidence]
