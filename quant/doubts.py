"""When a normalised composition should not be believed."""

import polars as pl

from ..core.journal import warn
from ..core.peak_frame import holds
from .checks import listed
from .flags import AMBIGUOUS, ESTIMATED, OVERLAP, UNIDENTIFIED, has_flag, with_flag
from .naming import SHARED

_HALF_WIDTHS_TO_RS = 1.18
_LEAST_RESOLUTION = 1.0
_LARGE_SHARE = 0.2
_OVERLAPPING_SHARE = 0.05
_SOLVENT_SHARE = 0.9


def with_overlaps(peaks: pl.DataFrame) -> pl.DataFrame:
    """Flag a peak with two names, or with a resolution under 1 from a neighbour."""
    overlaps = pl.col("name").str.contains(SHARED, literal=True).fill_null(False)
    if holds(peaks, "width") and holds(peaks, "rt"):
        for side in (1, -1):
            rt, width = (pl.col(c).shift(side).over("run", order_by="rt") for c in ("rt", "width"))
            resolution = _HALF_WIDTHS_TO_RS * (pl.col("rt") - rt).abs() / (pl.col("width") + width)
            overlaps |= (resolution < _LEAST_RESOLUTION).fill_null(False)
    return with_flag(peaks, overlaps, OVERLAP)


def warn_of_doubts(rows: pl.DataFrame) -> None:
    """Warn of a large unidentified or overlapping share, and of a peak that looks like solvent."""
    unsure = has_flag(UNIDENTIFIED) | has_flag(AMBIGUOUS) | has_flag(ESTIMATED)
    if said := _share(rows, unsure, _LARGE_SHARE):
        warn(f"Normalisation is doubtful: {said} is unidentified or ambiguous.")
    if said := _share(rows, has_flag(OVERLAP), _OVERLAPPING_SHARE):
        warn(f"Normalisation is doubtful: {said} lies in overlapping peaks.")
    early = (pl.col("rt").rank().over("run") <= 3) & (pl.len().over("run") > 1)
    if (solvent := rows.filter(early, pl.col("mass_fraction") > _SOLVENT_SHARE)).height:
        run, peak, share = solvent["run", "peak", "mass_fraction"].row(0)
        warn(
            f"Peak {peak} is {share:.1%} of run {run}. If it is the solvent, add --exclude {peak}."
        )


def _share(rows: pl.DataFrame, chosen: pl.Expr, limit: float) -> str | None:
    shares = rows.group_by("run", maintain_order=True).agg(
        share=pl.col("mass_fraction").filter(chosen).sum()
    )
    large = shares.filter(pl.col("share") > limit)
    if large.is_empty():
        return None
    if shares.height == 1:
        return f"{large['share'][0]:.0%} of the mass"
    return f"up to {large.select(pl.max('share')).item():.0%} of {listed(large['run'])}"
