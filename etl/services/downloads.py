"""The folder in which a download is kept, so that it can be resumed."""

import hashlib
from collections.abc import Iterable
from pathlib import Path

from ...core.errors import DataError
from ...core.files import PathLike, replacing
from ...schema.bank_file import BankFile


def download_folder(bank: BankFile, service: str, base_url: str, chosen: PathLike | None) -> Path:
    """By default beside the bank. What came from one address never stands in for another's."""
    with bank.read():  # a bank that cannot be opened is to say so before the wait, not after
        address = hashlib.sha256(base_url.rstrip("/").encode()).hexdigest()[:8]
    default = bank.path.with_name(f"{bank.path.stem}-downloads") / f"{service}-{address}"
    folder = default if chosen is None else Path(chosen)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        cause = f"cannot hold downloads ({error.strerror})"
        raise DataError(cause, file=folder, remedy="Name another with --folder.") from error
    return folder


def save(path: Path, content: bytes) -> None:
    """Whole, or not at all."""
    with replacing(path) as scratch:
        scratch.write_bytes(content)


def discard(paths: Iterable[Path]) -> None:
    for path in list(paths):
        try:
            path.unlink()
        except OSError as error:
            raise DataError(f"cannot be replaced ({error.strerror})", file=path) from error
