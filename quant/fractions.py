"""Normalisation: shares of a whole, with the errors that their parts give them."""

import polars as pl

GUESS_RSD = 0.25
"""Assumed for a response factor that is no more than a guess. Taking all as equal misses the
weighed mixture of Arutyunov et al. (2005) by this much."""

SCALE = "_scale"
"""Equal for the peaks whose factors share one error."""
SCALE_RSD = "_scale_rsd"


def with_fraction(
    rows: pl.DataFrame, name: str, part: pl.Expr, rsd: pl.Expr, *, shared: bool = False
) -> pl.DataFrame:
    """Add ``name``, each ``part`` over its run's sum, and its deviation ``name_sd``.

    With independent relative errors r, ``var w_i = w_i²·((1 − 2w_i)·r_i² + Σ w_j²·r_j²)``.
    If ``shared``, each `SCALE` group adds the same term, with the group's share in place of w_i.

    >>> rows = pl.DataFrame({"run": "a", "area": [1.0, 1.0]})
    >>> with_fraction(rows, "w", pl.col("area"), pl.lit(0.1))["w_sd"].round(4).to_list()
    [0.0354, 0.0354]
    """
    rows = rows.with_columns((part / part.sum().over("run")).alias(name), _variance=rsd**2)
    share = pl.col(name)
    variance = _spread(share, share, pl.col("_variance"))
    if shared:
        rows = rows.with_columns(_group=share.sum().over("run", SCALE))
        variance += _spread(share, pl.col("_group"), pl.col(SCALE_RSD) ** 2)
    deviation = (share * variance.clip(0).sqrt()).alias(f"{name}_sd")
    return rows.with_columns(deviation).drop("_variance", "_group", strict=False)


def _spread(share: pl.Expr, group: pl.Expr, variance: pl.Expr) -> pl.Expr:
    return (1 - 2 * group) * variance + (share * group * variance).sum().over("run")


def hypot(*errors: str | float | pl.Expr) -> pl.Expr:
    """Independent errors, given as columns, numbers or expressions, taken together."""
    terms = [pl.col(error) if isinstance(error, str) else pl.lit(1.0) * error for error in errors]
    return pl.sum_horizontal([term**2 for term in terms], ignore_nulls=False).sqrt()
