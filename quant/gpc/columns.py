"""The columns that standards and slice tables share, in the units that are used here."""

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.errors import DataError
from ...core.origin import fault, file_of
from ...etl.tables.read import Table
from ...etl.tables.vocabulary import folded

POSITIONS = ("volume", "rt")
VISCOSITIES = ("intrinsic_viscosity", "intrinsic_viscosity_ml_g")

MILLILITRES = {"ml": 1.0, "мл": 1.0, "μl": 1e-3, "ul": 1e-3, "мкл": 1e-3, "l": 1e3, "л": 1e3}
_GRAMS_A_MOLE = {"g/mol": 1.0, "г/моль": 1.0, "da": 1.0, "kg/mol": 1e3, "кг/моль": 1e3, "kda": 1e3}


def filled(rows: pl.DataFrame, name: str) -> Floats:
    """A column in which every row has a finite number."""
    if (blank := rows.filter(~pl.col(name).is_finite().fill_null(False))).height:
        raise fault(blank, f"{name} is blank", "Fill it in, or delete the row.")
    return rows[name].to_numpy().astype(np.float64)


def above_zero(rows: pl.DataFrame, name: str) -> Floats:
    if (wrong := rows.filter(pl.col(name) <= 0)).height:
        raise fault(wrong, f"{name} is {wrong[name][0]:g}, but must be above zero", "Correct it.")
    return filled(rows, name)


def first_with_values(rows: pl.DataFrame, *names: str) -> str | None:
    return next((name for name in names if name in rows.columns and rows[name].count()), None)


def positions_of(table: Table) -> tuple[Floats, str] | None:
    """Volumes and "mL", or else times and "min"."""
    name = first_with_values(table.frame, *POSITIONS)
    if name == "volume":
        return filled(table.frame, name) * _scale(table, name, MILLILITRES), "mL"
    return (filled(table.frame, name), "min") if name else None


def masses_of(table: Table, *names: str) -> Floats | None:
    """In g/mol, from the first of these columns that is there, or else from lg M."""
    rows = table.frame
    name = first_with_values(rows, *names, "log_mw")
    if name != "log_mw":
        return above_zero(rows, name) * _scale(table, name, _GRAMS_A_MOLE) if name else None
    if (wrong := rows.filter(pl.col(name).abs() > 12)).height:
        raise fault(wrong, f"{wrong[name][0]:g} is not the lg of a molar mass", "Correct it.")
    return 10 ** filled(rows, name)


def viscosities_of(table: Table) -> Floats | None:
    """In dL/g, if every row has one."""
    name = first_with_values(table.frame, *VISCOSITIES)
    if not name or table.frame[name].null_count():
        return None
    return above_zero(table.frame, name) / (100 if name.endswith("ml_g") else 1)


def _scale(table: Table, name: str, units: dict[str, float]) -> float:
    column = table.column(name)
    if not column or not column.unit:
        return 1.0
    if folded(column.unit) not in units:
        raise DataError(
            f"the unit of {column.header!r} is not known",
            file=file_of(table.frame),
            remedy=f"Give it in {next(iter(units))}.",
        )
    return units[folded(column.unit)]
