"""Rebuilding what is derived from the consensus and the active correlations."""

from ...schema.bank_file import BankFile
from ..structure import refresh_structures


def refresh_derived(bank: BankFile) -> None:
    """Rebuild structures, temperature models, and converted and estimated indices."""
    with bank.write():
        refresh_structures(bank)
