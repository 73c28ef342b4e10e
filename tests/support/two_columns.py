"""Mixtures on two columns: a paper's pairings, and simulations whose figures are made up."""

import numpy as np
import polars as pl

# Arutyunov et al. (2005), by mixture.
PAPER = {
    1: ["2/2", "2/3", "2/4", "3/4"],
    2: ["2/2", "2/4", "3/3", "3/5"],
    3: ["2/5", "3/6", "4/2", "5/3", "5/7", "6/8", "7/4", "8/4", "9/7"],
}
# Frequency; mean and deviation of ΔI; mean and deviation of K_r.
_KINDS = np.array(
    [
        (0.15, 25, 25, 0.95, 0.09),  # like alkanes
        (0.15, 160, 60, 0.92, 0.07),  # like terpenes, for which the bank has no range
        (0.10, 280, 25, 0.90, 0.06),  # like arenes
        (0.30, 300, 45, 0.58, 0.08),  # like esters and carbonyls
        (0.20, 440, 50, 0.66, 0.06),  # like alcohols
        (0.10, 750, 150, 0.50, 0.08),  # like acids and phenols, with no range either
    ]
)


def links(rows):
    return [f"{one or ''}/{other or ''}" for one, other in rows["peak_first", "peak_second"].rows()]


def simulate(seed, count=30, detectors=2, noise=0.03, lost=0.02):
    """Two peak tables, and the set of (first peak, second peak) that hold one substance.

    Amounts are log-normal, 95% of them within a hundredfold range. Each area has its own ``noise``,
    substances within 3 index units merge, and each column misses a part ``lost`` of them.
    """
    rng = np.random.default_rng(seed)
    kinds = _KINDS[rng.choice(len(_KINDS), count, p=_KINDS[:, 0])]
    ri = rng.uniform(500, 1200 if count <= 30 else 2000, count)
    ri_polar = ri + np.maximum(rng.normal(kinds[:, 1], kinds[:, 2]), -5)
    fid = rng.lognormal(0, 1.15, count)
    areas = {"area_fid": fid, "area_tcd": fid / rng.normal(kinds[:, 3], kinds[:, 4]).clip(0.2)}
    (first, ones), (second, others) = (
        _column(rng, index, areas, noise, rng.random(count) >= lost) for index in (ri, ri_polar)
    )
    if detectors == 1:
        first, second = (t.select("peak", "ri", area="area_fid") for t in (first, second))
    return first, second, {(ones[n], others[n]) for n in ones.keys() & others.keys()}


def _column(rng, ri, areas, noise, seen):
    found = pl.DataFrame({"ri": ri, **areas}).with_row_index().filter(seen).sort("ri")
    found = found.with_columns(
        peak=(pl.col("ri").diff().fill_null(np.inf) > 3).cum_sum().cast(pl.String)
    )
    centre = (pl.col("ri") * pl.col("area_fid")).sum() / pl.col("area_fid").sum()
    peaks = found.group_by("peak", maintain_order=True).agg(centre, pl.col(*areas).sum())
    injected = rng.uniform(500, 2000)
    peaks = peaks.with_columns(
        pl.col(name) * injected * rng.lognormal(0, noise, peaks.height) for name in areas
    )
    standards_error = rng.lognormal(0, noise)
    k_ratio = pl.col("area_fid") / pl.col("area_tcd") * standards_error
    return peaks.with_columns(k_ratio=k_ratio), dict(found["index", "peak"].rows())
