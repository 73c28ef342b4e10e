"""A compound's index against dose: the dynamic-modification model, fitted or given."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.errors import DataError, UsageError
from ...core.journal import attach, note, warn
from ...schema.bank_file import BankFile
from ...schema.queries import sql_file
from .curves import modified_index
from .dynamic import NEEDS, TERMS, DynamicFit, can_fit, fit_dynamic
from .evaluate import check_temperatures
from .selection import Names, select

Numbers = float | Sequence[float]

_HEAD = ("compound_id", "name", "phase", "family")
_CURVE_POINTS = 25


class _Fitted(NamedTuple):
    head: dict[str, Any]
    points: pl.DataFrame
    fit: DynamicFit


def dose_models(bank: BankFile, names: Names = (), *, phase: str | None = None) -> pl.DataFrame:
    """The dynamic-modification fit of each compound and phase whose doses vary."""
    return pl.DataFrame(_described(fitted) for fitted in _fits(bank, names, phase))


def index_at_dose(
    bank: BankFile,
    names: Names,
    temperatures_c: Numbers,
    doses_ug: Numbers,
    *,
    phase: str | None = None,
) -> pl.DataFrame:
    """What each fit of `dose_models` gives at each dose and temperature."""
    grid = _grid(temperatures_c, doses_ug)
    rows = pl.concat(_predicted(fitted, grid) for fitted in _fits(bank, names, phase))
    if outside := rows["note"].count():
        warn(f"Outside the measured doses or temperatures: {outside} of {rows.height} predictions.")
    return rows


def index_from_dose_model(
    coefficients: Mapping[str, float], temperatures_c: Numbers, doses_ug: Numbers
) -> pl.DataFrame:
    """The model with given ri_0, beta, a, b, and either k_delta_ri or both k and delta_ri.

    >>> given = {"ri_0": 800, "beta": 0.1, "k": 0.05, "delta_ri": 500, "a": 2100, "b": -7}
    >>> round(index_from_dose_model(given, 0, 18)["ri"].item(), 1)
    1099.5
    """
    given = dict(coefficients)
    if {"k", "delta_ri"} <= given.keys() and "k_delta_ri" not in given:
        given["k_delta_ri"] = given.pop("k") * given.pop("delta_ri")
    if given.keys() != set(TERMS) or not all(map(math.isfinite, given.values())):
        raise UsageError(
            "the model takes a number for each of ri_0, beta, k, delta_ri, a and b",
            remedy="The product of k and delta_ri may be given as k_delta_ri instead.",
        )
    grid = _grid(temperatures_c, doses_ug)
    return grid.with_columns(ri=pl.Series(modified_index(*_conditions(grid), **given)))


def _grid(temperatures_c: Numbers, doses_ug: Numbers) -> pl.DataFrame:
    doses = np.atleast_1d(np.asarray(doses_ug, dtype=np.float64))
    if not doses.size or not (np.isfinite(doses) & (doses >= 0)).all():
        raise UsageError("a dose is a mass in µg, zero or more")
    temperatures = pl.DataFrame({"temperature_c": check_temperatures(temperatures_c)})
    return pl.DataFrame({"dose_ug": doses}).join(
        temperatures, how="cross", maintain_order="left_right"
    )


def _conditions(rows: pl.DataFrame) -> tuple[Floats, Floats]:
    return rows["temperature_c"].to_numpy(), rows["dose_ug"].to_numpy()


def _fits(bank: BankFile, names: Names, phase: str | None) -> list[_Fitted]:
    with bank.read():
        selection = select(bank, names, phase)
        points = selection.label(bank.frame(sql_file(__file__, "dosed_points")))
    fits = list(_fit_each(points))
    fitted = {fitted.head["compound_id"] for fitted in fits}
    lacking = selection.pairs.filter(~pl.col("compound_id").is_in(list(fitted)))
    if not fits or (selection.compound_ids and lacking.height):
        raise DataError(
            f"{lacking['name'][0] if selection.compound_ids else 'the bank'} has too little data"
            " to fit the effect of dose",
            remedy=f"It needs {NEEDS}.",
        )
    attach(
        "points",
        pl.concat(fit.points for fit in fits).select(*_HEAD, "dose_ug", "temperature_c", "ri"),
    )
    attach("curves", pl.concat(_predicted(fitted, _plot_grid(fitted.points)) for fitted in fits))
    return fits


def _fit_each(points: pl.DataFrame) -> Iterator[_Fitted]:
    for key, rows in points.group_by(_HEAD, maintain_order=True):
        if can_fit(*_conditions(rows)):
            fit = fit_dynamic(*_conditions(rows), rows["ri"].to_numpy())
            yield _Fitted(dict(zip(_HEAD, key, strict=True)), rows, fit)


def _plot_grid(points: pl.DataFrame) -> pl.DataFrame:
    temperatures, doses = _conditions(points)
    steps = np.linspace(temperatures.min(), temperatures.max(), _CURVE_POINTS)
    return _grid(steps.tolist(), np.unique(doses).tolist())


def _described(fitted: _Fitted) -> dict[str, Any]:
    head, points, fit = fitted
    temperatures, doses = _conditions(points)
    sds = dict(zip(TERMS, np.linalg.norm(fit.root, axis=1).tolist(), strict=True))
    values = dict(zip(TERMS, fit.coefficients.tolist(), strict=True))
    if loose := [term for term in ("k_delta_ri", "a", "b") if sds[term] > abs(values[term])]:
        note(f"{head['name']}: the data do not fix {', '.join(loose)}; predict only within them.")
    return {
        **head,
        "model": "dynamic",
        **values,
        **{f"{term}_sd": sd for term, sd in sds.items()},
        "n": points.height,
        "rmse": fit.rmse,
        "from_c": temperatures.min(),
        "to_c": temperatures.max(),
        "from_ug": doses.min(),
        "to_ug": doses.max(),
    }


def _predicted(fitted: _Fitted, grid: pl.DataFrame) -> pl.DataFrame:
    ri, sd = fitted.fit.predict(*_conditions(grid))
    inside = pl.all_horizontal(
        pl.col(name).is_between(
            pl.lit(fitted.points[name].min()), pl.lit(fitted.points[name].max())
        )
        for name in grid.columns
    )
    rows = grid.with_columns(
        ri=pl.Series(ri),
        ri_sd=pl.Series(sd),
        note=pl.when(~inside).then(pl.lit("outside the data")),
    )
    return pl.DataFrame([fitted.head | {"model": "dynamic"}]).join(
        rows, how="cross", maintain_order="right"
    )
