"""What a peak's partition or detector values say of each compound.

Mass and boiling point are computed from the index and from one more measurement, Δ or K_r. That
measurement is counted once: against the compound's own value if the bank has one, else against
its class's, and only failing both through the mass and boiling point. These stand in for the
index too where a compound has none.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
import polars as pl

from ...core.arrays import Floats, Integers
from ...fit.class_terms import by_class
from ...fit.ranking.density import SCALE_PER_SD, heavy_tailed
from ...fit.ranking.library import Library
from ...fit.versions import load_correlation
from ...schema.bank_file import BankFile
from ..compounds import compound_facts

PEAK_COLUMNS = (
    *("delta_partition", "k_ratio", "class"),
    *("mw_estimate", "mw_error", "tb_estimate_c", "tb_error"),
)
_UNSTATED_MASS_ERROR = 0.1  # relative, for an estimate that a table brings without its error
_UNSTATED_TB_ERROR_K = 10.0


class Properties:
    """Likelihoods against an unknown compound's, whose values may lie anywhere in a wide span."""

    def __init__(self, bank: BankFile, library: Library, *, use_index: bool) -> None:
        self._library, self._model, self._use_index = library, library.model, use_index
        facts = library.rows.select("compound_id").join(
            compound_facts(bank), on="compound_id", how="left", maintain_order="left"
        )
        classes = load_correlation(bank, "class_delta")

        def of_class(term: str) -> pl.Expr:
            values = by_class(classes, term)
            return pl.col("class").replace_strict(values, default=None, return_dtype=pl.Float64)

        own = pl.col("delta_partition").is_not_null()
        numbers = facts.select(
            "k_ratio",
            "tb_c",
            log_mw=pl.col("mw").log(),
            hydrocarbon=pl.col("hydrocarbon").cast(pl.Float64),
            delta=pl.coalesce("delta_partition", of_class("mean")),
            delta_sd=pl.when(own).then(self._model["delta_sd"]).otherwise(of_class("sd")),
        )
        self._of: dict[str, Floats] = {column.name: column.to_numpy() for column in numbers}

    def likelihood(self, peak: Mapping[str, Any], places: Integers) -> Floats:
        """``peak`` has an estimate, and what it has of `PEAK_COLUMNS`."""
        m, library = self._model, self._library
        mass, boiling = self._mass(peak, places), self._boiling(peak, places)
        by_index = places < library.indexed
        # An estimated index was itself computed from the boiling point.
        independent = by_index & ~library.estimated[places] & ~np.isnan(boiling)
        indirect = np.where(independent, np.sqrt(mass * boiling * m["boiling_span"]), mass)
        direct = self._direct(peak, places) if self._use_index else np.full(len(places), np.nan)
        fit = np.where(np.isnan(direct), indirect * self._side(peak, places), direct)
        return np.where(by_index, fit, fit * np.nan_to_num(boiling) / m["index_per_kelvin"])

    def _direct(self, peak: Mapping[str, Any], places: Integers) -> Floats:
        """NaN for a compound whose Δ or K_r is not known."""
        m, of, ratios = self._model, self._of, []
        if (delta := peak.get("delta_partition")) is not None:
            scale = SCALE_PER_SD * of["delta_sd"][places]
            density = heavy_tailed(delta - of["delta"][places], scale)
            ratios.append(density * m["delta_span"])
        if (k_ratio := peak.get("k_ratio")) is not None:
            density = heavy_tailed(k_ratio - of["k_ratio"][places], SCALE_PER_SD * m["k_ratio_sd"])
            ratios.append(density * m["k_ratio_span"])
        table = np.reshape(ratios, (len(ratios), len(places)))
        return np.where(np.isnan(table).all(axis=0), np.nan, np.nanprod(table, axis=0))

    def _side(self, peak: Mapping[str, Any], places: Integers) -> Floats | float:
        """Whether K_r is on the compound's side of the line that sets hydrocarbons apart."""
        if peak.get("class") not in ("hydrocarbon", "non-hydrocarbon"):
            return 1.0
        kind, error = self._of["hydrocarbon"][places], self._model["side_error"]
        agrees = kind == (peak["class"] == "hydrocarbon")
        return np.where(np.isnan(kind), 1, 2 * np.where(agrees, 1 - error, error))

    def _mass(self, peak: Mapping[str, Any], places: Integers) -> Floats:
        mw, error = peak["mw_estimate"], peak["mw_error"]
        relative = error / mw if error and error > 0 else _UNSTATED_MASS_ERROR
        density = heavy_tailed(np.log(mw) - self._of["log_mw"][places], relative)
        ratio: Floats = np.nan_to_num(density * self._model["mass_span"], nan=1.0)
        return ratio

    def _boiling(self, peak: Mapping[str, Any], places: Integers) -> Floats:
        """Per kelvin; NaN where either boiling point is missing."""
        tb_c, error = peak["tb_estimate_c"], peak["tb_error"]
        gap: Floats = (np.nan if tb_c is None else tb_c) - self._of["tb_c"][places]
        return heavy_tailed(gap, error if error and error > 0 else _UNSTATED_TB_ERROR_K)
