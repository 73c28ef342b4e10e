"""The index correlations, as ``refit`` sees them."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.correlation import Correlation
from ...schema.bank_file import BankFile
from ...seeds import SEEDS
from ..forms.base import Form
from ..versions import read_seed
from .estimate import boiling_base
from .group_fit import fit_increments
from .group_model import Z90, sum_increments
from .names import CONVERSIONS, FROM_BOILING_POINT, FROM_STRUCTURE, HUB
from .slopes import SLOPES_FORM
from .training import boiling_points, conversion_points, structure_points, structures_of

FIRST_VERSIONS = SEEDS / "correlations"


def update(start: Correlation, points: pl.DataFrame) -> Correlation:
    """``start``, moved as far as the points require."""
    sums = points["y"].to_numpy() - _base(start, points)
    fitted = fit_increments(start, structures_of(points), sums)
    if "typical_shift" not in start.coefficients:
        return fitted
    weights = [start.n or 0, len(sums)]
    shift = float(np.average([start["typical_shift"], np.median(sums)], weights=weights))
    sd = float(np.quantile(np.abs(sums - shift), 0.9)) / Z90
    sd = float(np.average([start["typical_sd"], sd], weights=weights))
    typical = {"typical_shift": shift, "typical_sd": sd}
    return replace(fitted, coefficients={**fitted.coefficients, **typical})


def predict(model: Correlation, points: pl.DataFrame) -> Floats:
    """The base and the increments."""
    return _base(model, points) + sum_increments(model, structures_of(points)).value


def _base(model: Correlation, points: pl.DataFrame) -> Floats:
    x = points["x"].to_numpy()
    return boiling_base(model, x) if "alkane_0" in model.coefficients else x


@cache
def _first_version(name: str) -> Correlation:
    """Each refit starts here and not from the active version, or it would count points twice."""
    return read_seed(FIRST_VERSIONS / f"{name}.csv")


def _form(
    name: str,
    base: str,
    x_label: str,
    family: str,
    needs: str,
    gather: Callable[[BankFile], pl.DataFrame],
) -> Form:
    return Form(
        name=name,
        equation=f"I({family}) = {base} + sum of increment * count of each group",
        x_label=x_label,
        y_label=f"Index on {family}",
        unit="index units",
        needs=f"imported compounds with a structure and {needs}",
        gather=gather,
        fit=lambda points, active: update(_first_version(name), points),
        predict=predict,
        min_groups=10,
        derived=("x", "y"),
        max_folds=5,
    )


def _conversion(family: str) -> Form:
    needs = f"indices on both {family} and {HUB}"
    gather = partial(conversion_points, family=family)
    return _form(CONVERSIONS[family], f"I({HUB})", f"Index on {HUB}", family, needs, gather)


FORMS = (
    SLOPES_FORM,
    _conversion("methyl"),
    _form(
        FROM_STRUCTURE, "100 * carbons", "100 x carbons", HUB, "a non-polar index", structure_points
    ),
    _form(
        FROM_BOILING_POINT,
        "I(alkane of equal Tb)",
        "Boiling point, K",
        HUB,
        "both a boiling point and a non-polar index",
        boiling_points,
    ),
    *(_conversion(family) for family in CONVERSIONS if family != "methyl"),
)
