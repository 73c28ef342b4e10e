"""Saying so when the bank has too few measured indices to search."""

import numpy as np
import polars as pl

from ..core.journal import warn

_NEAR = 50.0  # index units either way
_ENOUGH = 50  # values; a bank of eighty articles has some 400 about a monoterpene


def warn_if_scarce(ri: pl.Series, references: pl.DataFrame, family: str) -> None:
    """Warn if most of the peaks have few measured values about them."""
    measured = references["ri", "n", "basis"].filter(basis="measured").drop("basis").sort("ri")
    running = np.concatenate([[0], measured["n"].to_numpy().cumsum()])
    ri = ri.drop_nulls()
    ends = np.searchsorted(measured["ri"].to_numpy(), ri.to_numpy()[:, None] + [-_NEAR, _NEAR])
    scarce = int((running[ends[:, 1]] - running[ends[:, 0]] < _ENOUGH).sum())
    if 2 * scarce > ri.len():
        which = "this peak" if ri.len() == 1 else f"{scarce} of the {ri.len()} peaks"
        warn(
            f"The bank has few measured {family} indices near {which}, so the true compound may be"
            " missing. Fill it with `chrombank import FILE`, `chrombank fetch pubchem"
            " --accept-terms` or `chrombank fetch europepmc QUERY`."
        )
