"""The two streams: rows to stdout; notes, warnings and progress to stderr."""

import shutil
import sys
import textwrap
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

import click

from ..core.journal import Advance, Message
from ..report.terminal import printable

_WIDTH = 80
# Until progress first shows, and between updates.
_LIVE_WAITS_S = (1.0, 0.2)
_LOG_WAITS_S = (3.0, 10.0)

_running: list[threading.Event] = []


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
    """Quick work stays silent. Longer work gets a counter, or in a log a line now and then.

    A thread draws it, so that one long step does not look like a hang.
    """
    live, start, ended = sys.stderr.isatty(), time.monotonic(), threading.Event()
    done = 0

    def advance(steps: int) -> None:
        nonlocal done
        done += steps

    def draw() -> None:
        (wait, again), drawn = _LIVE_WAITS_S if live else _LOG_WAITS_S, 0
        while not ended.wait(wait):
            wait = again
            if _running[-1] is not ended:  # a part of this work is showing its own
                continue
            count = f" {done:,} of {total:,}," if total else f" {done:,}," * bool(done)
            line = f"{printable(label)}:{count} {time.monotonic() - start:.0f} s"
            click.echo(f"{line.ljust(drawn)}\r" if live else line, err=True, nl=not live)
            drawn = len(line)
        if live and drawn:
            click.echo(f"{' ' * (shutil.get_terminal_size().columns - 1)}\r", err=True, nl=False)

    _running.append(ended)
    drawer = threading.Thread(target=draw, daemon=True)
    drawer.start()
    try:
        yield advance
    finally:
        ended.set()
        drawer.join()
        _running.remove(ended)
