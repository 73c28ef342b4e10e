"""Many runs side by side: means over replicates, and a table of samples by compounds."""

import polars as pl

from ..core.errors import UsageError
from ..core.peak_frame import holds
from .checks import with_defaults
from .flags import NOT_FOUND, SEPARATOR, UNCALIBRATED, has_flag, with_flag
from .matching import AT, KEY, time_label, with_keys
from .options import QUANTITIES, RT_TOLERANCE_MIN

_RI_TOLERANCE = 3.0


def summarize_replicates(
    rows: pl.DataFrame, quantity: str | None = None, *, rt_tolerance: float = RT_TOLERANCE_MIN
) -> pl.DataFrame:
    """A row a sample and compound: sample, name, quantity, unit, n, mean, sd, rsd_percent, flag.

    ``rows`` come from `quantify_peaks`. Runs with one ``sample`` are replicates; any other run is
    a sample of its own. Unnamed peaks are matched between runs by time or index.
    """
    quantity = quantity or next((name for name in QUANTITIES if name in rows.columns), "amount")
    if quantity not in QUANTITIES or quantity not in rows.columns:
        known = ", ".join(name for name in QUANTITIES if name in rows.columns)
        raise UsageError(f"the result has no {quantity}", remedy=f"It has {known}.")
    rows = with_defaults(rows, sample=pl.String, unit=pl.String, flag=pl.String, ri=pl.Float64)
    rows = rows.with_columns(sample=pl.coalesce("sample", "run")).with_columns(
        _runs=pl.n_unique("run").over("sample")
    )
    rows = _labelled(with_keys(rows.filter(~has_flag(UNCALIBRATED))), rt_tolerance)
    value, flags = pl.col(quantity), pl.col("flag").drop_nulls()
    portion = _portions(quantity, rt_tolerance)
    by_run = rows.group_by("sample", KEY, "run", portion, maintain_order=True).agg(
        pl.first("name", "unit", "_runs"),
        pl.when(value.count() > 0).then(value.sum()),
        flags.str.join(SEPARATOR).replace("", None),
    )
    means = by_run.group_by("sample", KEY, maintain_order=True).agg(
        pl.first("unit", "_runs"),
        name=pl.first("name"),
        n=value.count().cast(pl.Int64),
        mean=value.mean(),
        sd=value.std(),
        flag=flags.str.join(SEPARATOR),
    )
    return _with_merged_flags(means).select(
        "sample",
        pl.first("name").over(KEY),
        pl.lit(quantity).alias("quantity"),
        *("unit", "n", "mean", "sd"),
        (100 * pl.col("sd") / pl.col("mean").abs()).fill_nan(None).alias("rsd_percent"),
        "flag",
    )


def tabulate_samples(
    rows: pl.DataFrame, quantity: str | None = None, *, rt_tolerance: float = RT_TOLERANCE_MIN
) -> pl.DataFrame:
    """A row a sample and a column a compound, with ``NAME sd`` beside it if there are replicates.

    The last column, ``flags``, holds the flags of the row's numbers.
    """
    means = summarize_replicates(rows, quantity, rt_tolerance=rt_tolerance)
    flagged = pl.format("{}: {}", "name", pl.col("flag").str.replace_all(SEPARATOR, ", "))
    table = means.group_by("sample", maintain_order=True).agg(
        pl.first("quantity", "unit"),
        n=pl.max("n"),
        flags=flagged.drop_nulls().str.join(SEPARATOR).replace("", None),
    )
    taken = pl.col("name").is_in(table.columns)
    means = means.with_columns(
        name=pl.when(taken).then(pl.col("name") + " (peak)").otherwise("name")
    )
    suffixes = {"mean": "", "sd": " sd"} if holds(means, "sd") else {"mean": ""}
    for statistic, suffix in suffixes.items():
        named = means.with_columns(pl.col("name") + suffix)
        wide = named.pivot("name", index="sample", values=statistic)
        table = table.join(wide, on="sample", how="left", maintain_order="left")
    names = means["name"].unique(maintain_order=True)
    cells = [name + suffix for name in names for suffix in suffixes.values()]
    order = ["sample", "quantity", "unit", "n", *cells, "flags"]
    return pl.DataFrame([table[column] for column in order])


def _portions(quantity: str, rt_tolerance: float) -> pl.Expr:
    """Peaks of one name in one run add up. Amounts not told apart by time are repeated readings."""
    spread = (pl.col("rt").max() - pl.col("rt").min()).over("run", KEY).fill_null(0)
    return pl.when((spread <= rt_tolerance) & (quantity == "amount")).then(AT).alias("_portion")


def _with_merged_flags(means: pl.DataFrame) -> pl.DataFrame:
    partly = (pl.col("n") > 0) & (pl.col("n") < pl.col("_runs"))
    distinct = pl.col("flag").str.split(SEPARATOR).list.unique(maintain_order=True)
    kept = pl.when(partly).then(distinct.list.filter(pl.element() != NOT_FOUND)).otherwise(distinct)
    means = means.with_columns(flag=kept.list.join(SEPARATOR).replace("", None))
    return with_flag(means, partly, pl.format("in {} of {} runs", "n", "_runs"))


def _labelled(rows: pl.DataFrame, rt_tolerance: float) -> pl.DataFrame:
    """Unnamed peaks that elute together get one label; two of one run never do."""
    axis, reach = ("ri", _RI_TOLERANCE) if not holds(rows, "rt") else ("rt", rt_tolerance)
    placed = rows.filter(pl.col(KEY).is_null()).drop_nulls(axis).sort(axis)
    labels, label, start, runs = [], "", -float("inf"), set[str]()
    for run, place in placed["run", axis].rows():
        if place - start > 2 * reach or run in runs:
            label = time_label(place) if axis == "rt" else f"RI {place:.1f}"
            start, runs = place, set()
        runs.add(run)
        labels.append(label)
    named = placed.select(AT, name=pl.Series(labels, dtype=pl.String))
    rows = rows.update(named, on=AT).with_columns(
        pl.coalesce("name", "peak " + pl.col("peak"), pl.lit("analyte"))
    )
    return rows.with_columns(pl.coalesce(KEY, "name"))
