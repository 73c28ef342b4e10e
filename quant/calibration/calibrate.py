"""`calibrate`: curves, limits and the amounts behind responses."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import polars as pl

from ...core.errors import UsageError
from ...core.journal import note, warn
from ...core.peak_frame import as_peaks, holds, require
from ...schema.bank_file import BankFile
from ..checks import LARGEST, check_positive, listed
from ..internal_standard import AREA, marked_standard
from ..matching import Target, name_key, parse_target, with_keys
from ..options import RT_TOLERANCE_MIN
from .calibration import Calibration
from .curve import Curve
from .inverse import invert, read_amounts
from .model import CurveModel
from .obtain import from_standards, saved_calibration, split_runs
from .points import Reading
from .runs import as_levels
from .tables import attach_curves, summary_table
from .weights import GIVEN

Readings = float | Sequence[float]

_UNLIKE = 5.0
"""Readings that scatter this many times more than the standards are hardly of one sample."""


def calibrate(
    standards: pl.DataFrame | Mapping[str, float] | None = None,
    bank: BankFile | None = None,
    *,
    runs: pl.DataFrame | None = None,
    calibration: str | None = None,
    degree: int = 1,
    through_origin: bool = False,
    weights: str | Sequence[float] | None = None,
    level_means: bool = False,
    alpha: float = 0.05,
    k: float = 3.0,
    response: Readings | Mapping[str, Readings] | None = None,
    readings: int | None = None,
    response_weight: float | None = None,
    height: bool = False,
    unit: str | None = None,
    internal_standard: str | None = None,
    internal_amount: float | None = None,
    rt_tolerance: float = RT_TOLERANCE_MIN,
    save: str | None = None,
    save_factors: str | None = None,
    reference: str | None = None,
) -> pl.DataFrame:
    """A row a compound: its curve, its limits after DIN 32645, and the amount behind a response.

    ``standards`` has ``amount`` and ``area``, and ``name`` if there are several compounds; or it
    gives the amounts by ``run``, and ``runs`` the peaks. ``calibration`` names a saved one instead.
    Several values of ``response`` are readings of one sample; ``readings`` says of how many a
    single value is the mean. ``save`` stores the curves in the ``bank`` under that name, and
    ``save_factors`` the response factors against ``reference``, under that source.

    >>> line = pl.DataFrame({"amount": [1, 2, 3, 4], "area": [10.0, 21.0, 29.0, 40.0]})
    >>> calibrate(line, response=25).select(pl.col("slope", "amount").round(6)).row(0)
    (9.8, 2.5)
    """
    model = CurveModel(degree, through_origin, weights, level_means, alpha, k)
    check_positive(
        readings=readings,
        response_weight=response_weight,
        internal_amount=internal_amount,
        rt_tolerance=rt_tolerance,
    )
    if response is None and (readings or response_weight):
        raise UsageError("--readings and --response-weight describe a --response; give one")
    standard = parse_target(internal_standard) if internal_standard else None
    reading = Reading("height" if height else "area", standard, internal_amount, unit, rt_tolerance)
    if (standards is None) == (calibration is None):
        raise UsageError("give a table of standards, --level RUN=AMOUNT or --calibration NAME")
    if standards is not None:
        found = _fitted(as_levels(standards), runs, reading, model)
    else:
        model.refuse_with_saved()
        found = saved_calibration(_needed(bank), calibration or "", reading)
    samples = _samples(found, response, readings)
    rows = summary_table(found, model, {name: count for name, (_, count) in samples.items()})
    if response is not None:
        rows = _with_amounts(rows, found, samples, model, response_weight)
    attach_curves(found, model)
    _keep(bank, found, save, save_factors, reference)
    return rows


def _needed(bank: BankFile | None) -> BankFile:
    if bank is None:
        raise UsageError("saved calibrations and factors need a bank: pass bank=Bank()")
    return bank


def _fitted(
    standards: pl.DataFrame, runs: pl.DataFrame | None, reading: Reading, model: CurveModel
) -> Calibration:
    if runs is not None:
        runs = with_keys(as_peaks(runs))
        require(runs, reading.measure)
        standards, unused = split_runs(standards, runs, reading)
        if unused.height:
            warn(f"No amounts are given for run {listed(unused['run'])}, which is not used.")
    if reading.standard is None:
        marked = Target("", None) if holds(standards, AREA) else marked_standard(standards)
        reading = replace(reading, standard=marked)
    if reading.standard is not None:
        note("The responses are ratios to the internal standard's.")
    elif reading.internal_amount:
        raise UsageError("--internal-amount needs --internal-standard")
    return from_standards(standards, reading, model)


def _samples(
    found: Calibration, response: Readings | Mapping[str, Readings] | None, readings: int | None
) -> dict[str, tuple[list[float], int]]:
    """By compound, the readings of its sample and how many they stand for."""
    if response is None:
        return {}
    names = {name_key(name): name for name in found.curves}
    given = response if isinstance(response, Mapping) else dict.fromkeys(found.curves, response)
    samples = {}
    for name, stated in given.items():
        if name_key(name) not in names:
            known = listed(name for name in found.curves if name) or "one nameless compound"
            raise UsageError(f"{name!r} is not calibrated", remedy=f"The standards hold {known}.")
        values = np.atleast_1d(np.array(stated, dtype=float)).tolist()
        if not values or not all(0 <= value < LARGEST for value in values):
            raise UsageError("a --response must be a number from 0 to 1e30")
        if readings and len(values) > 1:
            raise UsageError("give either every reading, or their mean and --readings")
        samples[names[name_key(name)]] = (values, readings or len(values))
    return samples


def _with_amounts(
    rows: pl.DataFrame,
    found: Calibration,
    samples: dict[str, tuple[list[float], int]],
    model: CurveModel,
    weight: float | None,
) -> pl.DataFrame:
    parts = []
    for name, (values, count) in samples.items():
        curve, mean = found.curves[name], np.array([np.mean(values)])
        _check_readings(curve, values, weight)
        read = read_amounts(curve, mean, model, count, weight).drop("lod", "loq")
        said = {"name": pl.lit(name or None, pl.String), "readings": pl.lit(count, pl.Int64)}
        parts.append(read.with_columns(**said, response=mean[0]))
        if flag := read["flag"][0]:
            warn(f"The amount{f' of {name}' if name else ''} is {flag.replace('; ', ' and ')}.")
    return rows.join(
        pl.concat(parts), on="name", how="left", nulls_equal=True, maintain_order="left"
    )


def _check_readings(curve: Curve, values: list[float], weight: float | None) -> None:
    if weight is None and curve.weighting == GIVEN:
        note("The response's weight is interpolated between the standards'; see --response-weight.")
    if len(values) > 1:
        usual = weight or curve.weight(invert(curve, np.array([np.mean(values)])))[0]
        if np.std(values, ddof=1) > _UNLIKE * curve.residual_sd / usual**0.5:
            warn("The responses differ widely, yet are averaged as readings of one sample.")


def _keep(
    bank: BankFile | None,
    found: Calibration,
    name: str | None,
    source: str | None,
    reference: str | None,
) -> None:
    """Both are saved, or neither."""
    if reference and source is None:
        raise UsageError("--reference needs --save-factors SOURCE")
    if name is None and source is None:
        return
    from ..factors.record import record_factors
    from .store import save_calibration

    bank = _needed(bank)
    with bank.write():
        said = [] if source is None else [record_factors(bank, found, source, reference)]
        said += [] if name is None else [save_calibration(bank, name, found)]
    for text in said:
        note(text)
