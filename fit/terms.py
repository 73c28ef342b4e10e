"""A version's numbers as rows, alone or beside another version's."""

import polars as pl

from ..core.correlation import Correlation

_TERMS = {"kind": pl.String, "term": pl.String} | dict.fromkeys(
    ("value", "low", "high"), pl.Float64
)


def term_rows(correlation: Correlation) -> pl.DataFrame:
    """Coefficients with their 95% intervals, then the statistics, then the fitted ranges."""
    c = correlation
    statistics = {"n": c.n, "r": c.r, "rmse": c.rmse, "cv_rmse": c.cv_rmse}
    rows: list[tuple[object, ...]] = [
        *(
            ("coefficient", t, v, *c.intervals.get(t, (None, None)))
            for t, v in c.coefficients.items()
        ),
        *(("statistic", t, v, None, None) for t, v in statistics.items() if v is not None),
        *(("range", t, None, low, high) for t, (low, high) in c.ranges.items()),
    ]
    return pl.DataFrame(rows, _TERMS, orient="row")


def covariance_rows(correlation: Correlation) -> pl.DataFrame:
    rows = [(*pair, value) for pair, value in correlation.covariance.items()]
    columns = {"term": pl.String, "other_term": pl.String, "covariance": pl.Float64}
    return pl.DataFrame(rows, columns, orient="row")


def compared_terms(old: Correlation, new: Correlation) -> pl.DataFrame:
    """Every number that either version has, old beside new."""
    before, after = (
        term_rows(version).rename({"value": side, "low": f"{side}_low", "high": f"{side}_high"})
        for side, version in (("old", old), ("new", new))
    )
    both = after.join(
        before, on=["kind", "term"], how="full", coalesce=True, maintain_order="left_right"
    )
    order = pl.col("kind").cast(pl.Enum(["coefficient", "statistic", "range"]))
    return both.sort(order, maintain_order=True).select(
        pl.lit(new.name).alias("name"),
        pl.lit(old.version, pl.Int64).alias("old_version"),
        pl.lit(new.version, pl.Int64).alias("new_version"),
        *("kind", "term", "old", "new"),
        (pl.col("new") - pl.col("old")).alias("change"),
        *("old_low", "old_high", "new_low", "new_high"),
    )
