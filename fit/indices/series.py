"""Choosing and fitting a curve for each series of indices at several temperatures.

All series are solved together, as stacks of small matrices: a bank may hold a great many.
"""

from typing import NamedTuple

import numpy as np
import polars as pl

from ...core.arrays import Floats, Integers
from ...core.units import ZERO_CELSIUS_K

PARAMETERS = {"constant": 1, "linear": 2, "quadratic": 3, "logarithmic": 3}
RINGS = "rings"
"""The model of a series that says nothing about its slope."""

_GAIN = 0.8  # a richer model must cut the leave-one-out error to this share
_WORST_SLOPE_SD = 0.25  # per kelvin; beyond it the rule by rings knows more than the series


class _Points(NamedTuple):
    series: Integers
    starts: Integers
    t: Floats
    ri: Floats
    sizes: Integers
    middle: Floats
    reach: Floats
    """Half of each series' span."""

    def total(self, values: Floats) -> Floats:
        return np.add.reduceat(values, self.starts, axis=0)


class _Fit(NamedTuple):
    abc: Floats
    rmse: Floats
    held_out: Floats
    """Root mean square of the leave-one-out errors; infinite without a point to spare."""


def fit_series(points: pl.DataFrame, model: str = "auto") -> pl.DataFrame:
    """series, model, a, b, c, from_c, to_c, rmse and slope_sd of each series.

    ``points`` has series, temperature_c, ri and noise (the least scatter to be believed), with
    one row a temperature. A series too short for a model that is asked for gets its own choice.

    >>> line = pl.DataFrame({"temperature_c": [60.0, 80, 100], "ri": [700.0, 704, 708]})
    >>> fitted = fit_series(line.with_columns(series=1, noise=0.3))
    >>> fitted["model"][0], round(fitted["b"][0], 6), round(fitted["c"][0], 6)
    ('linear', 0.2, 688.0)
    """
    points = points.sort("series", "temperature_c")
    t = pl.col("temperature_c")
    heads = points.group_by("series", maintain_order=True).agg(
        count=pl.len().cast(pl.Int64),
        from_c=t.min(),
        to_c=t.max(),
        noise=pl.col("noise").max(),
        lever=((t - t.mean()) ** 2).sum().sqrt(),
    )
    stacked = _stack(points, heads)
    fits = {name: _fit(stacked, name) for name in PARAMETERS}
    noise, lever = heads["noise"].to_numpy(), heads["lever"].to_numpy()
    chosen = _choose(fits, stacked.sizes, noise, lever)
    if model != "auto":
        chosen = np.where(stacked.sizes >= PARAMETERS[model], model, chosen)
    abc, rmse = fits["constant"].abc.copy(), fits["constant"].rmse.copy()
    for name, fit in fits.items():
        abc[chosen == name], rmse[chosen == name] = (
            fit.abc[chosen == name],
            fit.rmse[chosen == name],
        )
    slope_sd = np.fmax(rmse, noise) / np.where(chosen == RINGS, np.nan, np.fmax(lever, 1))
    return heads.select("series", "from_c", "to_c").with_columns(
        pl.Series("model", chosen.tolist(), pl.String),
        *(pl.Series(name, abc[:, i]) for i, name in enumerate("abc")),
        pl.Series("rmse", rmse, nan_to_null=True),
        pl.Series("slope_sd", slope_sd, nan_to_null=True),
    )


def _stack(points: pl.DataFrame, heads: pl.DataFrame) -> _Points:
    count = heads["count"].to_numpy()
    low, high = heads["from_c"].to_numpy(), heads["to_c"].to_numpy()
    return _Points(
        series=np.repeat(np.arange(len(count)), count),
        starts=np.cumsum(count) - count,
        t=points["temperature_c"].to_numpy(),
        ri=points["ri"].to_numpy(),
        sizes=count,
        middle=(low + high) / 2,
        reach=np.maximum((high - low) / 2, 1),
    )


def _choose(
    fits: dict[str, _Fit], count: Integers, noise: Floats, lever: Floats
) -> np.typing.NDArray[np.str_]:
    """From simple to rich, a model takes over where it predicts left-out points clearly better."""
    chosen = np.full(len(count), "constant", dtype="U11")
    best = fits["constant"].held_out
    for name in ("linear", "quadratic", "logarithmic"):
        error = fits[name].held_out
        if name == "linear":  # a slope is the rule, so it needs no margin, nor a third point
            better = ((error < best) | (count == 2)) & (best > noise)
        else:
            better = (error < _GAIN * best) & (best > noise)
        chosen[better], best = name, np.where(better, error, best)
    chosen[noise > _WORST_SLOPE_SD * lever] = RINGS
    return chosen


def _fit(points: _Points, model: str) -> _Fit:
    design = _design(points, model)
    size = design.shape[1]
    gram = points.total(design[:, :, None] * design[:, None, :])
    gram[points.sizes < size] = np.eye(size)
    inverse = np.linalg.inv(gram + 1e-14 * np.eye(size))
    solved = np.einsum("sij,sj->si", inverse, points.total(design * points.ri[:, None]))
    residual = points.ri - np.einsum("pi,pi->p", design, solved[points.series])
    leverage = np.einsum("pi,pij,pj->p", design, inverse[points.series], design)
    left_out = residual / np.maximum(1 - leverage, 1e-9)
    spare = np.where(points.sizes > size, points.sizes - size, np.nan)
    return _Fit(
        abc=_plain_coefficients(np.pad(solved, ((0, 0), (0, 3 - size))), points, model),
        rmse=np.sqrt(points.total(residual**2) / spare),
        held_out=np.where(spare > 0, np.sqrt(points.total(left_out**2) / points.sizes), np.inf),
    )


def _design(points: _Points, model: str) -> Floats:
    """Columns centred and scaled within each series: 1/T and ln T are all but collinear."""
    middle, reach = points.middle[points.series], points.reach[points.series]
    if model != "logarithmic":
        return np.vander((points.t - middle) / reach, PARAMETERS[model], increasing=True)
    centre = middle + ZERO_CELSIUS_K
    ratio, scale = centre / (points.t + ZERO_CELSIUS_K), centre / reach
    bend = (ratio - 1 - np.log(ratio)) * scale**2
    return np.column_stack([np.ones_like(ratio), (ratio - 1) * scale, bend])


def _plain_coefficients(solved: Floats, points: _Points, model: str) -> Floats:
    """a, b and c of the equations in `curves`, from those of `_design`'s columns."""
    level, first, second = solved.T
    if model != "logarithmic":
        a, slope, middle = second / points.reach**2, first / points.reach, points.middle
        return np.column_stack([a, slope - 2 * a * middle, level + (a * middle - slope) * middle])
    centre = points.middle + ZERO_CELSIUS_K
    scale = centre / points.reach
    a = second * scale**2
    inverse = first * scale + a
    return np.column_stack([a, inverse * centre, level - inverse - a * np.log(centre)])
