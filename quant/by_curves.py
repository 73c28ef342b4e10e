"""External and internal standard: each sample's amounts, read from calibration curves."""

import polars as pl

from ..core.errors import DataError
from ..core.journal import note, warn
from ..core.origin import fault, file_of
from ..core.peak_frame import holds
from .analytes import CURVE
from .calibration.calibration import Calibration, Conditions
from .calibration.inverse import read_amounts
from .calibration.model import CurveModel
from .calibration.points import one_area_unit
from .checks import check_column, listed, with_defaults
from .flags import NOT_FOUND, SEPARATOR, with_flag
from .internal_standard import AMOUNT, AREA
from .matching import AT, KEY, name_key
from .samples import AMOUNTS, FACTS


def read_from_curves(
    peaks: pl.DataFrame, runs: pl.DataFrame, calibration: Calibration, model: CurveModel
) -> pl.DataFrame:
    """The peaks with their amounts, and a row for each analyte that one of the ``runs`` lacks.

    ``peaks`` have `CURVE` and, if the curves are of ratios, their internal standard beside them.
    """
    conditions = calibration.conditions
    peaks = with_defaults(peaks.drop(*AMOUNTS, "factor_source", strict=False), flag=pl.String)
    analytes = peaks.drop_nulls(CURVE)
    response, scale = pl.col(conditions.measure), pl.lit(1.0)
    if conditions.internal_standard is None:
        _check_area_unit(analytes, conditions)
    else:
        response, scale = response / pl.col(AREA), _standard_scale(peaks, conditions)
    absent = _absent(analytes, runs, calibration)
    rows = pl.concat(
        [peaks.with_columns(response=response), absent], how="diagonal_relaxed"
    ).with_row_index("_place")
    parts = [
        read_amounts(calibration.curves[str(name)], own["response"].to_numpy(), model)
        .rename({"flag": "_limit"})
        .with_columns(own["_place"], factor_source=pl.lit(calibration.source))
        for (name,), own in rows.drop_nulls(CURVE).partition_by(CURVE, as_dict=True).items()
    ]
    rows = rows.join(pl.concat(parts), on="_place", how="left").with_columns(
        *(pl.col(name) * scale for name in AMOUNTS),
        _limit=pl.when(pl.col("response").is_null()).then(pl.lit(NOT_FOUND)).otherwise("_limit"),
    )
    rows = with_flag(rows, pl.col(CURVE).is_not_null(), pl.col("_limit"))
    twice = pl.struct("run", CURVE).is_duplicated() & (pl.col(CURVE) != "")
    rows = with_flag(rows, twice, "name occurs twice")
    return rows.sort(AT, "_place").drop("_place", "_limit")


def warn_of_limits(rows: pl.DataFrame) -> None:
    """Count the flagged amounts, so that none passes unseen in a long file."""
    flags = rows.drop_nulls("amount")["flag"].drop_nulls().str.split(SEPARATOR)
    counts = flags.explode(empty_as_null=False).value_counts().sort("flag")
    if limits := [f"{n:,} {flag}" for flag, n in counts.rows() if flag[:5] in ("above", "below")]:
        warn(f"Amounts: {', '.join(limits)}, of {rows['amount'].count():,}.")


def _check_area_unit(analytes: pl.DataFrame, conditions: Conditions) -> None:
    unit = one_area_unit(analytes)
    if unit == "%":
        warn("The areas are percentages, which do not grow in step with the amount.")
    if unit and conditions.area_unit and unit != conditions.area_unit:
        raise DataError(
            f"the samples' areas are in {unit}, the standards' in {conditions.area_unit}",
            file=file_of(analytes),
            remedy="Export or integrate every run in the same way.",
        )


def _standard_scale(peaks: pl.DataFrame, conditions: Conditions) -> pl.Expr:
    """How much more internal standard a sample holds than the curves are for."""
    usual = conditions.internal_amount
    if usual is not None:
        if peaks[AMOUNT].null_count():
            note(f"Samples are taken to hold {usual:g} of internal standard, as the standards do.")
        check_column(peaks, AMOUNT, zero=False, empty=True)
        return pl.col(AMOUNT).fill_null(usual) / usual
    if peaks[AMOUNT].drop_nulls().n_unique() > 1:
        raise fault(
            peaks.drop("_row", strict=False),
            "the samples differ in their amount of internal standard, but the standards state none",
            "Give the standards a column amount_standard, or add --internal-amount.",
        )
    note("Samples and standards are taken to hold the same amount of internal standard.")
    return pl.lit(1.0)


def _absent(analytes: pl.DataFrame, runs: pl.DataFrame, calibration: Calibration) -> pl.DataFrame:
    """A row for each analyte with no peak, placed at the end of its run."""
    names = list(calibration.curves)
    if lacking := [name or "the standard" for name in names if name not in analytes[CURVE]]:
        hint = "" if holds(runs, KEY) or calibration.conditions.times else " No peak is named."
        warn(f"No sample has a peak of {listed(lacking)}.{hint}")
    facts = runs.group_by("run", maintain_order=True).agg(pl.first("sample", *FACTS), pl.max(AT))
    wanted = pl.DataFrame({CURVE: names, KEY: [name_key(name) or None for name in names]})
    return (
        facts.join(wanted, how="cross", maintain_order="left_right")
        .join(analytes, on=["run", CURVE], how="anti", maintain_order="left")
        .with_columns(name=pl.col(CURVE).replace("", None))
    )
