"""A GPC calibration in the bank, as a versioned correlation under a name of its own."""

import hashlib
import json
from dataclasses import replace

import numpy as np
import polars as pl

from ...core.correlation import Correlation
from ...core.errors import DataError
from ...fit.versions import load_correlation
from ...schema.bank_file import BankFile
from ..saved import save_named
from .calibration import MassCalibration
from .equations import MarkHouwink

FORM = "gpc_calibration"

_UNIVERSAL, _CONVENTIONAL = "lg([η]·M)", "lg M"
_POINTS = (
    "SELECT x AS volume, inputs, y AS observed FROM correlation_point"
    " WHERE name = $name AND version = $version ORDER BY x, y"
)


def save_mass_calibration(bank: BankFile, name: str, calibration: MassCalibration) -> str:
    """Store the next version under ``name`` as the active one, if it is new. Says what it did."""
    c = calibration
    terms = {f"a{power}": value for power, value in enumerate(c.coefficients)}
    for owner, pair in (("standard", c.standard), ("sample", c.sample)):
        if pair:
            terms |= {f"{owner}_k": pair.k, f"{owner}_alpha": pair.alpha}
    stored = Correlation(
        name,
        FORM,
        terms | ({"flow": c.flow} if c.flow else {}),
        ranges={"volume": c.span} if c.span else {},
        settings={
            "degree": str(len(c.coefficients) - 1),
            "gives": _UNIVERSAL if c.universal else _CONVENTIONAL,
            "volume_unit": c.unit,
        },
        source="this laboratory's GPC " + ("coefficients" if c.points is None else "standards"),
    )
    points = None
    if c.points is not None:
        points = _stored_points(c, c.points)
        misses = (points["y"] - points["fitted"]).to_numpy()
        stored = replace(stored, n=points.height, rmse=float(np.sqrt(np.mean(misses**2))))
    content = f"{stored}{None if points is None else points.rows()}"
    digest = hashlib.sha256(content.encode()).hexdigest()
    return save_named(bank, replace(stored, data_digest=digest), points)


def load_mass_calibration(bank: BankFile, name: str) -> MassCalibration:
    """The pinned or active version."""
    with bank.read():
        stored = load_correlation(bank, name)
        if stored.form != FORM:
            raise DataError(
                f"{name} is a correlation, but not a GPC calibration",
                remedy="Save one with `chrombank gpc --standards FILE --save NAME`.",
            )
        rows = bank.frame(_POINTS, name=name, version=stored.version)
    masses = pl.Series([json.loads(inputs)["mass"] for inputs in rows["inputs"]], dtype=pl.Float64)
    return MassCalibration(
        tuple(stored[f"a{power}"] for power in range(int(stored.settings["degree"]) + 1)),
        stored.ranges.get("volume"),
        universal=stored.settings["gives"] == _UNIVERSAL,
        standard=_pair(stored, "standard"),
        sample=_pair(stored, "sample"),
        unit=stored.settings["volume_unit"] or "",
        flow=stored.coefficients.get("flow"),
        points=rows.select("volume", masses.alias("mass"), "observed") if rows.height else None,
    )


def _stored_points(calibration: MassCalibration, points: pl.DataFrame) -> pl.DataFrame:
    return pl.DataFrame(
        {
            "x": points["volume"],
            "y": points["observed"],
            "fitted": calibration.fitted(points["volume"].to_numpy()),
            "inputs": [json.dumps({"mass": mass}) for mass in points["mass"]],
        }
    )


def _pair(stored: Correlation, owner: str) -> MarkHouwink | None:
    if f"{owner}_k" not in stored.coefficients:
        return None
    return MarkHouwink(stored[f"{owner}_k"], stored[f"{owner}_alpha"])
