"""Internal standard with no standard of the analyte: amounts from response factors."""

from statistics import NormalDist

import polars as pl

from ..core.errors import UsageError
from ..core.journal import warn
from ..core.origin import fault
from .checks import check_column, listed
from .factors.assign import ASSUMED
from .flags import AMBIGUOUS, ESTIMATED, NOT_FOUND, UNIDENTIFIED, with_flag
from .fractions import SCALE, SCALE_RSD, hypot
from .internal_standard import AMOUNT, AREA, CROWDED_STANDARD, PLACE
from .matching import AT
from .units import parse_unit

_OF_STANDARD = ("factor", "factor_rsd", "factor_source", "mw", SCALE, SCALE_RSD)


def check_predictable(rows: pl.DataFrame) -> None:
    """Factors need the internal standard's own peak, and its amount."""
    if PLACE not in rows.columns:
        raise UsageError(
            "a column area_standard does not tell the internal standard's response factor",
            remedy="Give the standard a named row in each run, or add --standards.",
        )
    if rows[AMOUNT].null_count():
        lacking = listed(rows.filter(pl.col(AMOUNT).is_null())["run"])
        raise UsageError(
            f"the amount of internal standard in run {lacking} is not known",
            remedy="Add --internal-amount, or a column amount_standard.",
        )
    check_column(rows, AMOUNT, zero=False)


def by_predicted_factors(
    rows: pl.DataFrame,
    factors: pl.DataFrame,
    measure: str,
    unit: str | None,
    area_rsd: float,
    alpha: float,
) -> pl.DataFrame:
    """``amount = amount_IS·(S/S_IS)·(k/k_IS)`` for peaks that stand beside their standard.

    ``factors`` holds every peak of their runs, the standard's too. The factors are by mass; for
    amounts in moles they are converted with the molar masses.
    """
    standards = factors.select(pl.col(AT, "name", "flag", *_OF_STANDARD).name.prefix("_is_"))
    rows = rows.select(AT, AREA, AMOUNT, PLACE, _paired="flag").join(
        factors.drop(AREA, AMOUNT, strict=False), on=AT, maintain_order="left"
    )
    rows = rows.join(standards, on=PLACE, how="left", maintain_order="left")
    _check_standard(rows)
    rows = with_flag(rows, pl.col("_paired").str.contains(CROWDED_STANDARD), CROWDED_STANDARD)
    ratio, errors = pl.col("factor") / pl.col("_is_factor"), _ratio_errors()
    if (parsed := parse_unit(unit or "")) and parsed.of == "moles":
        ratio, errors = ratio * pl.col("_is_mw") / pl.col("mw"), [*errors, pl.col("mw_rsd")]
    rows = rows.with_columns(factor=ratio, factor_rsd=hypot(*errors))
    amount = pl.col(AMOUNT) * pl.col(measure) / pl.col(AREA) * pl.col("factor")
    sd = amount * hypot("factor_rsd", area_rsd, area_rsd)
    z = NormalDist().inv_cdf(1 - alpha / 2)
    rows = rows.with_columns(amount=amount, amount_sd=sd, amount_ci=z * sd)
    return with_flag(rows, pl.col(measure).is_null(), NOT_FOUND)


def _ratio_errors() -> list[pl.Expr]:
    """The error of a scale cancels between two factors that were measured on it."""
    apart = pl.col(SCALE).ne_missing(pl.col(f"_is_{SCALE}"))
    scales = [apart * pl.col(name) for name in (SCALE_RSD, f"_is_{SCALE_RSD}")]
    return [pl.col("factor_rsd"), pl.col("_is_factor_rsd"), *scales]


def _check_standard(rows: pl.DataFrame) -> None:
    unknown = pl.col("_is_factor_source").fill_null(ASSUMED) == ASSUMED
    if (bad := rows.filter(unknown)).height:
        called = f"the internal standard {bad['_is_name'][0] or ''}".strip()
        raise fault(
            bad.drop("_row", strict=False),
            f"the response factor of {called} is not known",
            "Give it a name that `chrombank lookup` finds, or give --standards.",
        )
    if rows["_is_flag"].str.contains(f"{AMBIGUOUS}|{UNIDENTIFIED}|{ESTIMATED}").any():
        warn("The internal standard's own response factor is only estimated. Name its peak.")
