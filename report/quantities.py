"""Compositions and amounts on the terminal."""

from collections.abc import Callable
from typing import Any

import polars as pl

from ..core.peak_frame import holds
from ..core.rows import Rows
from ..quant import flags
from ..quant.classes import class_totals
from .answer import Screen
from .uncertain import plus_minus, significant

Row = dict[str, Any]

_PERCENT = {
    "area_percent": ("area %", 1),
    "height_percent": ("height %", 1),
    "mass_fraction": ("mass %", 100),
    "mole_fraction": ("mole %", 100),
}
_SHORT_SOURCES = (("measured: ", "measured"), ("calibration ", "saved"))


def peaks_screen(rows: pl.DataFrame, alpha: float) -> Screen:
    """A row a peak. An amount under its LOD shows as that limit."""
    hidden = rows.filter(flags.has_flag(flags.UNCALIBRATED)).height
    rows = rows.filter(~flags.has_flag(flags.UNCALIBRATED))
    cells: dict[str, Callable[[Row], Any]] = {}
    label = "sample" if "slope" in rows.columns else "run"
    if holds(rows, label) and rows[label].n_unique() > 1:
        cells[label] = lambda row: row[label]
    cells |= {"peak": lambda row: row["peak"], "name": _name}
    if not holds(rows, "name"):
        cells |= {"rt": lambda row: row.get("rt")}
    if "amount" in rows.columns:
        cells[f"amount{_in_unit(rows)}"] = _amount
        legend = f"± spans the {100 * (1 - alpha):g}% confidence interval."
    else:
        cells |= _fractions(rows)
        legend = "± is one standard deviation."
    if rows["factor_source"].drop_nulls().n_unique() > 1:
        cells["factor"] = _source
    elif holds(rows, "factor_source"):
        legend += f" Response: {rows['factor_source'].drop_nulls()[0]}."
    cells["flag"] = _flag
    legend += f" Peaks with no calibration, not shown: {hidden}." if hidden else ""
    legend += (
        " ? marks an uncertain name." if rows.filter(flags.has_flag(flags.AMBIGUOUS)).height else ""
    )
    by_class = classes_screen(class_totals(rows)) if _has_classes(rows) else []
    return [_table(rows, cells), *by_class, legend]


def classes_screen(totals: pl.DataFrame) -> Screen:
    labels = ["run", "class"] if totals["run"].n_unique() > 1 else ["class"]
    cells = {name: _plain(name) for name in (*labels, "peaks")}
    return [_table(totals, cells | _fractions(totals))]


def means_screen(means: pl.DataFrame) -> Screen:
    cells = {name: _plain(name) for name in ("sample", "name", "n")}
    cells |= {"mean ± sd": _mean, "flag": _plain("flag")}
    return [_table(means, cells), f"{_quantity(means)}."]


def batch_screen(means: pl.DataFrame) -> Screen:
    """Samples by compounds, with the longer of the two lists down the page."""
    down, across = "sample", "name"
    if means["name"].n_unique() > means["sample"].n_unique():
        down, across = across, down
    cells = {(row[down], row[across]): _marked(row) for row in means.iter_rows(named=True)}
    heads = means[across].unique(maintain_order=True).to_list()
    body = [
        (side, *(cells.get((side, head), "") for head in heads))
        for side in means[down].unique(maintain_order=True)
    ]
    legend = f"{_quantity(means)}{', mean ± sd of replicates' if holds(means, 'sd') else ''}."
    if any(cell.endswith("*") for cell in cells.values()):
        legend += " * has a flag."
    return [Rows([down, *heads], body), f"{legend} --layout peaks shows uncertainties and flags."]


def _table(rows: pl.DataFrame, cells: dict[str, Callable[[Row], Any]]) -> Rows:
    records = rows.to_dicts()
    columns = {title: [cell(row) for row in records] for title, cell in cells.items()}
    filled = {title: values for title, values in columns.items() if any(values) or not values}
    return Rows(list(filled), list(zip(*filled.values(), strict=True)))


def _plain(name: str) -> Callable[[Row], Any]:
    return lambda row: row[name]


def _fractions(rows: pl.DataFrame) -> dict[str, Callable[[Row], Any]]:
    def cell(name: str, scale: float) -> Callable[[Row], str]:
        def scaled(value: float | None) -> float | None:
            return None if value is None else value * scale

        return lambda row: plus_minus(scaled(row[name]), scaled(row.get(f"{name}_sd")))

    shown = [name for name in _PERCENT if holds(rows, name)]
    if "mole_fraction" in shown:
        shown = ["mass_fraction", "mole_fraction"]
    return {_PERCENT[name][0]: cell(name, _PERCENT[name][1]) for name in shown}


def _has_classes(rows: pl.DataFrame) -> bool:
    return "mass_fraction" in rows.columns and holds(rows, "class") and rows["class"].n_unique() > 1


def _name(row: Row) -> str | None:
    unsure = flags.AMBIGUOUS in (row["flag"] or "")
    return f"{row['name']}?" if unsure else row["name"]


def _flag(row: Row) -> str:
    said = (row["flag"] or "").split(flags.SEPARATOR)
    return ", ".join(flag for flag in said if flag not in (flags.AMBIGUOUS, flags.UNIDENTIFIED))


def _source(row: Row) -> str:
    source = row["factor_source"] or ""
    short = next((short for start, short in _SHORT_SOURCES if source.startswith(start)), source)
    return "weighted" if source.endswith("weighted") else short


def _amount(row: Row) -> str:
    if flags.BELOW_LOD in (row["flag"] or ""):
        return f"< {significant(row['lod'], 2)}"
    return plus_minus(row["amount"], row["amount_ci"])


def _in_unit(rows: pl.DataFrame) -> str:
    return f", {rows['unit'][0]}" if holds(rows, "unit") else ""


def _quantity(means: pl.DataFrame) -> str:
    quantity = means["quantity"][0] if means.height else "amount"
    return (
        _PERCENT[quantity][0].capitalize() if quantity in _PERCENT else f"Amount{_in_unit(means)}"
    )


def _mean(row: Row) -> str:
    scale = _PERCENT.get(row["quantity"], ("", 1))[1]
    mean, sd = (None if row[name] is None else row[name] * scale for name in ("mean", "sd"))
    return plus_minus(mean, sd)


def _marked(row: Row) -> str:
    if row["flag"] == flags.NOT_FOUND:
        return flags.NOT_FOUND
    if flags.BELOW_LOD in (row["flag"] or "") and flags.BELOW_LOQ not in row["flag"]:
        return "< LOD"
    return f"{_mean(row)} *" if row["flag"] else _mean(row)
