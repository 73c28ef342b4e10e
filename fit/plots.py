"""The side tables from which a report draws a correlation."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from ..core.correlation import Correlation
from ..core.journal import attach
from .forms.base import Form
from .forms.gather import numbers

_CURVE_POINTS = 80

Fit = tuple[Form, Sequence[Correlation], pl.DataFrame]
"""A form, the versions to draw, and the points of the last of them."""


def attach_fits(fits: Sequence[Fit]) -> None:
    """Attaches ``axes``, ``points`` and, for the forms that are plain curves, ``curves``."""
    fits = [fit for fit in fits if fit[2].height]
    if not fits:
        return
    axes = [(f.name, f.equation, f.x_label, f.y_label, f.unit) for f, _, _ in fits]
    attach(
        "axes", pl.DataFrame(axes, ["name", "equation", "x_label", "y_label", "unit"], orient="row")
    )
    attach("points", pl.concat(_points(versions[-1], points) for _, versions, points in fits))
    curves = [
        _curve(form, version, points)
        for form, versions, points in fits
        if form.smooth
        for version in versions
    ]
    if curves:
        attach("curves", pl.concat(curves))


def _points(version: Correlation, points: pl.DataFrame) -> pl.DataFrame:
    held_out = pl.col("held_out") if "held_out" in points.columns else pl.lit(None)
    return points.select(
        *_owner(version),
        pl.col("label").cast(pl.String),
        pl.col("x", "y", "fitted").cast(pl.Float64),
        residual=(pl.col("y") - pl.col("fitted")).cast(pl.Float64),
        held_out=held_out.cast(pl.Float64),
    )


def _curve(form: Form, version: Correlation, points: pl.DataFrame) -> pl.DataFrame:
    x = numbers(points, "x")
    grid = pl.DataFrame({"x": np.linspace(x.min(), x.max(), _CURVE_POINTS)})
    fitted = pl.Series(form.predict(version, grid), nan_to_null=True)
    return grid.select(*_owner(version), "x", fitted=fitted)


def _owner(version: Correlation) -> tuple[pl.Expr, pl.Expr]:
    return pl.lit(version.name).alias("name"), pl.lit(version.version, pl.Int64).alias("version")
