"""Which further measurement would settle a peak."""

import polars as pl

from ...fit.class_terms import by_class
from ...fit.indices.reference import reference_indices
from ...fit.versions import read_version
from ...schema.bank_file import BankFile
from ..compounds import compound_facts
from ..prepare import ROW
from .verdicts import extrapolated

_APART = 2.0  # deviations between two references that a measurement can tell apart
_RIVAL = 0.1  # of the leader's probability, below which the runner-up is not what is in doubt
_MASS_APART = 0.2  # relative; two detectors give the mass to about a tenth
_DELTA_APART = 2.0
_REMOTE = 0.1  # a leader below it is not worth a standard, if it was never measured
_MISSING = 0.5  # or if the chance that the bank lacks the compound is above this
FILL = "add measured indices to the bank, or use GC-MS"


def with_next_step(found: pl.DataFrame, peaks: pl.DataFrame, bank: BankFile) -> pl.DataFrame:
    """Adds ``next_step`` to every row of the peaks that are not likely."""
    unsettled = found.filter(pl.col("verdict") != "likely", pl.col("rank") <= 2)
    other = "wax" if peaks["_nonpolar"][0] else "nonpolar"
    facts = _facts(bank, unsettled["compound_id"], other)
    unsettled = unsettled.select(
        ROW, "rank", "compound_id", "probability", "p_unknown", "basis"
    ).join(facts, on="compound_id")
    made = peaks.select(
        ROW,
        has_other=pl.col("_ri_polar").is_not_null(),
        has_delta=_given(peaks, "delta_partition") | ~pl.col("_nonpolar"),
        has_k_ratio=_given(peaks, "k_ratio") | ~pl.col("_nonpolar"),
    )
    races = (
        unsettled.filter(rank=1)
        .join(unsettled.filter(rank=2), on=ROW, how="left", suffix="_2")
        .join(made, on=ROW)
    )
    steps = races.select(ROW, next_step=_step("a wax" if other == "wax" else "a non-polar"))
    lost = pl.when(pl.col("rank").is_null()).then(pl.lit(FILL))
    found = found.join(steps, on=ROW, how="left", maintain_order="left")
    beyond = pl.when(extrapolated(found)).then(pl.lit("run a ladder that reaches this peak"))
    return found.with_columns(next_step=pl.coalesce(beyond, "next_step", lost))


def _given(peaks: pl.DataFrame, name: str) -> pl.Expr:
    return pl.col(name).is_not_null() if name in peaks.columns else pl.lit(False)


def _facts(bank: BankFile, compound_ids: pl.Series, other_family: str) -> pl.DataFrame:
    wanted = compound_ids.unique()
    indices = reference_indices(bank, other_family, compound_ids=wanted.to_list())
    deltas = by_class(read_version(bank, "class_delta", bank.pins.get("class_delta")), "mean")
    of_class = pl.col("class").replace_strict(deltas, default=None, return_dtype=pl.Float64)
    return (
        compound_facts(bank, wanted)
        .join(indices, on="compound_id", how="left")
        .select(
            *("compound_id", "mw", "hydrocarbon", "ri", "sd"),
            delta=pl.coalesce("delta_partition", of_class),
        )
    )


def _step(column: str) -> pl.Expr:
    """The first measurement, of those not yet made, on which the two leaders differ."""

    def gap(name: str) -> pl.Expr:
        return (pl.col(name) - pl.col(f"{name}_2")).abs()

    def both(name: str) -> list[pl.Expr]:
        return [pl.col(n).round().cast(pl.Int64) for n in (name, f"{name}_2")]

    race = pl.col("probability_2") >= _RIVAL * pl.col("probability")
    error = (pl.col("sd") ** 2 + pl.col("sd_2") ** 2).sqrt()
    can_run, can_detect = ~pl.col("has_other"), race & ~pl.col("has_k_ratio")
    unfounded = (pl.col("basis") != "measured") | (pl.col("p_unknown") > _MISSING)
    return (
        pl.when((pl.col("probability") < _REMOTE) & unfounded)
        .then(pl.lit(FILL))
        .when(race & can_run & (gap("ri") > _APART * error))
        .then(
            pl.format(f"run on {column} column: the first two are near {{}} and {{}}", *both("ri"))
        )
        .when(race & ~pl.col("has_delta") & (gap("delta") > _DELTA_APART))
        .then(pl.format("measure the partition: the first two have Δ {} and {}", *both("delta")))
        .when(can_detect & (pl.col("hydrocarbon") != pl.col("hydrocarbon_2")))
        .then(pl.lit("measure K_r with a TCD: only one of the first two is a hydrocarbon"))
        .when(can_detect & (gap("mw") > _MASS_APART * pl.col("mw")))
        .then(pl.format("measure K_r with a TCD: the first two have masses {} and {}", *both("mw")))
        .when(~race.fill_null(False) & can_run & pl.col("ri").is_not_null())
        .then(pl.format(f"run on {column} column: the first is near {{}}", both("ri")[0]))
        .otherwise(pl.lit("co-inject a standard of the first"))
    )
