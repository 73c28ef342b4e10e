"""Rebuilding all that is derived, after observations or active correlations changed."""

from ..core.journal import aside
from ..schema.bank_file import BankFile
from .consensus import refresh_consensus
from .indices.derive import refresh_derived
from .ranking.materialise import refresh_reports


def refresh(bank: BankFile) -> None:
    """Within the caller's transaction, so that nobody sees a stale consensus."""
    with bank.write(), aside():
        refresh_consensus(bank)
        refresh_derived(bank)
        refresh_reports(bank)
