"""Sizes far above real use, beyond which an input is refused before it exhausts the machine."""

from pathlib import Path

from .errors import DataError

MAX_FILE_BYTES = 2_000_000_000
MAX_ROWS = 20_000_000
MAX_POINTS = 20_000_000


def check_count(count: int, limit: int, what: str, file: Path | None = None) -> None:
    """Refuse more than ``limit`` of ``what`` (rows, points, bytes)."""
    if count > limit:
        raise DataError(
            f"{count:,} {what} are more than the limit of {limit:,}",
            file=file,
            remedy="Split the input into smaller parts.",
        )
