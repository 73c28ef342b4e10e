"""Standard addition: the amount at which the line of response on added amount meets zero."""

import numpy as np
import polars as pl

from ..core.journal import attach, warn
from ..core.origin import fault
from .calibration.model import CurveModel
from .checks import check_column, listed
from .flags import with_flag, with_limit_flags
from .matching import KEY
from .samples import FACTS

_SERIES = ("sample", KEY)
_FAR = 3.0
"""An amount this many times the largest addition is a long extrapolation."""
_DRAWN_POINTS = 11
_SIGNIFICANT = 0.05


def by_addition(points: pl.DataFrame, model: CurveModel) -> pl.DataFrame:
    """A row a sample and compound, from ``points`` with ``added`` and ``response``.

    ``x0 = a/b`` and ``s_x0 = s/b·√(1/n + ȳ²/(b²·Q_x))``. The limits are those at which that
    deviation would allow detection and quantitation. All lines are fitted at once, in closed form.
    """
    from scipy.special import stdtrit

    check_column(points, "added")
    lines = _lines(points)
    _check(lines)
    dof = lines["n"].to_numpy().astype(float) - 2
    one_sided, two_sided = (pl.Series(stdtrit(dof, 1 - model.alpha / k)) for k in (1, 2))
    amount = pl.col("intercept") / pl.col("slope")
    sd = _fitted_sd(-amount) / pl.col("slope")
    rows = lines.with_columns(
        amount=amount,
        amount_sd=sd,
        amount_ci=sd * two_sided,
        lod=2 * sd * one_sided,
        loq=model.k * sd * two_sided,
        factor_source=pl.lit("standard addition"),
        _t=two_sided,
    )
    rows = with_flag(with_limit_flags(rows), amount > _FAR * pl.col("_top"), "additions too small")
    rows = _with_bends_flagged(rows, dof)
    _attach(points, rows)
    return rows


def _lines(points: pl.DataFrame) -> pl.DataFrame:
    x, y = pl.col("_x"), pl.col("_y")
    centred = points.with_columns(
        _x=pl.col("added") - pl.mean("added").over(_SERIES),
        _y=pl.col("response") - pl.mean("response").over(_SERIES),
    )
    centred = centred.with_columns(
        slope=((x * y).sum() / (x * x).sum()).over(_SERIES),
        _bend=x**2 - (x**2).mean().over(_SERIES) - x * ((x**3).sum() / (x * x).sum()).over(_SERIES),
    ).with_columns(_residual=y - pl.col("slope") * x)
    own = [c for c in ("run", "peak", "rt", "name", "_file", *FACTS) if c in points.columns]
    lines = centred.group_by(_SERIES, maintain_order=True).agg(
        pl.col(own).get(pl.col("added").arg_min()),
        pl.first("slope"),
        pl.col("flag").drop_nulls().first(),
        n=pl.len().cast(pl.Int64),
        _levels=pl.n_unique("added"),
        _top=pl.max("added"),
        _centre=pl.mean("added"),
        _mean=pl.mean("response"),
        _spread=(x * x).sum(),
        _squares=(pl.col("_residual") ** 2).sum(),
        _gain=(pl.col("_bend") * pl.col("_residual")).sum() ** 2 / (pl.col("_bend") ** 2).sum(),
        _mixed=pl.any_horizontal(pl.col(name).n_unique() > 1 for name in FACTS),
    )
    return lines.with_columns(
        intercept=pl.col("_mean") - pl.col("slope") * pl.col("_centre"),
        residual_sd=(pl.col("_squares") / (pl.col("n") - 2)).sqrt(),
    )


def _fitted_sd(added: pl.Expr) -> pl.Expr:
    leverage = 1 / pl.col("n") + (added - pl.col("_centre")) ** 2 / pl.col("_spread")
    return pl.col("residual_sd") * leverage.sqrt()


def _check(lines: pl.DataFrame) -> None:
    faults = [
        (pl.col("_levels") < 2, "has a single level", "Run it with other additions too."),
        (pl.col("n") < 3, "has 2 runs, too few to tell an uncertainty", "Add a third."),
        (pl.col("slope") <= 0, "does not rise with the addition", "Check the added amounts."),
        (
            pl.col("_mixed"),
            "has runs that differ in dilution, mass, volume, strength or internal standard",
            "Make each up alike; a column `sample` tells samples apart.",
        ),
    ]
    for test, cause, remedy in faults:
        if (bad := lines.filter(test)).height:
            raise fault(bad, f"{_labels(bad)[0]} {cause}", remedy)


def _labels(lines: pl.DataFrame) -> pl.Series:
    name = pl.col("name").fill_null("the series")
    return lines.select(pl.concat_str(name, "sample", separator=" in ", ignore_nulls=True))["name"]


def _with_bends_flagged(rows: pl.DataFrame, dof: np.ndarray) -> pl.DataFrame:
    """Mandel's test: whether a parabola fits better than the line."""
    from scipy.special import fdtri

    critical = pl.Series(fdtri(1, np.maximum(dof - 1, 1), 1 - _SIGNIFICANT))
    scatter = (pl.col("_squares") - pl.col("_gain")) / (pl.col("n") - 3)
    inexact = pl.col("residual_sd") > 1e-12 * pl.col("_mean")
    testable = (pl.col("_levels") > 2) & (pl.col("n") > 3) & inexact
    rows = rows.with_columns(_bent=testable & (pl.col("_gain") > critical * scatter))
    if (bent := rows.filter("_bent")).height:
        warn(f"Lack of fit: the response is not linear for {listed(_labels(bent))}.")
    return with_flag(rows, pl.col("_bent"), "lack of fit")


def _attach(points: pl.DataFrame, rows: pl.DataFrame) -> None:
    fitted = pl.col("intercept") + pl.col("slope") * pl.col("amount")
    standards = points.select(*_SERIES, "response", amount="added").join(
        rows.select(*_SERIES, "name", "intercept", "slope"),
        on=_SERIES,
        nulls_equal=True,
        maintain_order="left",
    )
    shown, residual = ("sample", "name", "amount"), pl.col("response") - fitted
    attach("standards", standards.select(*shown, "response", fitted=fitted, residual=residual))
    steps = pl.DataFrame({"_step": np.linspace(0, 1, _DRAWN_POINTS)})
    drawn = rows.join(steps, how="cross", maintain_order="left_right").with_columns(
        amount=pl.col("_step") * (pl.col("_top") + pl.col("amount")) - pl.col("amount")
    )
    half = pl.col("_t") * _fitted_sd(pl.col("amount"))
    band = drawn.select(*shown, fitted=fitted, low=fitted - half, high=fitted + half)
    attach("calibration_curve", band)
