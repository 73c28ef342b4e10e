"""Opening a DuckDB file: locked down, and patient with another process's lock."""

import re
import textwrap
import time
from pathlib import Path

import duckdb

from ..core.errors import BankError
from .queries import Connection

LOCK_WAIT_S = 10.0

Settings = dict[str, str | bool | int | float | list[str]]

WRITING: Settings = {
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
    "python_enable_replacements": False,
    "storage_compatibility_version": "v1.4.0",  # so that older DuckDB clients open the bank
}
_READING: Settings = WRITING | {
    "enable_external_access": False,
    "temp_directory": "",
    "memory_limit": "4GB",
    "lock_configuration": True,
}
# The wording on POSIX, on Windows, and within one process.
_LOCKED = re.compile(r"set lock|another process|already open in|different configuration", re.I)
_HOLDER = re.compile(r"(?:held|open) in\s+(.+?\(PID \d+\))", re.S)


def connect(path: Path, *, read_only: bool) -> Connection:
    """Open the file, waiting a little if it is in use. A reader can reach no other file."""
    deadline = time.monotonic() + LOCK_WAIT_S
    while True:
        try:
            return duckdb.connect(
                str(path.absolute()), read_only, config=_READING if read_only else WRITING
            )
        except duckdb.Error as error:
            if not _LOCKED.search(str(error)):
                raise storage_error(path, error) from error
            if time.monotonic() > deadline:
                holder = _HOLDER.search(str(error))
                raise BankError(
                    f"is in use by {holder[1] if holder else 'another program'}",
                    file=path,
                    remedy="Close that program or let it finish, then try again.",
                ) from error
        time.sleep(0.1)


def storage_error(path: Path, error: duckdb.Error) -> BankError:
    """DuckDB's complaint about the file, in a user's terms."""
    text = str(error).splitlines()[0]
    if re.search("No space left|File too large|not enough space|quota", text, re.I):
        return BankError("the disk is full", file=path, remedy="Free some space and try again.")
    if re.search("Permission denied|Access is denied|Read-only file system", text, re.I):
        return BankError("access is denied", file=path, remedy="Name another file with --bank.")
    detail = textwrap.shorten(text.replace(str(path.absolute()), path.name), 100, placeholder="...")
    return BankError(
        f"is damaged, or is not a chrombank bank ({detail})",
        file=path,
        remedy="Restore it from a copy, or name another file with --bank.",
    )
