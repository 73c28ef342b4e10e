"""Opening an input and writing an output, with errors that a user can act on."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from .errors import DataError
from .journal import record_input
from .limits import MAX_FILE_BYTES, check_count

PathLike = str | os.PathLike[str]


def open_input(path: PathLike) -> BinaryIO:
    """Open a user's file within the size limit, and record it as an input."""
    file = Path(path)
    try:
        if file.is_dir():
            raise DataError("is a folder, not a file", file=file)
        check_count(file.stat().st_size, MAX_FILE_BYTES, "bytes", file)
        stream = file.open("rb")
    except OSError as error:
        raise DataError(f"cannot be read ({error.strerror})", file=file) from error
    record_input(file)
    return stream


def read_input(path: PathLike, size: int = -1) -> bytes:
    """The bytes of a user's file, or its first ``size`` bytes."""
    with open_input(path) as stream:
        return stream.read(size)


@contextmanager
def replacing(path: PathLike) -> Iterator[Path]:
    """Yield a scratch path that takes the place of ``path`` only if the block succeeds."""
    target = Path(path)
    scratch = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        scratch.touch()
        yield scratch
        scratch.replace(target)
    except OSError as error:
        raise DataError(
            f"cannot be written ({error.strerror or error})",
            file=target,
            remedy="Check that the folder exists and has room, and that the file is not open.",
        ) from error
    finally:
        if scratch.exists():
            scratch.unlink()
