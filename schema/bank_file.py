"""The bank as a file: finding it, building it, and short connections to it."""

from __future__ import annotations

import copy
import os
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

import duckdb

from ..core.errors import BankError
from ..core.files import PathLike
from ..core.journal import warn
from .connect import connect, storage_error
from .format import FORMAT, stored_format
from .queries import Connection, fetch_frame, sql_file

if TYPE_CHECKING:
    import polars as pl

_STORAGE_ERRORS = (duckdb.IOException, duckdb.FatalException, duckdb.SerializationException)


def default_path() -> Path:
    """``$CHROMBANK``, else a file in the user's data folder."""
    if named := os.environ.get("CHROMBANK"):
        return Path(named)
    from platformdirs import user_data_path

    return user_data_path("chrombank", appauthor=False) / "bank.duckdb"


class BankFile(ABC):
    """What every floor may do with a bank. `chrombank.Bank` adds what needs readers and names.

    No connection is kept between calls, because an idle reader would block every writer.
    Nested ``read`` and ``write`` blocks share the outermost one's connection, so one object
    serves one thread.
    """

    def __init__(self, path: PathLike | None = None, *, pins: Mapping[str, int] | None = None):
        self.path = default_path() if path is None else Path(path).expanduser()
        self.pins = dict(pins or {})
        """Versions of correlations to use in place of the active ones."""
        self._con: Connection | None = None
        self._writing = False

    def __repr__(self) -> str:
        return f"{type(self).__name__}({str(self.path)!r})"

    @abstractmethod
    def create(self, *, empty: bool = False) -> None:
        """Build the bank from the seeds."""

    @abstractmethod
    def compound_ids(self, queries: Sequence[str]) -> list[int | None]:
        """The compound that each name, CAS number, InChIKey or SMILES stands for, or None."""

    def exists(self) -> bool:
        return self.path.exists() and (self.path.is_dir() or self.path.stat().st_size > 0)

    def frame(self, query: str, **parameters: Any) -> pl.DataFrame:
        """The rows of one of the program's own queries."""
        with self.read() as con:
            return fetch_frame(con, query, **parameters)

    @contextmanager
    def read(self) -> Iterator[Connection]:
        """A read-only connection. The bank is built or migrated first if it needs to be."""
        if self._con is not None:
            yield self._con
            return
        with self._holding(self._open_current(), writing=False) as con:
            yield con

    @contextmanager
    def write(self, *, commit: bool = True) -> Iterator[Connection]:
        """One transaction: all of it is kept, or none. ``commit=False`` is a dry run."""
        if self._con is not None:
            if not self._writing:
                raise RuntimeError("a bank cannot be written inside a read block")
            yield self._con
            return
        self._open_current().close()  # a newer or foreign file must not be opened for writing
        with self._holding(connect(self.path, read_only=False), writing=True) as con:
            con.begin()
            yield con
            if commit:
                self._commit(con)

    def _commit(self, con: Connection) -> None:
        for place, missing, n in con.execute(sql_file(__file__, "broken_references")).fetchall():
            raise BankError(
                f"{n} rows of {place} would refer to a missing {missing}; nothing was changed",
                file=self.path,
                remedy="`chrombank check` lists what is broken.",
            )
        try:
            con.commit()
        except duckdb.TransactionException as error:
            raise storage_error(self.path, error) from error
        try:
            con.execute("CHECKPOINT")  # a copy of the file without its log would lack the commit
        except _STORAGE_ERRORS as error:
            warn(
                f"The change is saved, but only in {self.path.name}.wal beside the bank:"
                f" {storage_error(self.path, error).cause}. Keep the two files together."
            )

    @contextmanager
    def _holding(self, con: Connection, *, writing: bool) -> Iterator[Connection]:
        self._con, self._writing = con, writing
        try:
            with closing(con):  # closing rolls back what was not committed
                yield con
        except _STORAGE_ERRORS as error:
            raise storage_error(self.path, error) from error
        finally:
            self._con = None

    def _open_current(self) -> Connection:
        if not self.exists():
            self.create()
        con = connect(self.path, read_only=True)
        try:
            if stored_format(con, self.path) == FORMAT:
                return con
        except BaseException as error:
            con.close()
            if isinstance(error, duckdb.Error):
                raise storage_error(self.path, error) from error
            raise
        con.close()
        from .structure import migrate

        migrate(self.path)
        return connect(self.path, read_only=True)

    def _build(self, fill: Callable[[Self], None]) -> None:
        """Build beside the final place, so that no process ever sees half a bank."""
        import tempfile

        from .structure import create_tables

        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(prefix=".chrombank-", dir=self.path.parent) as folder:
                draft = copy.copy(self)
                draft.path, draft.pins = Path(folder, "bank.duckdb"), {}
                create_tables(draft.path)
                with draft.write():
                    fill(draft)
                if not self.exists():  # else another process was quicker
                    draft.path.replace(self.path)
        except OSError as error:
            raise BankError(
                f"cannot be created ({error.strerror})",
                file=self.path,
                remedy="Name another place with --bank.",
            ) from error
