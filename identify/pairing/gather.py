"""From two checked tables to the arrays that the search works on."""

import numpy as np
import polars as pl

from ...fit.versions import load_correlation
from ...schema.bank_file import BankFile
from ..estimates.columns import given
from .classes import Classes
from .evidence import Evidence
from .shares import common_shares


def gather_evidence(
    one: pl.DataFrame,
    other: pl.DataFrame,
    bank: BankFile,
    classes: Classes,
    error_percent: float | None,
) -> Evidence:
    """``one`` is the non-polar table."""
    tables, model = [one.filter("_paired"), other.filter("_paired")], classes.model
    shares, own_error = common_shares(*tables)
    rule, k_scale = load_correlation(bank, "sensitivity_rule"), None
    scales = given(tables[0], "k_ratio") * (shares[:, -1] / shares[:, 0])[: tables[0].height]
    if shares.shape[1] == 2 and np.isfinite(scales).any():
        k_scale = float(np.nanmedian(scales)) / rule["hydrocarbon_k_ratio"]
    return Evidence(
        ri=np.concatenate([given(table, "ri") for table in tables]),
        polar=np.arange(len(shares)) >= tables[0].height,
        wide=np.concatenate([table["_wide"].to_numpy() for table in tables]),
        shares=shares,
        area_error=model["area_error"] if error_percent is None else error_percent / 100,
        own_error=own_error,
        k_scale=k_scale,
        k_reach=100 * rule["hydrocarbon_carbons"],
        classes=classes,
        model=model,
    )
