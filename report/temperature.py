"""Curves of index against temperature and dose, on a terminal."""

from collections.abc import Iterator
from typing import Any

import polars as pl

from .answer import Screen

_Row = dict[str, Any]
_SHAPES = {"rings": "slope assumed from its rings"}


def show_curves(curves: pl.DataFrame, *, in_full: bool) -> Screen:
    """A paragraph for each curve, or else one table of them all."""
    if in_full:
        return ["\n".join(_curve(row)) for row in curves.iter_rows(named=True)]
    shown = curves.rename({"dose_ug": "µg", "temperature_c": "°C"})
    table = shown.select("name", "phase", "µg", "model", "°C", "ri", pl.col("beta").round(3))
    return [table, *_flags(curves)]


def show_predictions(rows: pl.DataFrame) -> Screen:
    """The indices, under the name of each compound and phase."""
    screen: list[str | pl.DataFrame] = []
    for (name, phase), part in rows.group_by("name", "phase", maintain_order=True):
        columns = ("temperature_c", "dose_ug", "ri", "ri_sd", "model", "note")
        table = part.select(column for column in columns if part[column].count())
        screen += [f"{name} on {phase}", table.with_columns(pl.col("ri_sd").round(1))]
    return [*screen, *(_flags(rows) if "flag" in rows.columns else [])]


def show_dose_models(fits: pl.DataFrame) -> Screen:
    """The equation, and each fit's coefficients."""
    screen: list[str | pl.DataFrame] = [
        "I = ri_0 + beta·t + k_delta_ri·m·Kp/(Kp + 1), Kp = exp(a/T + b)"
    ]
    terms = [column.removesuffix("_sd") for column in fits.columns if column.endswith("_sd")]
    for row in fits.iter_rows(named=True):
        values = [(term, row[term], float(f"{row[f'{term}_sd']:.2g}")) for term in terms]
        screen += [
            f"{row['name']} on {row['phase']}: {row['from_ug']:g} to {row['to_ug']:g} µg\n"
            + _support(row),
            pl.DataFrame(values, ["coefficient", "value", "sd"], orient="row"),
        ]
    return screen


def _curve(row: _Row) -> Iterator[str]:
    yield f"{_title(row)}: {_SHAPES.get(row['model'], row['model'])}"
    yield f"  I = {_equation(row)}"
    yield f"  {_support(row)}"
    if row["flag"]:
        yield f"  {row['flag']}"


def _title(row: _Row) -> str:
    dose = "" if row["dose_ug"] is None else f", {row['dose_ug']:g} µg"
    return f"{row['name']} on {row['phase']}{dose}"


def _equation(row: _Row) -> str:
    if row["model"] == "rings":
        text = f"{row['ri']:.1f} + {row['beta']:.3g}·(t - {row['temperature_c']:g})"
    elif row["model"] == "logarithmic":
        text = f"{row['c']:.7g} + {row['b']:.7g}/T + {row['a']:.7g}·ln T, T in kelvin"
    else:
        terms = (f" + {row[c]:.4g}·{power}" for c, power in (("b", "t"), ("a", "t²")) if row[c])
        text = f"{row['c']:.2f}{''.join(terms)}"
    return text.replace("+ -", "- ")


def _support(row: _Row) -> str:
    span = " to ".join(f"{t:g}" for t in dict.fromkeys((row["from_c"], row["to_c"])))
    if not row["n"]:
        return f"published curve, used from {span} °C"
    scatter = "" if row["rmse"] is None else f", residual deviation {row['rmse']:.2f}"
    return f"{row['n']} measurement{'s' * (row['n'] > 1)} at {span} °C{scatter}"


def _flags(rows: pl.DataFrame) -> list[str]:
    flagged = rows.drop_nulls("flag").iter_rows(named=True)
    lines = list(dict.fromkeys(f"{_title(row)}: {row['flag']}" for row in flagged))
    return ["\n".join(lines)] if lines else []
