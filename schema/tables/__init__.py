"""The bank's tables."""

from . import consensus, correlations, identity, indices, observations, phases, provenance, reports
from .base import metadata

__all__ = [
    "consensus",
    "correlations",
    "identity",
    "indices",
    "metadata",
    "observations",
    "phases",
    "provenance",
    "reports",
]
