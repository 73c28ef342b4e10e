"""A laboratory's calibration in the bank, as a versioned correlation under a name of its own."""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import asdict, replace
from itertools import combinations_with_replacement

import numpy as np
import polars as pl

from ...core.correlation import Correlation
from ...core.errors import DataError
from ...fit.versions import load_correlation
from ...schema.bank_file import BankFile
from ..saved import save_named
from .calibration import Calibration, Conditions
from .curve import TERMS, Curve
from .inverse import student_t
from .weights import GIVEN

FORM = "calibration"


def save_calibration(bank: BankFile, name: str, calibration: Calibration) -> str:
    """Store the next version under ``name`` as the active one, if it is new. Says what it did."""
    correlation, points = _as_correlation(name, calibration), _points(calibration)
    digest = hashlib.sha256(f"{correlation.settings}{points['label', 'x', 'y'].rows()}".encode())
    return save_named(bank, replace(correlation, data_digest=digest.hexdigest()), points)


def load_calibration(bank: BankFile, name: str) -> Calibration:
    """The pinned or active version of a saved calibration."""
    with bank.read():
        stored = load_correlation(bank, name)
        if stored.form != FORM:
            raise DataError(
                f"{name} is a correlation, but not a calibration of amounts",
                remedy="Save one with `chrombank calibrate TABLE --save NAME`.",
            )
        points = bank.frame(
            "SELECT label, x, y FROM correlation_point"
            " WHERE name = $name AND version = $version ORDER BY x, y",
            name=name,
            version=stored.version,
        )
    curves = {
        compound: _as_curve(stored, compound, points.filter(pl.col("label") == compound))
        for compound in json.loads(stored.settings["compounds"])
    }
    conditions = Conditions(**json.loads(stored.settings["conditions"]))
    return Calibration(curves, conditions, f"calibration {name}, version {stored.version}")


def _term(compound: str, term: str) -> str:
    """An ampersand would be taken for the mark between the two terms of a covariance."""
    return f"{compound.replace('&', '%26')}: {term}" if compound else term


def _as_correlation(name: str, calibration: Calibration) -> Correlation:
    coefficients, intervals, covariance, ranges = {}, {}, {}, {}
    settings = {
        "compounds": json.dumps(list(calibration.curves), ensure_ascii=False),
        "conditions": json.dumps(asdict(calibration.conditions), ensure_ascii=False),
    }
    for compound, curve in calibration.curves.items():
        terms = [_term(compound, term) for term in TERMS]
        for i in curve.powers:
            value = coefficients[terms[i]] = float(curve.coefficients[i])
            half = student_t(curve.dof, 0.975) * float(curve.covariance[i, i]) ** 0.5
            intervals[terms[i]] = (value - half, value + half)
        for i, j in combinations_with_replacement(curve.powers, 2):
            covariance[terms[i], terms[j]] = float(curve.covariance[i, j])
        coefficients[_term(compound, "residual_sd")] = curve.residual_sd
        ranges[_term(compound, "amount")] = curve.span
        settings |= {_term(compound, term): text for term, text in _settings(curve)}
    curves = list(calibration.curves.values())
    return Correlation(
        name,
        FORM,
        coefficients,
        intervals=intervals,
        covariance=covariance,
        ranges=ranges,
        settings=settings,
        n=sum(len(curve.amounts) for curve in curves),
        r=min(max(curve.r_squared, 0) for curve in curves) ** 0.5,
        rmse=curves[0].residual_sd if len(curves) == 1 else None,
        source="this laboratory's standards",
    )


def _settings(curve: Curve) -> Iterator[tuple[str, str]]:
    yield "powers", json.dumps(curve.powers)
    yield "weighting", curve.weighting
    if curve.weighting == GIVEN:
        in_stored_order = curve.weights[np.lexsort((curve.responses, curve.amounts))]
        yield "weights", json.dumps(in_stored_order.tolist())


def _points(calibration: Calibration) -> pl.DataFrame:
    return pl.concat(
        pl.DataFrame(
            {"x": curve.amounts, "y": curve.responses, "fitted": curve.response(curve.amounts)}
        ).with_columns(label=pl.lit(compound))
        for compound, curve in calibration.curves.items()
    )


def _as_curve(stored: Correlation, compound: str, points: pl.DataFrame) -> Curve:
    terms = [_term(compound, term) for term in TERMS]
    upper = np.array([[stored.covariance.get((a, b), 0.0) for b in terms] for a in terms])
    curve = Curve(
        coefficients=np.array([stored.coefficients.get(term, 0.0) for term in terms]),
        covariance=upper + np.triu(upper, 1).T,
        residual_sd=stored[_term(compound, "residual_sd")],
        powers=tuple(json.loads(stored.settings[_term(compound, "powers")])),
        weighting=stored.settings[_term(compound, "weighting")],
        amounts=points["x"].to_numpy(),
        responses=points["y"].to_numpy(),
        weights=np.ones(points.height),
    )
    given = stored.settings.get(_term(compound, "weights"))
    return replace(
        curve, weights=np.array(json.loads(given)) if given else curve.weight(curve.amounts)
    )
