"""``chrombank index``."""

from pathlib import Path

import click

from ..core.errors import UsageError
from ..report.answer import Answer
from .common import INPUT, prints_rows
from .inputs import PeakInputs, indexed_peak_options


@click.command("index")
@click.argument("peaks", type=INPUT)
@indexed_peak_options
@prints_rows
def command(peaks: Path, inputs: PeakInputs) -> Answer:
    """Turn retention times into retention indices.

    PEAKS and the ladder are tables or instrument files, run under the same conditions. The index
    is for a temperature programme unless --isothermal is given.

    \b
    Example:
      chrombank index demo/peaks.csv --ladder demo/ladder.csv
    """
    if inputs.ladder is None:
        raise UsageError("index needs a ladder", remedy="Add --ladder FILE, with its times.")
    rows = inputs.read(peaks)
    varying = [n for n in ("run", "signal") if n in rows.columns and rows[n].n_unique() > 1]
    return Answer(rows, [*varying, "peak", "rt", "ri", "ri_kind", "area", "name", "note"])
