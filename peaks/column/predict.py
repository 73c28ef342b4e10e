"""The resolution that a column would give a pair of compounds."""

import polars as pl

from ...core.errors import UsageError
from .dimensions import check_positive
from .equations import length_factor, resolution_from_partition


def predict_resolution(
    plates: float, first: float, second: float, *, length_m: float | None = None
) -> pl.DataFrame:
    """Rs from two partition coefficients, and the plates and length that would make it 1.5.

    Only the ratio counts, so retention factors or adjusted times serve as well.

    >>> predict_resolution(10_000, 98.5, 101.5, length_m=15).row(0)
    (10000.0, 0.75, 40000.0, 4.0, 60.0)
    """
    check_positive(plates=plates, length=length_m)
    for coefficient in (first, second):
        check_positive(partition_coefficient=coefficient)
    if first == second:
        raise UsageError("equal partition coefficients are not resolved at any length")
    found = resolution_from_partition(plates, first, second)
    factor = length_factor(found)
    row = {
        "plates": plates,
        "resolution": found,
        "plates_needed": plates * factor,
        "length_factor": factor,
        "length_needed_m": length_m and length_m * factor,
    }
    return pl.DataFrame([row], dict.fromkeys(row, pl.Float64))
