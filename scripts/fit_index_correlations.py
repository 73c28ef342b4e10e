"""Fit the first versions of the index correlations and write them to seeds/correlations.

    python scripts/fit_index_correlations.py REFERENCE_DATA

The data are literature/bank.csv and isothermal/poole-2019.csv of that folder, and the seeds.
Only the coefficients of the general models are written.
"""

import sys
import tempfile
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import polars as pl

from chrombank.core.arrays import Floats
from chrombank.core.correlation import Correlation
from chrombank.core.journal import journal
from chrombank.etl.bank import Bank
from chrombank.fit.groups import TERMS
from chrombank.fit.indices import training
from chrombank.fit.indices.estimate import ALKANE_TERMS, alkane_design
from chrombank.fit.indices.forms import FIRST_VERSIONS, predict, update
from chrombank.fit.indices.group_fit import blank_model
from chrombank.fit.indices.names import (
    CONVERSIONS,
    FROM_BOILING_POINT,
    FROM_STRUCTURE,
    NONPOLAR_SPOKES,
    SLOPES,
)
from chrombank.fit.indices.slopes import measured_slopes, predict_slopes
from chrombank.fit.robust import MAD_TO_SD, robust_fit
from chrombank.fit.versions import read_version, save_correlation, write_seed

DATA = ("literature/bank.csv", "isothermal/poole-2019.csv")
CREDIT = (
    "Fitted to the seeds, to Poole, J. Chromatogr. A 1590 (2019) 130, and to indices in CC BY"
    " articles from Europe PMC, whose names and phases are model-labelled"
)
FOLDS = 10

# In index units, before any data: the scatter, then the deviation of an increment of the carbon
# skeleton, of a variant of a functional group, and of a functional group. In the order of fitting.
PRIORS = {
    CONVERSIONS["methyl"]: (5, 3, 5, 10),
    FROM_STRUCTURE: (30, 40, 100, 200),
    FROM_BOILING_POINT: (20, 15, 40, 80),
    CONVERSIONS["apiezon"]: (10, 6, 15, 30),
    CONVERSIONS["wax"]: (50, 30, 100, 300),
    CONVERSIONS["cyanopropylphenyl14"]: (20, 15, 50, 120),
    CONVERSIONS["tricresyl_phosphate"]: (30, 20, 60, 200),
}
POINTS: dict[str, Callable[..., pl.DataFrame]] = {
    FROM_STRUCTURE: training.structure_points,
    FROM_BOILING_POINT: training.boiling_points,
    **{name: partial(training.conversion_points, family=f) for f, name in CONVERSIONS.items()},
}


def training_bank(folder: Path, data: Path) -> Bank:
    """A default bank with the reference data."""
    bank = Bank(folder / "training.duckdb")
    with journal():
        bank.import_files([data / name for name in DATA], skip_bad=True)
    return bank


def starting_model(bank: Bank, name: str) -> Correlation:
    """What the fit of the increments starts from."""
    start = blank_model(name, *PRIORS[name])
    if name == FROM_BOILING_POINT:
        curve = _alkane_curve(bank)
        return replace(
            start, coefficients={**curve.coefficients, **start.coefficients}, ranges=curve.ranges
        )
    if name in (CONVERSIONS[family] for family in NONPOLAR_SPOKES):
        return replace(
            start, coefficients={**start.coefficients, "typical_shift": 0, "typical_sd": 0}
        )
    return start


def _alkane_curve(bank: Bank) -> Correlation:
    alkanes = bank.frame(
        "SELECT tb_k, 100.0::DOUBLE * terms[$carbon] AS ri FROM compounds"
        " JOIN compound_structure USING (compound_id)"
        " WHERE functional_class = 'n-alkane' AND tb_k NOT NULL AND ri BETWEEN 200 AND 3600",
        carbon=TERMS.index("carbon") + 1,
    ).sort("ri")
    tb_k, ri = alkanes["tb_k"].to_numpy(), alkanes["ri"].to_numpy()
    curve = robust_fit(alkane_design(tb_k), ri, ALKANE_TERMS, 1 / ri**2, min_scale=0.003)
    return replace(curve, ranges={"tb_k": (float(tb_k.min()), float(tb_k.max()))})


def fit_first_version(bank: Bank, name: str) -> Correlation:
    """One correlation with its statistics."""
    start = starting_model(bank, name)
    save_correlation(bank, start)  # the points of one correlation are found through its own curve
    points = POINTS[name](bank, seeded=True)
    fitted, y = update(start, points), points["y"].to_numpy()
    fold = np.arange(points.height) % FOLDS
    held_out = np.zeros_like(y)
    for k in np.unique(fold):
        model = update(start, points.filter(fold != k))
        held_out[fold == k] = predict(model, points.filter(fold == k))
    print(f"{name}: {len(y)} compounds, held-out median error {np.median(abs(y - held_out)):.1f}")
    predicted = predict(fitted, points)
    return replace(
        fitted,
        n=len(y),
        r=float(np.corrcoef(y, predicted)[0, 1]),
        rmse=_rms(y - predicted),
        cv_rmse=_rms(y - held_out),
        source=CREDIT,
    )


def fit_slope_deviations(bank: Bank) -> Correlation:
    """The published slopes by rings stay; the two deviations beside them come from the data."""
    slopes = read_version(bank, SLOPES)
    polar = measured_slopes(bank).filter(~pl.col("nonpolar"))
    scatter = MAD_TO_SD * np.median(abs(polar["y"].to_numpy() - predict_slopes(slopes, polar)))
    doses = bank.frame(
        "SELECT DISTINCT compound_id, dose_sd FROM temperature_model WHERE dose_sd > 0"
    )
    found = {
        "polar_sd": round(float(np.sqrt(max(scatter**2 - slopes["sd_0"] ** 2, 0))), 2),
        "anomaly_sd": round(_rms(doses["dose_sd"].to_numpy()), 1),
    }
    return replace(slopes, coefficients={**slopes.coefficients, **found})


def _rms(errors: Floats) -> float:
    return float(np.sqrt(np.mean(errors**2)))


def _rounded(model: Correlation) -> Correlation:
    """Seven figures keep the covariance positive definite and the files small."""

    def short(value: float) -> float:
        return float(f"{value:.7g}")

    return replace(
        model,
        coefficients={term: short(value) for term, value in model.coefficients.items()},
        intervals={t: (short(low), short(high)) for t, (low, high) in model.intervals.items()},
        covariance={pair: short(value) for pair, value in model.covariance.items()},
    )


def main(data: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        bank = training_bank(Path(folder), data)
        with bank.write():
            fitted = [save_correlation(bank, fit_first_version(bank, name)) for name in PRIORS]
            fitted.append(fit_slope_deviations(bank))
    for model in fitted:
        write_seed(_rounded(model), FIRST_VERSIONS / f"{model.name}.csv")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
