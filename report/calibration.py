"""A calibration on the terminal: the amount first, then the curve, its limits and residuals."""

from typing import Any

import polars as pl

from .answer import Screen
from .numbers import shown
from .uncertain import plus_minus

_RESIDUALS_SHOWN = 12
_COLUMNS = ("name", "intercept", "slope", "curvature", "r_squared", "lod", "loq")


def calibration_screen(rows: pl.DataFrame, standards: pl.DataFrame) -> Screen:
    """Sentences for one compound, a table for several."""
    found = [_amount(row) for row in rows.iter_rows(named=True) if row.get("response") is not None]
    lead = ["\n".join(found)] if found else []
    if rows.height > 1:
        table = rows.select(name for name in _COLUMNS if rows[name].count())
        unit = f", in {rows['amount_unit'][0]}" if rows["amount_unit"][0] else ""
        return [*lead, table, f"Limits after DIN 32645 at α = {rows['alpha'][0]:g}{unit}."]
    curve = _curve(rows.row(0, named=True))
    if standards.height > _RESIDUALS_SHOWN:
        return [*lead, curve, "--residuals lists the standards."]
    return [*lead, curve, standards.select("amount", "response", "fitted", "residual", "found")]


def _amount(row: dict[str, Any]) -> str:
    mean = f", the mean of {row['readings']} readings" if row["readings"] > 1 else ""
    flag = f": {row['flag']}" if row["flag"] else ""
    value = (
        "none on the curve"
        if row["amount"] is None
        else plus_minus(row["amount"], row["amount_ci"])
    )
    return (
        f"{row['name'] or 'Amount'}: {value}{_unit(row)} ({100 * (1 - row['alpha']):g}%)"
        f" for a response of {shown(row['response'])}{mean}{flag}"
    )


def _curve(row: dict[str, Any]) -> str:
    terms = [(row["intercept"], ""), (row["slope"], " x"), (row["curvature"], " x²")]
    equation = " + ".join(f"{value:.6g}{power}" for value, power in terms if value)
    weights = "" if row["weights"] == "none" else f", weights {row['weights']}"
    span = f"{row['range_low']:g} to {row['range_high']:g}{_unit(row)}"
    loq = "not reached" if row["loq"] is None else f"{row['loq']:.4g}{_unit(row)}"
    return (
        f"{row['name'] + ': ' if row['name'] else ''}y = {equation.replace('+ -', '- ')}\n"
        f"{row['n']} points from {span}{weights};"
        f" residual sd {row['residual_sd']:.4g}, r² {row['r_squared']:.5f}\n"
        f"Critical value {row['critical_value']:.4g}, LOD {row['lod']:.4g}, LOQ {loq}"
        f" (DIN 32645, α = {row['alpha']:g})"
    )


def _unit(row: dict[str, Any]) -> str:
    return f" {row['amount_unit']}" if row["amount_unit"] else ""
