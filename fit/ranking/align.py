"""Where each compound elutes once every report's own drift is taken out.

Laboratories differ mostly by a shift that changes slowly along the index axis. A run's shift is
found when it is ranked, so the references must be rid of theirs, or it would count twice.
"""

import numpy as np
import polars as pl

from ...core.arrays import Floats, Integers
from .tally import stretches

_KNOT = 50.0  # index units between the places at which a report's drift is found
_PASSES = 3
_MANY = 200_000  # values, from which the medians are steady enough after one pass
_KNOTS = 80
_FEWEST = 4  # compounds, for a report to show a drift
_SMOOTHING = 100.0  # index units over which it is averaged
_ROBUST = 4.0  # the residual, in non-polar index units, at which a value counts half
_FAR = 12.0  # the residual beyond which a value widens the scatter no further
_NO_DRIFT = 0.7  # values that are imagined to show none, so that a few cannot shift a report far
_POLAR = 3.0  # how much larger residuals are on a polar phase
_OTHER_FAMILY = 0.3  # the weight of a value from a related family
_WITHIN = 0.7  # the part of a pooled deviation that is not drift
_ALIGNED = ("compound_id", "centre", "votes", "squares", "freedom")


def align_family(values: pl.DataFrame, family: str, *, nonpolar: bool) -> pl.DataFrame:
    """The rows of ``aligned_index``, from the values of the families that count toward one."""
    unit = 1.0 if nonpolar else _POLAR
    like = ("nonpolar", "phenyl5") if family in ("nonpolar", "phenyl5") else (family,)
    values = values.select(
        *("compound_id", "report_id", "ri", "sd", "is_sample"),
        drifts=pl.col("is_sample") & (pl.col("size") >= _FEWEST),
        aligned="ri",
        # A source has one voice for a compound, however many runs it made.
        voice=_voices(values),
        counts=pl.when("is_sample").then(1).otherwise("n"),
        own=pl.col("family").is_in(like),
    )
    # The first pass brings related families to this one's scale; the second hears them all.
    related = values.filter(~pl.col("own"))["compound_id"].implode()
    shared = pl.col("compound_id").is_in(related)
    scaled = _moved(values.filter(shared), unit, heard=pl.col("own"), moving=~pl.col("own"))
    values = pl.concat([scaled, values.filter(~shared)], rechunk=True)
    for _ in range(_PASSES if values.height < _MANY else 1):
        values = _moved(values, unit, heard=pl.lit(True), moving=pl.lit(True))
    values = _with_target(values, pl.lit(True))
    precision = _precision(values, unit) * np.where(values["own"], 1, _OTHER_FAMILY)
    return _summarise(values.with_columns(precision=precision), unit)


def _voices(values: pl.DataFrame) -> Floats:
    group = stretches(values, "compound_id", "source_id")
    return 1 / np.bincount(group)[group]


def _moved(values: pl.DataFrame, unit: float, *, heard: pl.Expr, moving: pl.Expr) -> pl.DataFrame:
    """``aligned`` anew for the ``moving`` values, by the medians of those that are ``heard``."""
    if not values.select((pl.col("drifts") & moving).any()).item():
        return values
    judged = _with_target(values, heard).with_columns(drifts=pl.col("drifts") & moving)
    return values.with_columns(aligned=pl.col("ri") - _drift(judged, unit))


def _with_target(values: pl.DataFrame, heard: pl.Expr) -> pl.DataFrame:
    """Each compound's median, and how far the other sources' voices make it worth trusting."""
    values, compound = values.with_columns(heard=heard), stretches(values, "compound_id")
    targets = (
        values.select(
            pl.Series("compound", compound).set_sorted(),
            target=pl.when("heard").then("aligned"),
            voices=pl.col("voice") * pl.col("counts") * pl.col("heard"),
        )
        .group_by("compound", maintain_order=True)
        .agg(pl.col("target").median(), pl.col("voices").sum())
    )
    others = (pl.col("voices") - pl.col("heard") * pl.col("counts")).clip(lower_bound=0)
    return values.hstack(targets.drop("compound")[compound]).with_columns(
        pl.col("target").fill_null(pl.col("aligned")),
        trust=others / (others + 2) * pl.col("is_sample"),
    )


def _drift(values: pl.DataFrame, unit: float) -> Floats:
    """The shift of each value's report at its index, judged by the report's other values."""
    shift = np.zeros(values.height)
    rows = values.select(
        "report_id",
        "ri",
        "trust",
        place=pl.int_range(pl.len()),
        residual=pl.col("ri") - pl.col("target"),
    )
    rows = rows.filter(values["drifts"]).sort("report_id", maintain_order=True)
    usual = pl.when(pl.col("trust") > 0).then("residual").median().over("report_id").fill_null(0)
    found = rows.select(usual).to_series().to_numpy()
    residual, trust = rows["residual"].to_numpy(), rows["trust"].to_numpy()
    report = stretches(rows, "report_id")
    knot = np.minimum(np.rint(rows["ri"].to_numpy() / _KNOT), _KNOTS - 1).astype(np.int64)
    for _ in range(2):
        weight = trust / (1 + ((residual - found) / (_ROBUST * unit)) ** 2)
        found = _around(report, knot, weight * residual) / (
            _around(report, knot, weight) + _NO_DRIFT
        )
    shift[rows["place"].to_numpy()] = found
    return shift


def _around(report: Integers, knot: Integers, amounts: Floats) -> Floats:
    """For each value, the sum of its report's other amounts, the near ones counting most."""
    places = np.arange(_KNOTS) * _KNOT
    kernel = np.exp(-0.5 * ((places[:, None] - places) / _SMOOTHING) ** 2) + 0.03
    sums = np.bincount(report * _KNOTS + knot, amounts, (report.max() + 1) * _KNOTS)
    around: Floats = (sums.reshape(-1, _KNOTS) @ kernel)[report, knot] - kernel[0, 0] * amounts
    return around


def _precision(values: pl.DataFrame, unit: float) -> Floats:
    """The inverse variance of each value's report, against that of the usual report."""
    judged = pl.col("trust") >= 0.5
    miss = pl.when(judged).then(((pl.col("aligned") - pl.col("target")) / unit).abs())
    size = miss.clip(0.7, 20).log()
    excess = (
        values.select("report_id", excess=size - size.mean())
        .select((pl.col("excess").sum() / (pl.col("excess").count() + 3)).over("report_id"))
        .to_series()
    )
    precision: Floats = np.exp(-2 * excess.to_numpy())
    return precision


def _summarise(values: pl.DataFrame, unit: float) -> pl.DataFrame:
    residual, weight = pl.col("residual"), pl.col("weight")
    values = values.with_columns(
        residual=pl.col("aligned") - pl.col("target"),
        vote=pl.col("voice") * pl.col("counts") * pl.col("precision"),
        inner=pl.when(pl.col("sd").is_not_null()).then(pl.col("counts") - 1).otherwise(0),
    ).with_columns(weight=pl.col("vote") / (1 + (residual / (_ROBUST * unit)) ** 2))
    # A sample's replicates are no second laboratory: they can widen a scatter, not narrow it.
    disagreement = pl.col("is_sample") * pl.col("voice") * pl.col("sd").clip(0, _FAR * unit) ** 2
    miss = residual.abs().clip(upper_bound=_FAR * unit)
    terms = values.select(
        "inner",
        total=weight,
        first=weight * residual,
        second=pl.col("vote") * miss**2,
        votes="vote",
        sources="voice",
        inner_squares=pl.col("inner") * (_WITHIN * pl.col("sd")) ** 2 + disagreement,
    ).fill_null(0)
    compound = stretches(values, "compound_id")
    firsts = np.flatnonzero(np.diff(compound, prepend=-1))
    sums = values["compound_id", "target"][firsts].with_columns(
        pl.Series(term.name, np.bincount(compound, term.to_numpy())) for term in terms
    )
    mean = pl.col("first") / pl.col("total")
    variance = pl.col("second") / pl.col("votes")
    return (
        sums.with_columns(
            centre=pl.col("target") + mean,
            squares=variance * pl.col("sources") + pl.col("inner_squares"),
            freedom=pl.col("sources") - 1 + pl.col("inner"),
        )
        .select(_ALIGNED[0], pl.col(_ALIGNED[1:]).round(6))
        .sort("compound_id")
    )
