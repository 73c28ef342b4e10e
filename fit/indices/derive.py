"""Indices that were not measured: converted from another family, or estimated."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import polars as pl

from ...core.arrays import Floats
from ...core.correlation import Correlation
from ...schema.bank_file import BankFile
from ...schema.queries import insert_frame, sql_file
from ..groups import SCHEME
from ..structure import refresh_structures
from ..versions import read_version
from .convert import family_shift
from .estimate import estimate_index
from .group_model import Prediction, Structures
from .models import refresh_temperature_models
from .names import (
    CONVERSIONS,
    DERIVING,
    FROM_BOILING_POINT,
    FROM_STRUCTURE,
    HUB,
    NONPOLAR_SPOKES,
    POLAR_SPOKES,
    SLOPES,
    UNSPECIFIED,
)

_WIDEST_SD = 400.0  # a vaguer index says nothing
_LOWEST_RI = 100.0


class _Index(NamedTuple):
    """One value a compound; NaN where there is none, and ``n`` 0 for an estimate."""

    ri: Floats
    sd: Floats
    n: Floats

    def moved(self, shift: Prediction, sign: int = 1) -> "_Index":
        return _Index(self.ri + sign * shift.value, np.hypot(self.sd, shift.sd), self.n)

    def or_else(self, other: "_Index") -> "_Index":
        return _Index(*np.where(np.isnan(self.ri), other, self))

    def or_closer(self, other: "_Index") -> "_Index":
        closer = ~np.isnan(other.ri) & (other.sd < self.sd)
        return _Index(*np.where(np.isnan(self.ri) | closer, other, self))


def refresh_derived(bank: BankFile) -> None:
    """Rebuild structures, temperature models and derived indices, by the active correlations."""
    with bank.write() as con:
        refresh_structures(bank)
        refresh_temperature_models(bank)
        con.execute("DELETE FROM derived_index")
        rows = derive_indices(bank, {name: read_version(bank, name) for name in DERIVING})
        if rows.height:
            insert_frame(con, "derived_index", rows)


def derive_indices(bank: BankFile, models: Mapping[str, Correlation]) -> pl.DataFrame:
    """The rows of ``derived_index`` as these versions give them."""
    compounds = bank.frame(sql_file(__file__, "derivation_inputs"), scheme=SCHEME)
    known = bank.frame(sql_file(__file__, "known_indices"), curve_sd=models[SLOPES]["anomaly_sd"])
    ids, structures = compounds.select("compound_id"), Structures(compounds["terms"])
    given = {family: _aligned(ids, known, family) for family in (HUB, UNSPECIFIED, *CONVERSIONS)}
    shifts = {f: family_shift(f, models[name], structures) for f, name in CONVERSIONS.items()}
    estimate = estimate_index(
        models[FROM_BOILING_POINT], models[FROM_STRUCTURE], structures, compounds["tb_k"].to_numpy()
    )
    hub = _on_hub(given, shifts, _Index(*estimate, np.zeros(ids.height)))
    derived = {HUB: hub} | {f: given[f].or_else(hub.moved(shift)) for f, shift in shifts.items()}
    derived[UNSPECIFIED] = hub._replace(sd=np.hypot(hub.sd, shifts["methyl"].value))
    rows = pl.concat(_as_rows(ids, family, index) for family, index in derived.items())
    measured = known.filter("measured")
    return rows.join(measured, on=("compound_id", "family"), how="anti", maintain_order="left")


def _aligned(ids: pl.DataFrame, known: pl.DataFrame, family: str) -> _Index:
    rows = ids.join(
        known.filter(family=family), on="compound_id", how="left", maintain_order="left"
    )
    return _Index(*(rows[name].cast(pl.Float64).to_numpy() for name in _Index._fields))


def _on_hub(
    given: Mapping[str, _Index], shifts: Mapping[str, Prediction], estimate: _Index
) -> _Index:
    """Any non-polar measurement comes first; then the closer of a polar one and the estimate."""
    methyl, apiezon = (given[family].moved(shifts[family], -1) for family in NONPOLAR_SPOKES)
    pooled = given[UNSPECIFIED]  # all that is left of a family with no conversion, such as squalane
    pooled = pooled._replace(sd=np.hypot(pooled.sd, np.hypot(*shifts["apiezon"])))
    for family in POLAR_SPOKES:
        estimate = estimate.or_closer(given[family].moved(shifts[family], -1))
    return given[HUB].or_else(methyl.or_closer(apiezon)).or_else(pooled).or_else(estimate)


def _as_rows(ids: pl.DataFrame, family: str, index: _Index) -> pl.DataFrame:
    kept = (index.ri >= _LOWEST_RI) & (index.sd <= _WIDEST_SD)
    rows = ids.filter(kept).with_columns(
        family=pl.lit(family),
        ri=pl.Series(index.ri[kept].round(1)),
        sd=pl.Series(index.sd[kept].round(1)),
        n=pl.Series(index.n[kept].astype(np.int32)),
    )
    basis = pl.when(pl.col("n") > 0).then(pl.lit("converted")).otherwise(pl.lit("estimated"))
    return rows.with_columns(basis=basis)
