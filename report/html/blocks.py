"""What a page is made of. All text here is plain: only the templates write markup."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import ClassVar, NamedTuple, Protocol


class Block(Protocol):
    """Anything that ``templates/blocks.html`` has a macro for."""

    macro: ClassVar[str]


@dataclass(frozen=True)
class Text:
    macro: ClassVar[str] = "text"
    lines: Sequence[str]
    style: str = ""


class Tile(NamedTuple):
    value: str
    label: str
    style: str = ""


@dataclass(frozen=True)
class Tiles:
    """The few figures that answer the question."""

    macro: ClassVar[str] = "tiles"
    tiles: Sequence[Tile]


class Cell(NamedTuple):
    text: str = ""
    style: str = ""
    tag: str = ""
    """A word set off after the text, such as ``estimated``."""
    bar: float | None = None
    """The length of a bar behind the text, from 0 to 1."""
    figure: Block | None = None
    link: str = ""
    """The anchor of a section or group on the same page."""


class Group(NamedTuple):
    """Rows that stay together on paper, with a remark beneath them."""

    rows: Sequence[Sequence[Cell]]
    remark: str = ""
    anchor: str = ""


@dataclass(frozen=True)
class Table:
    macro: ClassVar[str] = "table"
    heads: Sequence[Cell]
    groups: Sequence[Group]
    caption: str = ""


@dataclass(frozen=True)
class Section:
    macro: ClassVar[str] = "section"
    title: str
    blocks: Sequence[Block]
    anchor: str = ""


@dataclass(frozen=True)
class Beside:
    """Blocks side by side, where there is room."""

    macro: ClassVar[str] = "beside"
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Page:
    """The warnings stand between ``answer`` and ``details``."""

    title: str
    answer: Sequence[Block]
    details: Sequence[Block] = field(default_factory=list)


def aside(*lines: str | None) -> Text:
    """Small print."""
    return Text([line for line in lines if line], "aside")


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "peak"), counted(1200, "run")
    ('1 peak', '1,200 runs')
    """
    return f"{count:,} {noun}{'s' * (count != 1)}"
