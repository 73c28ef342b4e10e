"""What commands share: the bank, pinned versions and the output options."""

from __future__ import annotations

import functools
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ..core.errors import UsageError
from ..core.journal import Journal, note
from ..report.answer import Answer
from ..report.output import form_of, refuse_overwriting, render, write_file
from . import console

if TYPE_CHECKING:
    from ..etl.bank import Bank

Command = TypeVar("Command", bound=Callable[..., Any])

INPUT = click.Path(path_type=Path, readable=False)
"""A file or folder to read. The reader, not click, says what is wrong with it."""


@dataclass
class Invocation:
    """The state of one run of the program."""

    bank_path: Path | None
    said: Journal
    pins: dict[str, int] = field(default_factory=dict)


def invocation() -> Invocation:
    found = click.get_current_context().find_object(Invocation)
    assert found is not None
    return found


def open_bank() -> Bank:
    """The bank that ``--bank`` and ``--pin`` ask for. It is not touched until it is used."""
    from ..etl.bank import Bank

    bank = Bank(invocation().bank_path, pins=invocation().pins)
    if bank.pins:
        from ..fit.versions import read_version

        with bank.read():
            for name, version in bank.pins.items():
                read_version(bank, name, version)  # a mistyped pin must not pass unnoticed
    return bank


def _keep_pins(context: click.Context, parameter: click.Parameter, pins: tuple[str, ...]) -> None:
    for pin in pins:
        name, _, version = pin.rpartition("=")
        if not name or not version.isdecimal():
            raise click.BadParameter(f"{pin!r} is not NAME=VERSION, such as mass=1")
        invocation().pins[name] = int(version)


def pin_option(command: Command) -> Command:
    """Gives an analysis ``--pin``, which `open_bank` then honours."""
    return click.option(
        "--pin",
        metavar="NAME=VERSION",
        multiple=True,
        expose_value=False,
        callback=_keep_pins,
        help="Use this version of a correlation, not the active one. Repeatable.",
    )(command)


def prints_rows(command: Callable[..., Answer]) -> Callable[..., None]:
    """Gives a command ``--format`` and ``-o``, and shows the `Answer` that it returns."""

    @click.option(
        "--format",
        "form",
        type=click.Choice(["table", "csv", "json"]),
        help="How to print the rows.  [default: table]",
    )
    @click.option(
        "-o",
        "--output",
        type=click.Path(dir_okay=False, readable=False, path_type=Path),
        help="Write to a .csv, .json, .xlsx, .parquet, .html or .txt file.",
    )
    @functools.wraps(command)
    def run(form: str | None, output: Path | None, **arguments: Any) -> None:
        context, said = click.get_current_context(), invocation().said
        if output:  # before any work, so that a refusal changes nothing
            form = form_of(output, form)
            _check_output(output, arguments)
        said.wants_tables = form == "html"
        answer = command(**arguments)
        kind = context.command_path.split(" ", 1)[-1]
        if output:
            write_file(output, render(answer, form or "table", said, kind), said)
            note(f"Wrote {output}.")
        else:
            console.print_rows(render(answer, form or "table", said, kind, console.width()))
        if answer.failed:
            context.exit(1)

    return run


def _check_output(output: Path, arguments: dict[str, Any]) -> None:
    if not output.absolute().parent.is_dir():
        raise UsageError("its folder does not exist", file=output)
    if output.exists():
        given = [v for a in arguments.values() for v in (a if isinstance(a, tuple) else [a])]
        refuse_overwriting(output, [open_bank().path, *(v for v in given if isinstance(v, Path))])


def listing_group(name: str) -> Callable[[Callable[..., Answer]], click.Group]:
    """A command that prints rows when called bare, and also has subcommands."""

    def decorate(listing: Callable[..., Answer]) -> click.Group:
        show = prints_rows(listing)

        @functools.wraps(show)
        def bare(**arguments: Any) -> None:
            if click.get_current_context().invoked_subcommand is None:
                show(**arguments)

        return click.group(name, invoke_without_command=True)(bare)

    return decorate
