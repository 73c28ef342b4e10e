"""``chrombank peaks``."""

from pathlib import Path

import click

from ..report.answer import Answer
from .common import INPUT, prints_rows
from .inputs import PeakInputs, peak_options


@click.command("peaks")
@click.argument("file", type=INPUT)
@peak_options
@prints_rows
def command(file: Path, inputs: PeakInputs) -> Answer:
    """List the peaks in an instrument's report, run folder or raw trace.

    Every signal of every run is listed. The vendor's own peak table is used where the file has
    one; a trace without one is integrated.

    \b
    Example:
      chrombank peaks demo/simulated-report.txt
    """
    from ..report.peak_list import peak_screen, with_columns

    peaks = with_columns(inputs.read(file, every_signal=True))
    return Answer(peaks, screen=lambda: peak_screen(peaks))
