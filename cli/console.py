"""The two streams: rows to stdout; notes, warnings and progress to stderr."""

import shutil
import sys
import textwrap
import time
from collections.abc import Iterator
from contextlib import contextmanager

import click

from ..core.journal import Advance, Message
from ..report.terminal import printable

_WIDTH = 80
_QUIET_S = 1.0
_LOG_EVERY_S = 10.0


def width() -> int:
    return shutil.get_terminal_size().columns if sys.stdout.isatty() else _WIDTH


def print_rows(content: bytes) -> None:
    """Write UTF-8, whatever the code page of a Windows console or pipe."""
    sys.stdout.flush()
    sys.stdout.buffer.write(content)
    sys.stdout.buffer.flush()


def say(label: str, text: str) -> None:
    """A labelled message, its further lines indented. Only a terminal gets them wrapped."""
    indent = " " * (len(label) + 2)
    lines = [printable(line) for line in text.splitlines()]
    if sys.stderr.isatty():
        room = max(shutil.get_terminal_size().columns - len(indent), 20)
        lines = [
            part
            for line in lines
            for part in textwrap.wrap(line, room, break_on_hyphens=False, break_long_words=False)
        ]
    click.echo(f"{label}: " + f"\n{indent}".join(lines), err=True)


def show_message(message: Message) -> None:
    say(message.level.capitalize(), message.text)


@contextmanager
def show_progress(label: str, total: int | None) -> Iterator[Advance]:
    """Quick work stays silent. Longer work gets a counter, or in a log a line now and then."""
    live = sys.stderr.isatty()
    done, due, drawn = 0, time.monotonic() + _QUIET_S, 0

    def advance(steps: int) -> None:
        nonlocal done, due, drawn
        done += steps
        if (now := time.monotonic()) < due:
            return
        due = now + (0.2 if live else _LOG_EVERY_S)
        line = f"{printable(label)}: {done:,}" + (f" of {total:,}" if total else "")
        click.echo(f"\r{line.ljust(drawn)}\r" if live else line, err=True, nl=not live)
        drawn = len(line)

    try:
        yield advance
    finally:
        if live and drawn:
            click.echo(f"\r{' ' * drawn}\r", err=True, nl=False)
