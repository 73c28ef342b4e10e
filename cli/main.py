"""The ``chrombank`` program."""

import gc
import importlib
import io
import sys
from pathlib import Path
from typing import Any

import click

from ..core.errors import ChrombankError, UsageError
from ..core.journal import Journal, journal
from . import console
from .common import Invocation

# Command: its module here, which holds it as `command` and is imported only when it is run.
COMMANDS = {
    "identify": "identify",
    "index": "index",
    "peaks": "peaks",
    "estimate": "estimate",
    "pair": "pair",
    "quantify": "quantify",
    "calibrate": "calibrate",
    "column": "column",
    "gpc": "gpc",
    "lookup": "lookup",
    "sql": "sql",
    "import": "import_files",
    "fetch": "fetch",
    "export": "export",
    "sources": "sources",
    "check": "check",
    "merge": "merge",
    "synonym": "synonym",
    "phases": "phases",
    "refit": "refit",
    "correlations": "correlations",
    "temperature": "temperature",
    "init": "init",
    "examples": "examples",
}
# Between searches for garbage. At Python's own 700, they are a quarter of a short command's time.
_YOUNG_OBJECTS = 200_000


class _Program(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module = importlib.import_module(f".{COMMANDS[cmd_name]}", __package__)
        found: click.Command = module.command
        return found

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except ChrombankError as error:
            console.say("Error", str(error))
            ctx.exit(2 if isinstance(error, UsageError) else 1)
        except click.exceptions.NoArgsIsHelpError:
            raise
        except click.UsageError as error:
            path = (error.ctx or ctx).command_path
            console.say("Error", f"{' '.join(error.format_message().split())}\nSee {path} --help.")
            ctx.exit(2)


@click.group("chrombank", cls=_Program, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--bank",
    type=click.Path(readable=False, path_type=Path),
    help="The bank's file.  [default: $CHROMBANK, else in your data folder]",
)
@click.version_option(package_name="chrombank")
@click.pass_context
def main(context: click.Context, bank: Path | None) -> None:
    """Name and quantify gas-chromatography peaks without a mass spectrometer.

    \b
    Example:
      chrombank examples demo
      chrombank identify demo/apple-spirit.csv
    """
    said = Journal(on_message=console.show_message, on_progress=console.show_progress)
    context.obj = Invocation(bank, context.with_resource(journal(said)))


def run() -> None:
    """The console script."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    gc.set_threshold(_YOUNG_OBJECTS)
    try:
        main(prog_name="chrombank")
    finally:
        gc.freeze()  # or Python searches every module for garbage once more as it ends
