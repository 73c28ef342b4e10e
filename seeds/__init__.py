"""The cited data that a new bank starts from, and the examples."""

from pathlib import Path

SEEDS = Path(__file__).parent
