"""The peaks of a file as ``chrombank peaks`` shows them."""

import polars as pl

from .answer import Screen

_ALWAYS = {
    **dict.fromkeys(("run", "signal", "peak"), pl.String),
    **dict.fromkeys(("rt", "area", "height", "width"), pl.Float64),
    **dict.fromkeys(("name", "area_unit"), pl.String),
}
_SHOWN = ("peak", "rt", "ri", "area", "height", "width", "snr", "name")


def with_columns(peaks: pl.DataFrame) -> pl.DataFrame:
    """The same first columns from every format, blank where a file does not give them."""
    first = (
        name if name in peaks.columns else pl.lit(None, kind).alias(name)
        for name, kind in _ALWAYS.items()
    )
    return peaks.select(*first, pl.exclude(*_ALWAYS))


def peak_screen(peaks: pl.DataFrame) -> Screen:
    """A table for each run and signal, under a line that names them and the unit of the areas."""
    screen: list[str | pl.DataFrame] = []
    for part in peaks.partition_by("run", "signal"):
        run, signal, unit = part.select("run", "signal", "area_unit").row(0)
        count = f"{part.height} peak{'s' * (part.height > 1)}"
        screen.append(
            f"{run}{f', {signal}' if signal else ''}: {count}{f', areas in {unit}' if unit else ''}"
        )
        screen.append(part.select(name for name in _SHOWN if name in part and part[name].count()))
    return screen or ["No peaks."]
