"""``chrombank estimate``."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from ..report.answer import Answer
from .common import INPUT, open_bank, pin_option, prints_rows
from .estimate_options import estimate_options
from .inputs import PeakInputs, indexed_peak_options


@click.command("estimate")
@click.argument("peaks", type=INPUT)
@click.option("--phase", help="The phase of peaks that state none.  [default: non-polar]")
@estimate_options
@indexed_peak_options
@pin_option
@prints_rows
def command(
    peaks: Path, phase: str | None, estimating: dict[str, Any], inputs: PeakInputs
) -> Answer:
    """Estimate each peak's class, molar mass and boiling point.

    A peak needs its index on a non-polar phase. It is estimated from its partition between
    hexane and acetonitrile (delta_partition, or area_hexane and area_acetonitrile), else from
    two detectors (k_ratio, or area_tcd and area_fid with two standards), else from the index
    alone.

    \b
    Example:
      chrombank estimate demo/apple-spirit.csv
    """
    from ..identify.estimates.estimate import estimate_peaks
    from ..report.estimates import estimates_screen

    rows = estimate_peaks(inputs.read(peaks), open_bank(), phase=phase, **estimating)
    nothing = rows["method"].null_count() == rows.height
    return Answer(rows, screen=lambda: estimates_screen(rows), failed=nothing)
