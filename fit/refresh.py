"""Rebuilding all that is derived, after observations or active correlations changed."""

from ..core.journal import aside, progress
from ..schema.bank_file import BankFile
from .consensus import refresh_consensus
from .indices.derive import refresh_derived
from .ranking.materialise import refresh_reports


def refresh(bank: BankFile) -> None:
    """Within the caller's transaction, so that nobody sees a stale consensus."""
    steps = (refresh_consensus, refresh_derived, refresh_reports)
    with bank.write(), aside(), progress("Deriving consensus and estimates", len(steps)) as advance:
        for step in steps:
            step(bank)
            advance(1)
