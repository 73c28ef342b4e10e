"""Reading narrow standards and fitting the calibration to them."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import polars as pl
from numpy.polynomial import Polynomial

from ...core.arrays import Floats
from ...core.errors import DataError, UsageError
from ...core.journal import note, warn
from ...etl.tables.columns import missing_column
from ...etl.tables.curve import read_curve
from ...etl.tables.header import find_header
from ...etl.tables.layout import Layout
from ...etl.tables.options import TableOptions
from ...etl.tables.read import grid_for, read_layout
from ...etl.tables.sources import Source
from .calibration import MassCalibration
from .columns import POSITIONS, VISCOSITIES, masses_of, positions_of, viscosities_of
from .equations import lg_coil_size
from .request import CalibrationRequest

_MASSES = ("peak_mass", "mw")
_LAYOUT = Layout((*POSITIONS, *_MASSES, "log_mw", *VISCOSITIES))
_LIGHTEST = 50
_FEWEST_FOR_CUBIC = 6
_FAR_OFF_PERCENT = 25


@dataclass(frozen=True, eq=False)
class Standards:
    position: Floats
    unit: str
    mass: Floats
    viscosity: Floats | None
    file: Path | None


def read_narrow_standards(source: Source, options: TableOptions | None = None) -> Standards:
    """A volume or time and a mass for each standard. Of Mp and Mw, Mp is taken."""
    options = options or TableOptions(flag_prefix="standards-")
    grid = grid_for(source, _LAYOUT, options)
    header = find_header(grid, _LAYOUT, options)
    if header.start == header.end and not options.columns:
        curve = read_curve(grid, options)
        position, mass = sorted((curve.x, curve.y), key=np.max)
        note("The standards have no header: the column with the larger numbers is the mass.")
        if options.time_unit:
            return Standards(
                replace(curve, x=position).minutes(options.time_unit), "min", mass, None, grid.file
            )
        return Standards(position, "", mass, None, grid.file)
    table = read_layout(grid, _LAYOUT, options)
    table.checked()
    positions, masses = positions_of(table), masses_of(table, *_MASSES)
    if positions is None or masses is None:
        missing = POSITIONS if positions is None else ("mw",)
        if blank := [
            c.header for c in table.columns if c.known and not table.frame[c.name].count()
        ]:
            raise DataError(f"the column {blank[0]!r} is empty", file=grid.file)
        raise missing_column(missing, header.titles, grid, options.flag("column"))
    return Standards(*positions, masses, viscosities_of(table), grid.file)


def fit_standards(standards: Standards, request: CalibrationRequest) -> MassCalibration:
    """Least squares in lg M, or in lg([η]·M)."""
    volume, unit = standards.position, standards.unit
    if request.flow:
        if not unit:
            note("The standards are taken as volumes. For times, add --standards-time-unit min.")
        volume, unit = volume * (request.flow if unit == "min" else 1), "mL"
    degree = _degree(standards, request.degree)
    observed = _observed(standards, request)
    curve = Polynomial.fit(volume, observed, degree).convert()
    points = pl.DataFrame({"volume": volume, "mass": standards.mass, "observed": observed})
    return MassCalibration(
        tuple(map(float, curve.coef)),
        (float(volume.min()), float(volume.max())),
        universal=request.universal,
        unit=unit,
        points=points,
    )


def residuals(calibration: MassCalibration, points: pl.DataFrame) -> pl.DataFrame:
    """The standards beside the curve. It warns of one that is far off."""
    rows = (
        points.with_columns(fitted=calibration.fitted(points["volume"].to_numpy()))
        .with_columns(residual=pl.col("observed") - pl.col("fitted"))
        .with_columns(residual_percent=100 * (10 ** pl.col("residual") - 1))
    )
    worst = rows.sort(pl.col("residual").abs()).row(-1, named=True)
    if abs(worst["residual_percent"]) > _FAR_OFF_PERCENT:
        warn(
            f"The standard of {worst['mass']:,.0f} g/mol lies {worst['residual_percent']:+.0f}% "
            "off the curve. Check it, or try another --degree."
        )
    return rows


def _degree(standards: Standards, asked: int | None) -> int:
    count = len(np.unique(standards.position))
    degree = asked or (3 if count >= _FEWEST_FOR_CUBIC else 1)
    if count <= degree:
        raise DataError(
            f"a curve of degree {degree} needs {degree + 1} different standards, not {count}",
            file=standards.file,
            remedy="Add standards, or lower --degree.",
        )
    if count == degree + 1:
        warn("The curve goes through every standard, so its residuals check nothing.")
    if not asked:
        note(f"Fitted a curve of degree {degree} to {len(standards.mass)} standards.")
    return degree


def _observed(standards: Standards, request: CalibrationRequest) -> Floats:
    if standards.mass.min() < _LIGHTEST:
        raise DataError(
            f"a standard has a mass of {standards.mass.min():g} g/mol",
            file=standards.file,
            remedy="If it is in kg/mol or a logarithm, head the column mw (kg/mol) or log_mw.",
        )
    lg_mass = np.log10(standards.mass)
    if not request.universal:
        return lg_mass
    if request.standard:
        return lg_coil_size(lg_mass, request.standard)
    if standards.viscosity is None:
        raise UsageError(
            "a universal calibration needs the standards' viscosities",
            remedy="Add --standard-mark-houwink K ALPHA, or a column intrinsic_viscosity.",
        )
    return lg_mass + np.log10(standards.viscosity)
