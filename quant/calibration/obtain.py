"""A calibration from wherever it is: a table, standard runs, or the bank."""

import polars as pl

from ...core.errors import UsageError
from ...core.peak_frame import holds
from ...schema.bank_file import BankFile
from ..matching import name_key
from ..units import unit_ratio
from .calibration import Calibration, fit_calibration
from .model import CurveModel
from .points import Reading, standard_points
from .runs import peaks_of_levels


def split_runs(
    standards: pl.DataFrame, peaks: pl.DataFrame, reading: Reading
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Standards with their responses, and the peaks of the runs that are not standards."""
    if holds(standards, reading.measure):
        return standards, peaks
    found = peaks_of_levels(standards, peaks, reading)
    return found, peaks.join(found, on="run", how="anti", maintain_order="left")


def from_standards(standards: pl.DataFrame, reading: Reading, model: CurveModel) -> Calibration:
    return fit_calibration(*standard_points(standards, reading), model)


def saved_calibration(
    bank: BankFile, name: str, reading: Reading, *, internal: bool | None = None
) -> Calibration:
    """A calibration from the bank, if the samples are read as its standards were."""
    from .store import load_calibration

    calibration = load_calibration(bank, name)
    made, subject = calibration.conditions, f"the calibration {name}"
    standard = made.internal_standard
    if internal is not None and internal != (standard is not None):
        raise UsageError(
            f"{subject} was made with{'out' if internal else ''} an internal standard",
            remedy=f"Use --method {'external' if internal else 'internal'}.",
        )
    if standard and reading.standard and name_key(standard) != name_key(reading.standard.name):
        raise UsageError(f"{subject} was made with {standard}, not {reading.standard.name}")
    if internal is not None and made.measure != reading.measure:
        change = "Add" if made.measure == "height" else "Leave out"
        raise UsageError(f"{subject} is by {made.measure}", remedy=f"{change} --height.")
    if reading.unit and (not made.unit or unit_ratio(made.unit, reading.unit) != 1):
        raise UsageError(
            f"{subject} is in {made.unit or 'no stated unit'}, not {reading.unit}",
            remedy="Leave out --unit; --to converts the result.",
        )
    return calibration
