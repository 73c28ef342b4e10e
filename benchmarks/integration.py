"""Integration against known areas and against three vendors' own, and its speed.

A vendor's peak counts as found if one of ours lies within half its width. It counts as resolved if
the signal at both of the vendor's limits is within 2% of its height of the lowest signal nearby,
which is the valley at resolution 1.5. The integrator sees none of the vendor's figures.
"""

import time

import numpy as np
import polars as pl
from harness import reference_data, report
from scipy.stats import exponnorm

from chrombank.core.journal import journal
from chrombank.core.trace import Trace
from chrombank.etl.read import read_ladder, read_peaks, read_trace
from chrombank.peaks.integration.integrate import integrate_trace

TARGETED = ["chemstation/gc2asm/V179.D", "shimadzu/chromconverter/ladder.txt", "andi/SOLV001.CDF"]
OTHERS = ["andi/HP-CH.CDF"]


def simulated(points, seed):
    """10 points a second; a tailing peak about every 20 s, of S/N 10 to 10,000; curved drift."""
    random = np.random.default_rng(seed)
    minutes = np.arange(points) / 600
    signal = random.normal(0, 1, points) + 100 * np.sin(minutes / 5)
    truth = []
    for centre in np.arange(0.5, minutes[-1] - 0.5, 1 / 3):
        near = slice(max(int((centre - 0.5) * 600), 0), int((centre + 0.5) * 600))
        start, sigma = centre + random.uniform(-0.05, 0.05), random.uniform(0.01, 0.02)
        shape = exponnorm.pdf(minutes[near], random.uniform(0.1, 1), start, sigma)
        height = 10 ** random.uniform(1, 4)
        signal[near] += shape * height / shape.max()
        truth.append((minutes[near][shape.argmax()], 60 * height / shape.max(), height))
    return Trace(minutes, signal), pl.DataFrame(truth, ["rt", "area", "height"], orient="row")


def compared(reference, peaks):
    """The reference peaks, with whether each was found and its area's error in percent."""
    nearest = np.abs(peaks["rt"].to_numpy()[:, None] - reference["rt"].to_numpy()).argmin(axis=0)
    ours = peaks[nearest]
    width = ours["width"].fill_null(peaks["width"].median())
    return reference.with_columns(
        found=(ours["rt"] - reference["rt"]).abs() <= width / 2,
        error=100 * (ours["area"] / reference["area"] - 1).abs(),
        noise=ours["noise"],
    )


def is_resolved(trace, start, end, height):
    span = end - start
    nearby = trace.values[(trace.time_min > start - span) & (trace.time_min < end + span)]
    limits = np.interp([start, end], trace.time_min, trace.values)
    return bool(limits.max() - nearby.min() <= 0.02 * height)


def against_truth():
    runs = [simulated(36_000, seed) for seed in range(5)]
    found = [integrate_trace(trace) for trace, _ in runs]
    rows = pl.concat(compared(truth, peaks) for (_, truth), peaks in zip(runs, found, strict=True))
    report(f"simulated: found of {rows.height} peaks, %", 100 * rows["found"].mean(), at_least=95)
    report("simulated: false peaks", sum(map(len, found)) - rows["found"].sum())
    for low, high in ((10, 100), (100, 1000), (1000, 10_000)):
        errors = rows.filter("found", pl.col("height").is_between(low, high))["error"]
        report(f"simulated, S/N {low} to {high}: median area error, %", errors.median())


def speed():
    seconds = {}
    for points in (66_000, 660_000):
        trace, _ = simulated(points, 0)
        seconds[points] = min(timed(trace) for _ in range(3))
    report("66,000 points, 327 peaks, s", seconds[66_000], at_most=0.3)
    report(
        "ten times as long a trace, times as slow", seconds[660_000] / seconds[66_000], at_most=13
    )


def timed(trace):
    start = time.process_time()
    integrate_trace(trace)
    return time.process_time() - start


def against_vendor(name, targeted):
    path = reference_data(f"instruments/{name}")
    trace = read_trace(path)
    rows = compared(read_peaks(path), integrate_trace(trace))
    rows = rows.filter(pl.col("height") > 10 * pl.col("noise"))
    limits = rows.select("rt_start", "rt_end", "height").iter_rows()
    resolved = rows.filter(pl.Series([is_resolved(trace, *row) for row in limits]))
    share, error = 100 * rows["found"].mean(), resolved["error"].median()
    report(f"{path.name}: found of {rows.height}, %", share, at_least=95 if targeted else None)
    what = f"{path.name}: median area difference"
    report(f"{what}, {resolved.height} resolved, %", error, at_most=1 if targeted else None)
    report(f"{what}, all, %", rows["error"].median())
    if len(trace.values) > 60_000:
        seconds = min(timed(trace) for _ in range(3))
        report(f"{path.name}: {len(trace.values):,} points, s", seconds, at_most=0.3)


def ladder():
    found = read_ladder(reference_data("instruments/csv/FBS-FA-033-RI.xy"), first_alkane=8)
    report("FBS-FA-033-RI.xy: last carbon number", found["ri"][-1] / 100, at_least=29, at_most=29)
    off = max(abs(found["rt"][0] - 2.682), abs(found["rt"][-1] - 12.353))
    report("FBS-FA-033-RI.xy: C8 off 2.682, C29 off 12.353, min", off, at_most=0.001)


if __name__ == "__main__":
    with journal():
        against_truth()
        speed()
        for file in TARGETED + OTHERS:
            against_vendor(file, file in TARGETED)
        ladder()
