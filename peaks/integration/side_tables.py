"""The side tables from which an integration is drawn."""

import polars as pl

from ...core.arrays import Floats
from ...core.journal import attach, attached
from ...core.trace import Trace
from .split import Piece

_SKIM_POINTS = 9


def attach_trace(trace: Trace, time: Floats, values: Floats, baseline: Floats | None) -> None:
    """Add a trace to the side table ``trace``. Under a vendor's peaks it has no baseline."""
    points = pl.DataFrame({"time_min": time, "value": values})
    _add("trace", trace, points.with_columns(baseline=pl.lit(baseline, pl.Float64)))


def attach_peak_baselines(trace: Trace, time: Floats, pieces: list[Piece]) -> None:
    """Add the line under each peak to the side table ``peak_baselines``."""
    corners = []
    for number, piece in enumerate(pieces, 1):
        count = _SKIM_POINTS if piece.separation == "skim" else 2
        for k in range(count):
            place = k * (len(piece.under) - 1) // (count - 1)
            corners.append((str(number), time[piece.start + place], piece.under[place]))
    columns = {"peak": pl.String, "time_min": pl.Float64, "baseline": pl.Float64}
    _add("peak_baselines", trace, pl.DataFrame(corners, columns, orient="row"))


def _add(name: str, trace: Trace, table: pl.DataFrame) -> None:
    """Keep the other traces of this calculation, such as the ladder's beside the sample's."""
    key = {"run": trace.run or "trace", "signal": trace.signal or None}
    table = table.with_columns(pl.lit(v, pl.String).alias(k) for k, v in key.items())
    table = table.select(*key, pl.exclude(*key))
    earlier = attached(name)
    if earlier is not None and earlier.columns == table.columns:
        same = pl.all_horizontal(pl.col(k).eq_missing(pl.lit(v, pl.String)) for k, v in key.items())
        table = pl.concat([earlier.filter(~same), table])
    attach(name, table)
