"""Molar masses on the terminal: the averages first, then how they were measured."""

from typing import Any

import polars as pl

from .answer import Screen
from .numbers import shown

_LABELS = {
    "mn": "Mn, g/mol",
    "mw": "Mw, g/mol",
    "mz": "Mz, g/mol",
    "mz1": "Mz+1, g/mol",
    "mv": "Mv, g/mol",
    "mp": "Mp, g/mol",
    "dispersity": "Mw/Mn",
    "intrinsic_viscosity": "[η], dL/g",
}
_ROWS_SHOWN = 40


def gpc_screen(averages: pl.DataFrame, details: pl.DataFrame | None = None) -> Screen:
    """``details`` are fractions or a distribution, of which a long table shows its start."""
    parts: list[str | pl.DataFrame] = []
    for row in averages.iter_rows(named=True):
        if averages.height > 1:
            parts.append(f"Peak {row['peak']}: {row['mass_share']:.1%} of the area")
        parts += [_averages(row), *filter(None, [_placement(row)])]
    if details is not None:
        start = details.filter(pl.int_range(pl.len()).over("peak") < _ROWS_SHOWN)
        parts.append(_without_blanks(start if averages.height > 1 else start.drop("peak")))
        if start.height < details.height:
            parts.append(
                f"{start.height} of {details.height:,} rows. --format csv or -o FILE gives all."
            )
    return parts


def _averages(row: dict[str, Any]) -> pl.DataFrame:
    lines = [
        {
            "average": label,
            "value": row[name],
            "noise ±": _two_figures(row[f"{name}_noise"], row[name]),
            "given": row.get(f"{name}_given"),
            "difference, %": _two_figures(row.get(f"{name}_difference_percent"), 100),
        }
        for name, label in _LABELS.items()
        if row[name] is not None
    ]
    return _without_blanks(pl.DataFrame(lines))


def _two_figures(value: float | None, scale: float) -> float | None:
    if value is None:
        return None
    return float(f"{value:.2g}") if abs(value) > 1e-6 * scale else 0.0


def _without_blanks(table: pl.DataFrame) -> pl.DataFrame:
    return table.select(name for name in table.columns if table[name].count())


def _placement(row: dict[str, Any]) -> str:
    unit, lines = f" {row['axis_unit']}" if row["axis_unit"] else "", []
    if row["limit_from"] is not None:
        limits, baseline = (
            f"{shown(row[f'{what}_from'])} to {shown(row[f'{what}_to'])}{unit}"
            for what in ("limit", "baseline")
        )
        noise = "" if row["noise"] is None else f", noise {row['noise']:.2g}"
        lines.append(f"Limits {limits}; baseline {baseline}{noise}.")
    if row["outside_range"] is not None:
        lines.append(f"Outside the calibrated range: {row['outside_range']:.1%} of the mass.")
    return "\n".join(lines)
