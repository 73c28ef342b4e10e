"""A compound's index against column temperature: its curves, and the index that they predict."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from ...core.correlation import Correlation
from ...core.errors import UsageError
from ...core.journal import attach, note, warn
from ...schema.bank_file import BankFile
from ..versions import load_correlation
from .anomalies import DOSE_FLAG
from .evaluate import at_temperature, check_temperatures
from .models import fit_models, isothermal_points
from .names import SLOPES
from .selection import Names, Selection, select
from .series import PARAMETERS, RINGS

_HEAD = ("compound_id", "name", "phase", "family", "dose_ug", "model")
_CURVE_POINTS = 25


def temperature_models(
    bank: BankFile, names: Names = (), *, phase: str | None = None, model: str = "auto"
) -> pl.DataFrame:
    """The curve of each compound, phase and dose; of the whole bank if no name is given.

    ``model`` is auto, constant, linear, quadratic or logarithmic. ``ri`` and ``beta`` are the
    index and its slope at ``temperature_c``, the middle of the measured range.
    """
    with bank.read():
        selection, slopes = select(bank, names, phase), load_correlation(bank, SLOPES)
        models = _models(bank, selection, model)
        _attach_plots(bank, selection, models, slopes)
    middle = (models["from_c"] + models["to_c"]) / 2
    rows = at_temperature(models, middle.to_numpy(), slopes).with_columns(temperature_c=middle)
    return rows.select(
        *_HEAD, "temperature_c", "ri", "beta", "a", "b", "c", "n", "from_c", "to_c", "rmse", "flag"
    ).with_columns(pl.when(pl.col("model") != RINGS).then(pl.col("a", "b", "c")).name.keep())


def index_at_temperature(
    bank: BankFile,
    names: Names,
    temperatures_c: float | Sequence[float],
    *,
    phase: str | None = None,
    model: str = "auto",
) -> pl.DataFrame:
    """What each curve of `temperature_models` gives at each temperature.

    ``ri_sd`` is the doubt about that curve; another laboratory's column adds its own.
    """
    asked = pl.DataFrame({"temperature_c": check_temperatures(temperatures_c)})
    with bank.read():
        selection, slopes = select(bank, names, phase), load_correlation(bank, SLOPES)
        models = _models(bank, selection, model)
        _attach_plots(bank, selection, models, slopes)
    rows = models.join(asked, how="cross", maintain_order="left_right")
    rows = at_temperature(rows, rows["temperature_c"].to_numpy(), slopes)
    outside = pl.format("{} K outside the data", pl.col("beyond_k").ceil().cast(pl.Int64))
    rows = rows.with_columns(note=pl.when(pl.col("beyond_k") > 0).then(outside))
    if extrapolated := rows["note"].count():
        warn(f"Outside the measured temperatures: {extrapolated} of {rows.height} predictions.")
    return rows.select(*_HEAD, "temperature_c", "ri", "ri_sd", "beta", "flag", "note")


def _models(bank: BankFile, selection: Selection, model: str) -> pl.DataFrame:
    if model != "auto" and model not in PARAMETERS:
        raise UsageError(f"unknown model {model!r}", remedy=f"Use auto, {', '.join(PARAMETERS)}.")
    models = selection.label(fit_models(bank, selection.compound_ids, model))
    if model != "auto" and (kept := (models["model"] != model).sum()):
        note(f"{kept} of the series are published curves or too short to be fitted as {model}.")
    dosed = models.filter(pl.col("n") > 0, pl.col("flag").str.ends_with(DOSE_FLAG))
    if dosed.select(pl.len().over("compound_id", "phase_id").max() > 1).item():
        note("The slope depends on dose: `--model dynamic` fits all doses together.")
    if models.is_empty():
        note("The bank has no index at a stated temperature there.")
    return models


def _attach_plots(
    bank: BankFile, selection: Selection, models: pl.DataFrame, slopes: Correlation
) -> None:
    if selection.compound_ids is None:
        return
    shown = ("name", "phase", "dose_ug", "temperature_c", "ri")
    attach("points", selection.label(isothermal_points(bank, selection.compound_ids)).select(shown))
    steps = pl.DataFrame({"step": np.linspace(0, 1, _CURVE_POINTS)})
    curves = models.join(steps, how="cross", maintain_order="left_right").with_columns(
        temperature_c=pl.col("from_c") + pl.col("step") * (pl.col("to_c") - pl.col("from_c"))
    )
    attach(
        "curves", at_temperature(curves, curves["temperature_c"].to_numpy(), slopes).select(shown)
    )
