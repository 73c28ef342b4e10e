"""A response factor, a molar mass and a class for every peak, whatever is known of it."""

import polars as pl

from ...core.journal import note, warn
from ...core.peak_frame import holds
from ...schema.bank_file import BankFile
from ...schema.phases import UNSTATED_PHASE, find_phases
from ..checks import check_column, listed, with_defaults
from ..flags import ESTIMATED, with_flag
from ..fractions import GUESS_RSD, SCALE, SCALE_RSD
from ..matching import AT, KEY
from ..naming import LIKELY
from .known import UNSTATED_RSD, compound_factors
from .unknown import INDEX, index_factors

ASSUMED = "assumed"
UNCLASSED = "unidentified"

_PROPERTIES = ("factor", "mw")


def with_factors(
    peaks: pl.DataFrame, candidates: pl.DataFrame, bank: BankFile, phase: str | None
) -> pl.DataFrame:
    """Add factor, factor_rsd, factor_source, mw, mw_rsd, class, `SCALE` and `SCALE_RSD`.

    Factor and mass are means over the peak's ``candidates``, weighted by their probabilities.
    The probability that is left goes to the estimate from the index or, with no index, to the
    run's median. The table's own ``rrf``, ``mw`` and ``class`` go before all these.
    """
    given = _given(peaks)
    known = candidates.drop("name").join(
        compound_factors(bank, candidates["compound_id"].unique().to_list()), on="compound_id"
    )
    usable = known.drop_nulls("factor").with_columns(mw_rsd=0.0)
    rest = _remainders(peaks, usable, bank, phase)
    mixed = _mixed(pl.concat([usable, rest], how="diagonal_relaxed"))
    rows = (
        peaks.drop(*mixed.columns[1:], "class", strict=False)
        .join(mixed, on=AT, how="left", maintain_order="left")
        .join(_classes(known), on=AT, how="left", maintain_order="left")
        .update(known.filter(pl.col("probability") == 1).select(AT, "mw", mw_rsd=0.0), on=AT)
        .update(given, on=AT)
        .with_columns(pl.col("class").fill_null(UNCLASSED))
    )
    return _with_lacking_flagged(rows)


def _given(peaks: pl.DataFrame) -> pl.DataFrame:
    own = with_defaults(peaks, rrf=pl.Float64, mw=pl.Float64, **{"class": pl.String})
    for column in ("rrf", "mw"):
        check_column(own, column, zero=False, empty=True)
    if holds(own, "rrf"):
        note("The column rrf is taken as mass per area, relative to methyl octanoate.")
    stated = pl.when(pl.col("rrf").is_not_null())
    return own.select(
        AT,
        "mw",
        "class",
        stated.then(0.0).alias(SCALE_RSD),
        factor="rrf",
        factor_rsd=stated.then(UNSTATED_RSD),
        factor_source=stated.then(pl.lit("given")),
        mw_rsd=pl.when(pl.col("mw").is_not_null()).then(0.0),
    )


def _remainders(
    peaks: pl.DataFrame, usable: pl.DataFrame, bank: BankFile, phase: str | None
) -> pl.DataFrame:
    """One more candidate for each peak that is not wholly accounted for."""
    placed = with_defaults(peaks, ri=pl.Float64, phase=pl.String).select(
        AT, "run", "ri", pl.col("phase").fill_null(phase or UNSTATED_PHASE)
    )
    shares = usable.group_by(AT).agg(pl.sum("probability"), *map(_mean, _PROPERTIES))
    rest = (
        placed.join(shares, on=AT, how="left")
        .with_columns(
            pl.median(*_PROPERTIES).over("run"), probability=1 - pl.col("probability").fill_null(0)
        )
        .filter(pl.col("probability") > 1e-9)
    )
    parts = [
        rest.filter(pl.col("ri").is_null()).with_columns(
            pl.col("factor").fill_null(1.0),
            factor_rsd=GUESS_RSD,
            mw_rsd=2 * GUESS_RSD,
            factor_source=pl.lit(ASSUMED),
        )
    ]
    indexed = rest.drop_nulls("ri")
    for name, found in find_phases(bank, indexed["phase"].unique().sort()).items():
        own = indexed.filter(pl.col("phase") == name)
        estimates = index_factors(bank, found.family, own["ri"].to_numpy())
        parts.append(own.with_columns(*estimates, factor_source=pl.lit(INDEX)))
    return pl.concat(parts, how="diagonal_relaxed").drop("run", "ri", "phase")


def _mean(column: str) -> pl.Expr:
    return (pl.col(column) * pl.col("probability")).sum() / pl.sum("probability")


def _mixed(options: pl.DataFrame) -> pl.DataFrame:
    """The mean and spread over each peak's options. One with several shares no one's scale."""
    several, chance = pl.len().over(AT) > 1, pl.col("probability")
    scale_rsd = pl.col(SCALE_RSD).fill_null(0)
    options = options.with_columns(
        pl.when(~several).then(SCALE).alias(SCALE),
        pl.when(several).then(0.0).otherwise(scale_rsd).alias(SCALE_RSD),
        factor_rsd=(pl.col("factor_rsd") ** 2 + several * scale_rsd**2).sqrt(),
    )
    sums = options.sort("probability", descending=True, maintain_order=True).group_by(AT)
    moments = sums.agg(
        *((chance * pl.col(name)).sum().alias(name) for name in _PROPERTIES),
        *(
            (chance * pl.col(name) ** 2 * (1 + pl.col(f"{name}_rsd") ** 2))
            .sum()
            .alias(f"{name}_rsd")
            for name in _PROPERTIES
        ),
        pl.first("factor_source", SCALE, SCALE_RSD),
        _options=pl.len(),
        _massless=pl.col("mw").is_null().any(),
    )
    source = pl.col("factor_source")
    return moments.with_columns(
        *(
            (pl.col(f"{name}_rsd") / pl.col(name) ** 2 - 1).clip(0).sqrt().fill_nan(None).round(12)
            for name in _PROPERTIES
        ),
        mw=pl.when(~pl.col("_massless")).then("mw"),
        factor_source=pl.when(pl.col("_options") > 1).then(source + ", weighted").otherwise(source),
    ).drop("_options", "_massless")


def _classes(known: pl.DataFrame) -> pl.DataFrame:
    """Isomers that cannot be told apart may still settle the class."""
    chances = known.drop_nulls("class").group_by(AT, "class").agg(pl.sum("probability"))
    settled = chances.filter(pl.col("probability") >= LIKELY)
    return settled.group_by(AT).agg(pl.col("class").sort().str.join(" + "))


def _with_lacking_flagged(rows: pl.DataFrame) -> pl.DataFrame:
    named = pl.col(KEY).is_not_null() & pl.col("probability").is_null()
    guessed = named & pl.col("factor_source").str.contains(f"^({INDEX}|{ASSUMED})")
    strangers, factorless = (
        rows.filter(guessed & test)["name"]
        for test in (pl.col("compound_id").is_null(), pl.col("compound_id").is_not_null())
    )
    if len(strangers):
        warn(f"The bank does not know {listed(strangers)}: a response factor is estimated.")
    if len(factorless):
        warn(f"No formula gives the FID response of {listed(factorless)}: it is estimated.")
    return with_flag(rows, guessed, ESTIMATED)
