"""What is known of each sample, and the amount in the sample from that in the injected solution."""

import re
from collections.abc import Mapping

import polars as pl

from ..core.errors import UsageError
from ..core.journal import note, warn
from ..core.origin import FILE, ROW, fault
from ..core.peak_frame import holds
from .checks import check_column, listed, with_defaults
from .matching import with_runs_of
from .sheets import SHEET_NUMBERS
from .units import PURE_ALCOHOL, Unit, parse_unit

FACTS = ("dilution", "sample_mass", "volume", "abv", "density", "amount_standard")
"""A factor; g; mL; percent by volume; g/mL; and the amount of internal standard."""
AMOUNTS = ("amount", "amount_sd", "amount_ci", "lod", "loq")

_ML_PER_L = 1000.0


def with_sample_facts(
    peaks: pl.DataFrame, sheet: pl.DataFrame | None, defaults: Mapping[str, float | None]
) -> pl.DataFrame:
    """Add ``sample`` and `FACTS`: from the sheet, else the peak table, else the defaults."""
    numbers = dict.fromkeys(SHEET_NUMBERS, pl.Float64)
    peaks = with_defaults(peaks, sample=pl.String, **numbers)
    _check_facts(peaks)
    if sheet is not None:
        sheet = with_defaults(sheet, run=pl.String, sample=pl.String, **numbers)
        sheet = _checked(with_runs_of(sheet, peaks), peaks)
        unit = ["amount_unit"] if holds(sheet, "amount_unit") else []
        peaks = with_defaults(peaks, amount_unit=pl.String)
        peaks = peaks.update(sheet.select("run", "sample", *numbers, *unit), on="run")
    stated = [name for name in ("sample", *FACTS) if holds(peaks, name)]
    peaks = peaks.with_columns(  # a value on one row of a run holds for the whole run
        pl.col(name).fill_null(pl.col(name).drop_nulls().first().over("run")) for name in stated
    )
    if defaults["amount_standard"] and holds(peaks, "amount_unit") and not holds(peaks, "added"):
        own = pl.col("amount_standard").is_not_null()  # the option is in the standards' unit
        peaks = peaks.with_columns(amount_unit=pl.when(own).then("amount_unit"))
    peaks = peaks.with_columns(
        pl.col(name).fill_null(value) for name, value in defaults.items() if value is not None
    )
    if (weak := peaks.filter(pl.col("abv") < 1)).height:
        warn(f"An abv of {weak['abv'][0]:g} is read as {weak['abv'][0]:g}%. For 40%, give 40.")
    return peaks


def in_the_sample(rows: pl.DataFrame, unit: str | None, wanted: str | None) -> pl.DataFrame:
    """Scale `AMOUNTS` by dilution, mass, volume and alcohol strength, and add their ``unit``."""
    given = parse_unit(unit or "")
    if given is None:
        factor, wanted = _without_units(rows, unit, wanted)
    else:
        wanted = wanted or _natural_unit(rows, unit or "", given)
        factor = _conversion(rows, given, wanted, unit)
        if holds(rows, "abv") and wanted.lower().endswith("/hl"):
            warn(f"{wanted} is per hL of the sample. For pure alcohol, write '{wanted} AA'.")
    if holds(rows, "dilution") and rows["dilution"].has_nulls():
        plain = rows.filter(pl.col("dilution").is_null())["run"]
        warn(f"Run {listed(plain)} has no dilution, as others have, and is taken as undiluted.")
    factor *= pl.col("dilution").fill_null(1.0)
    return rows.with_columns(
        *(pl.col(name) * factor for name in AMOUNTS if name in rows.columns),
        unit=pl.lit(wanted, pl.String),
    )


def _checked(sheet: pl.DataFrame, peaks: pl.DataFrame) -> pl.DataFrame:
    remedy = f"It needs a column `run`, with a row for each of {listed(peaks['run'])}."
    if sheet.join(peaks, on="run", how="semi").is_empty():
        raise fault(sheet, "the sample sheet lists none of the runs", remedy)
    if (twice := sheet.filter(~pl.col("run").is_first_distinct())).height:
        raise fault(twice, f"the sample sheet lists run {twice['run'][0]} twice", remedy)
    if not any(holds(sheet, name) for name in ("sample", *SHEET_NUMBERS)):
        columns = ", ".join(("sample", *SHEET_NUMBERS))
        raise fault(sheet, "the sample sheet says nothing of the runs", f"It may have {columns}.")
    if (unknown := sheet.join(peaks, on="run", how="anti")).height:
        warn(f"The sample sheet lists runs that are not among the peaks: {listed(unknown['run'])}.")
    known = {"run", "sample", "amount_unit", FILE, ROW, *SHEET_NUMBERS}
    if unused := [name for name in sheet.columns if name not in known]:
        note(f"Not used from the sample sheet: {listed(unused)}. See --samples-column.")
    _check_facts(sheet)
    return sheet


def _check_facts(rows: pl.DataFrame) -> None:
    for name in SHEET_NUMBERS:
        check_column(rows, name, zero=name == "added", empty=True)
    if (strong := rows.filter(pl.col("abv") > 100)).height:
        raise fault(strong, f"abv {strong['abv'][0]:g} is over 100", "Give percent by volume.")


def _fact(rows: pl.DataFrame, name: str, purpose: str) -> pl.Expr:
    flag = f"--{name.replace('_', '-')}"
    if not holds(rows, name):
        raise UsageError(f"{purpose} needs {flag}, or a column {name} in the sample sheet")
    if (lacking := rows.filter(pl.col(name).is_null())).height:
        cause = f"run {listed(lacking['run'])} has no {name}, as others have"
        raise fault(lacking, cause, f"Add it to the sample sheet, or give {flag} for the rest.")
    return pl.col(name)


def _without_units(
    rows: pl.DataFrame, unit: str | None, wanted: str | None
) -> tuple[pl.Expr, str | None]:
    if wanted not in (None, unit) or holds(rows, "abv"):
        raise UsageError(
            f"{unit or 'an amount with no unit'} cannot be converted to {wanted or PURE_ALCOHOL}",
            remedy="Give the standards' amounts in a unit such as mg/L, by their header or --unit.",
        )
    factor, steps = pl.lit(1.0), ""
    if holds(rows, "volume"):
        factor, steps = _fact(rows, "volume", ""), " × mL"
    if holds(rows, "sample_mass"):
        factor, steps = factor / _fact(rows, "sample_mass", ""), f"{steps} / g"
    if steps:
        note(f"With no --unit to convert, the result is the standards' amount{steps}.")
    return factor, unit and unit + steps


def _natural_unit(rows: pl.DataFrame, unit: str, given: Unit) -> str:
    of = re.sub(r"M$", "mol", unit.split("/")[0].strip())
    if holds(rows, "abv") and given.per != "alcohol":
        return PURE_ALCOHOL if given.of == "mass" else f"{of}/L AA"
    if holds(rows, "sample_mass"):
        return f"{of}/g" if parse_unit(f"{of}/g") else unit
    return f"{of}/mL" if given.per is None and holds(rows, "volume") else unit


def _conversion(rows: pl.DataFrame, given: Unit, wanted: str, unit: str | None) -> pl.Expr:
    target, purpose = parse_unit(wanted), f"converting {unit} to {wanted}"
    if target is None or target.of != given.of:
        raise UsageError(
            f"{unit} cannot be converted to {wanted}",
            remedy="Units such as mg/L, ug/g, % and g/hL AA convert; moles and masses do not.",
        )
    factor, per = _per_sample(rows, given.per, target.per, purpose)
    if per != target.per:
        if per is None or target.per is None:
            raise UsageError(f"{purpose} needs --sample-mass or --volume")
        factor *= _litres(rows, target.per, purpose) / _litres(rows, per, purpose)
    return factor * (given.size / target.size)


def _per_sample(
    rows: pl.DataFrame, per: str | None, wanted: str | None, purpose: str
) -> tuple[pl.Expr, str | None]:
    """From the injected solution to the sample that went into it, and what that is per."""
    weighed, factor = holds(rows, "sample_mass"), pl.lit(1.0)
    if per == "volume" and (weighed or wanted is None):
        factor, per = _fact(rows, "volume", purpose) / _ML_PER_L, None
    elif per is not None and (weighed or holds(rows, "volume")):
        raise UsageError(
            f"{purpose} has no use for a {'sample mass' if weighed else 'volume alone'}",
            remedy="A sample of --sample-mass g is made up to --volume mL; else give --dilution.",
        )
    if per is not None or wanted is None:
        return factor, per
    if weighed:
        return factor / _fact(rows, "sample_mass", purpose), "mass"
    if holds(rows, "volume"):
        return _ML_PER_L / _fact(rows, "volume", purpose), "volume"
    return factor, None


def _litres(rows: pl.DataFrame, per: str, purpose: str) -> pl.Expr:
    """The litres of sample that are one gram of it, or hold one litre of alcohol."""
    if per == "mass":
        return 1 / (_ML_PER_L * _fact(rows, "density", purpose))
    return 100 / _fact(rows, "abv", purpose) if per == "alcohol" else pl.lit(1.0)
