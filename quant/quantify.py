"""`quantify_peaks`: from peaks to a composition or to amounts."""

from collections.abc import Mapping, Sequence

import polars as pl

from ..core.errors import UsageError
from ..core.journal import attach, note
from ..core.origin import fault
from ..core.peak_frame import as_peaks, holds, require
from ..schema.bank_file import BankFile
from .calibration.model import CurveModel
from .calibration.points import Reading
from .calibration.runs import as_levels
from .checks import check_column, check_positive
from .exclusion import Exclusion
from .matching import STANDARD_ROLES, parse_target, with_keys
from .naming import Naming
from .options import AREA_RSD_PERCENT, METHODS, NORMALISING, RT_TOLERANCE_MIN, Method
from .ranked import one_row_a_peak
from .request import Request
from .samples import FACTS, with_sample_facts
from .sheets import with_sheet_columns

_FIRST = ("run", "sample", "peak", "rt", "ri", "name", "probability")
_ALWAYS = ("run", "peak", "name")
_LAST = ("area", "height", "area_unit", "class", "note", *FACTS)


def quantify_peaks(
    peaks: pl.DataFrame,
    bank: BankFile | None = None,
    *,
    method: Method = "area",
    height: bool = False,
    exclude: Sequence[str] = (),
    exclude_before: float | None = None,
    keep_standards: bool = False,
    detector_standards: Sequence[str] = (),
    area_rsd: float = AREA_RSD_PERCENT,
    identify: bool | None = None,
    phase: str | None = None,
    temperature_c: float | None = None,
    only: Sequence[str] | None = None,
    standards: pl.DataFrame | Mapping[str, float] | None = None,
    calibration: str | None = None,
    internal_standard: str | None = None,
    internal_amount: float | None = None,
    rt_tolerance: float = RT_TOLERANCE_MIN,
    degree: int = 1,
    through_origin: bool = False,
    weights: str | Sequence[float] | None = None,
    level_means: bool = False,
    alpha: float = 0.05,
    k: float = 3.0,
    samples: pl.DataFrame | None = None,
    dilution: float | None = None,
    sample_mass: float | None = None,
    volume: float | None = None,
    abv: float | None = None,
    density: float | None = None,
    unit: str | None = None,
    to_unit: str | None = None,
) -> pl.DataFrame:
    """A row a peak, in the input's order, with its share or amount, uncertainty and flags.

    ``area``, ``response`` and ``detectors`` give fractions of each run. ``external``, ``internal``
    and ``addition`` give amounts, from ``standards`` (a table, or the amount in each standard
    run among the peaks) or from a saved ``calibration``. ``samples`` is a sheet by ``run``, whose
    columns go before ``dilution`` and its like. Unnamed peaks that have an index are identified,
    by ``area`` and ``detectors`` only if asked. The keywords are the options of ``chrombank
    quantify``; ``area_rsd`` is in percent.

    >>> quantify_peaks(pl.DataFrame({"area": [30, 10]}))["mass_fraction"].to_list()
    [0.75, 0.25]
    """
    facts = {"dilution": dilution, "sample_mass": sample_mass, "volume": volume, "abv": abv}
    facts |= {"density": density}
    model = CurveModel(degree, through_origin, weights, level_means, alpha, k)
    check_positive(**facts, internal_amount=internal_amount, rt_tolerance=rt_tolerance)
    check_positive(area_rsd=area_rsd, exclude_before=exclude_before or None)
    _check_options(
        method,
        model,
        facts
        | {"standards": standards, "calibration": calibration, "unit": unit, "to": to_unit}
        | {"internal_standard": internal_standard, "internal_amount": internal_amount},
    )
    if detector_standards and method != "detectors":
        raise UsageError("--standard is for --method detectors", remedy="Did you mean --standards?")
    standard = parse_target(internal_standard) if internal_standard else None
    exclude = [exclude] if isinstance(exclude, str) else list(exclude)
    normalising = method in NORMALISING
    if normalising and internal_standard:
        exclude.append(internal_standard)
    roles = ["solvent", *(STANDARD_ROLES if normalising and not keep_standards else ())]
    request = Request(
        method,
        bank,
        Reading("height" if height else "area", standard, internal_amount, unit, rt_tolerance),
        Naming(_identifies(method, identify), phase, temperature_c, only),
        Exclusion(exclude, exclude_before, roles, rt_tolerance),
        model,
        area_rsd / 100,
        None if standards is None else as_levels(standards),
        calibration,
        to_unit,
        detector_standards,
    )
    peaks = _prepared(peaks, request)
    rows = _run(
        with_sample_facts(peaks, samples, facts | {"amount_standard": internal_amount}), request
    )
    attach("quantities", rows)
    attach("quantify_settings", pl.DataFrame({"alpha": [alpha], "rt_tolerance": [rt_tolerance]}))
    return rows


def _identifies(method: str, asked: bool | None) -> bool:
    return method not in ("area", "detectors") if asked is None else asked


def _check_options(method: str, model: CurveModel, given: Mapping[str, object]) -> None:
    """An option that the method would ignore is a mistake."""
    if method not in METHODS:
        raise UsageError(f"there is no method {method!r}", remedy=f"Choose {', '.join(METHODS)}.")
    useless = {
        "external": ["internal_standard", "internal_amount"],
        "internal": [],
        "addition": ["calibration"],
    }.get(method, [name for name in given if name != "internal_standard"])
    for name in useless:
        if given[name] is not None:
            raise UsageError(
                f"--{name.replace('_', '-')} does not go with --method {method}",
                remedy="For amounts, use --method external, internal or addition."
                if method in NORMALISING
                else None,
            )
    if method in (*NORMALISING, "addition") and not model.is_plain:
        raise UsageError(
            f"--degree, --weights and --through-origin do not go with --method {method}"
        )
    if given["calibration"] is not None:
        model.refuse_with_saved()
        if given["standards"] is not None:
            raise UsageError("give standards or --calibration, not both")
    if isinstance(abv := given["abv"], int | float) and abv > 100:
        raise UsageError(f"--abv is percent by volume, and cannot be {abv:g}")


def _prepared(peaks: pl.DataFrame, request: Request) -> pl.DataFrame:
    peaks, measure = with_sheet_columns(one_row_a_peak(as_peaks(peaks))), request.reading.measure
    if peaks.is_empty():
        require(peaks)
    if request.method != "detectors":
        if measure == "area" and not holds(peaks, "area") and holds(peaks, "area_fid"):
            note("The FID's areas are used.")
            peaks = peaks.with_columns(area="area_fid")
        require(peaks, measure, remedy=_area_remedy(peaks) if measure == "area" else None)
        check_column(peaks, measure, empty=True)
    several = pl.n_unique("signal").over("run") > 1
    if holds(peaks, "signal") and (mixed := peaks.filter(several)).height:
        cause = f"run {mixed['run'][0]} holds the peaks of several signals"
        raise fault(mixed.drop("_row", strict=False), cause, "Keep one signal a run.")
    peaks = peaks.drop("factor_source", "factor", "factor_rsd", strict=False)
    return with_keys(peaks)


def _area_remedy(peaks: pl.DataFrame) -> str:
    if holds(peaks, "height"):
        return "To use heights, add --height."
    return "Add --column area=HEADER, once for each sample that has a column of its own."


def _run(peaks: pl.DataFrame, request: Request) -> pl.DataFrame:
    if request.method in NORMALISING:
        from .composition import composition as method
    else:
        from .amounts import amounts as method

    rows, columns = method(peaks, request)
    shown = [name for name in _FIRST if name in _ALWAYS or holds(rows, name)]
    shown += [name for name in columns if name in rows.columns]
    return rows.select(*dict.fromkeys([*shown, *(name for name in _LAST if holds(rows, name))]))
