"""What a calculation has to say beside its rows: notes, warnings, provenance and side tables.

Library functions return plain frames and report everything else here. Inside ``with journal()``
it is collected. Outside, a warning is a Python warning and a note goes to the log.
"""

from __future__ import annotations

import logging
import warnings
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:
    import polars as pl

Advance = Callable[[int], None]


class ChrombankWarning(UserWarning):
    """A result is doubtful."""


class Message(NamedTuple):
    level: Literal["note", "warning"]
    text: str


def _no_progress(label: str, total: int | None) -> AbstractContextManager[Advance]:
    return nullcontext(lambda steps: None)


@dataclass
class Journal:
    """Everything that was said while a calculation ran."""

    messages: list[Message] = field(default_factory=list)
    inputs: list[Path] = field(default_factory=list)
    versions: dict[str, int] = field(default_factory=dict)
    tables: dict[str, pl.DataFrame] = field(default_factory=dict)
    on_message: Callable[[Message], None] = lambda message: None
    on_progress: Callable[[str, int | None], AbstractContextManager[Advance]] = _no_progress
    wants_tables: bool = True
    """If not, a calculation may leave out side tables that are costly to make."""

    @property
    def notes(self) -> list[str]:
        return [text for level, text in self.messages if level == "note"]

    @property
    def warnings(self) -> list[str]:
        return [text for level, text in self.messages if level == "warning"]

    def add(self, message: Message) -> None:
        """Keep a message, once."""
        if message not in self.messages:
            self.messages.append(message)
            self.on_message(message)


_current: ContextVar[Journal | None] = ContextVar("journal", default=None)


@contextmanager
def journal(into: Journal | None = None) -> Iterator[Journal]:
    """Collect the notes, warnings, inputs, correlation versions and side tables of a block.

    >>> with journal() as said:
    ...     warn("C27 and C28 are 0.03 min apart")
    >>> said.warnings
    ['C27 and C28 are 0.03 min apart']
    """
    collected = into or Journal()
    token = _current.set(collected)
    try:
        yield collected
    finally:
        _current.reset(token)


def aside() -> AbstractContextManager[Journal]:
    """Show a block's progress, but keep all else that it says out of the current journal."""
    outer = _current.get() or Journal()
    return journal(Journal(on_progress=outer.on_progress))


@contextmanager
def no_side_tables() -> Iterator[None]:
    """Drop the side tables that a block attaches, and keep those that they would replace."""
    current = _current.get() or Journal()
    earlier = dict(current.tables)
    try:
        yield
    finally:
        current.tables = earlier


def note(text: str) -> None:
    """Say what was assumed or done."""
    if current := _current.get():
        current.add(Message("note", text))
    else:
        logging.getLogger("chrombank").info(text)


def warn(text: str) -> None:
    """Say why a result is doubtful."""
    if current := _current.get():
        current.add(Message("warning", text))
    else:
        warnings.warn(text, ChrombankWarning, stacklevel=3)


def record_input(path: str | PathLike[str]) -> None:
    """Name a file that was read, so that reports cite it and no output overwrites it."""
    if (current := _current.get()) and Path(path) not in current.inputs:
        current.inputs.append(Path(path))


def record_version(name: str, version: int) -> None:
    """Name a version of a correlation that the result rests on."""
    if current := _current.get():
        current.versions[name] = version


def attach(name: str, table: pl.DataFrame) -> None:
    """Keep a side table, such as a fit's residuals, for reports and for Python callers."""
    if current := _current.get():
        current.tables[name] = table


def tables_wanted() -> bool:
    """Whether anybody will look at the side tables."""
    current = _current.get()
    return current is not None and current.wants_tables


def attached(name: str) -> pl.DataFrame | None:
    """The side table kept under this name so far, for a step that adds to it."""
    return (_current.get() or Journal()).tables.get(name)


def progress(label: str, total: int | None = None) -> AbstractContextManager[Advance]:
    """Show long work: ``with progress("Reading", 10) as advance: advance(1)``."""
    return (_current.get() or Journal()).on_progress(label, total)
