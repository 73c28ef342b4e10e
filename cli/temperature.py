"""``chrombank temperature``"""

from __future__ import annotations

from typing import TYPE_CHECKING

import click

from ..core.errors import UsageError
from ..report.answer import Answer
from .common import open_bank, pin_option, prints_rows

if TYPE_CHECKING:
    import polars as pl

_MODELS = ("auto", "constant", "linear", "quadratic", "logarithmic", "dynamic")


def _coefficients(
    context: click.Context, parameter: click.Parameter, text: str | None
) -> dict[str, float] | None:
    if text is None:
        return None
    try:
        pairs = (pair.split("=") for pair in text.split(","))
        return {name.strip(): float(value) for name, value in pairs}
    except ValueError:
        raise click.BadParameter("write NAME=NUMBER,NAME=NUMBER, with decimal points") from None


@click.command("temperature")
@click.argument("names", metavar="[NAME]...", nargs=-1)
@click.option("--phase", help="Only this phase's family.  [default: every phase]")
@click.option(
    "--at",
    "--temperature",
    "temperatures",
    metavar="C",
    type=float,
    multiple=True,
    help="Predict the index at this column temperature, in °C. Repeatable.",
)
@click.option(
    "--dose",
    "doses",
    metavar="UG",
    type=float,
    multiple=True,
    help="With --at: predict for this mass on the column, in µg, by the dynamic model. Repeatable.",
)
@click.option(
    "--model",
    type=click.Choice(_MODELS),
    default="auto",
    metavar="MODEL",
    help=f"{', '.join(_MODELS)}. By default, the simplest that the data support.",
)
@click.option(
    "--coefficients",
    metavar="TEXT",
    callback=_coefficients,
    help='A dynamic model of your own: "ri_0=800, beta=0.1, k=0.05, delta_ri=500, a=2100, b=-7".',
)
@pin_option
@prints_rows
def command(
    names: tuple[str, ...],
    phase: str | None,
    temperatures: tuple[float, ...],
    doses: tuple[float, ...],
    model: str,
    coefficients: dict[str, float] | None,
) -> Answer:
    """Show how an index changes with temperature and dose, or predict it.

    Without a NAME, every compound that has an index at a stated temperature.

    \b
    Example:
      chrombank temperature dimethylformamide
      chrombank temperature toluene --phase DB-1 --at 60 --at 100
    """
    if coefficients is not None and (names or phase or not doses):
        raise UsageError("--coefficients goes with --at and --dose, and with no NAME or --phase")
    if (doses or model == "dynamic") and bool(doses) != bool(temperatures):
        raise UsageError("the dynamic model predicts from both --at and --dose")
    if doses and model not in ("auto", "dynamic"):
        raise UsageError(f"a {model} model has no dose", remedy="Leave out --model or --dose.")
    from ..fit.indices import dose, temperature
    from ..report.temperature import show_curves, show_dose_models

    if coefficients is not None:
        return Answer(dose.index_from_dose_model(coefficients, temperatures, doses))
    bank = open_bank()
    if doses:
        return _predictions(dose.index_at_dose(bank, names, temperatures, doses, phase=phase))
    if model == "dynamic":
        fits = dose.dose_models(bank, names, phase=phase)
        return Answer(fits, screen=lambda: show_dose_models(fits))
    if temperatures:
        return _predictions(
            temperature.index_at_temperature(bank, names, temperatures, phase=phase, model=model)
        )
    curves = temperature.temperature_models(bank, names, phase=phase, model=model)
    return Answer(curves, screen=lambda: show_curves(curves, in_full=bool(names)))


def _predictions(rows: pl.DataFrame) -> Answer:
    from ..report.temperature import show_predictions

    return Answer(rows, screen=lambda: show_predictions(rows))
