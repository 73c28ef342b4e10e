"""The errors that a user can cause and mend. Anything else is a bug."""

from os import PathLike
from pathlib import Path


class ChrombankError(Exception):
    """A short message: file, row and cause on one line, and the remedy on a second.

    >>> print(DataError("'abc' is not a time", file="oil.csv", row=4, remedy="Correct it."))
    oil.csv, row 4: 'abc' is not a time
    Correct it.
    """

    def __init__(
        self,
        cause: str,
        *,
        file: str | PathLike[str] | None = None,
        row: int | None = None,
        remedy: str | None = None,
    ) -> None:
        super().__init__(cause)
        self.cause = cause
        self.file = None if file is None else Path(file)
        self.row = row
        self.remedy = remedy

    def __str__(self) -> str:
        place = [] if self.file is None else [str(self.file)]
        if self.row is not None:
            place.append(f"row {self.row}")
        line = f"{', '.join(place)}: {self.cause}" if place else self.cause
        return f"{line}\n{self.remedy}" if self.remedy else line


class DataError(ChrombankError):
    """An input cannot be read, or does not allow what was asked."""


class UsageError(ChrombankError):
    """Options are missing, out of range or contradict each other."""


class BankError(ChrombankError):
    """The bank's file cannot be opened or written."""


class ServiceError(ChrombankError):
    """A web source kept failing."""
