"""Integration against known areas and against vendors' own, and its speed.

A vendor's peak counts as found if one of ours lies within half its width. Whether it is resolved is
judged in three ways, each from the vendor's table alone. The integrator sees none of that table.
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
OTHERS = ["andi/HP-CH.CDF", "andi/agilent-gcms-tic.cdf"]
SPARSE = 1 / 3


def simulated(points, seed, spacing=SPARSE, decades=(1, 4), clutter=0):
    """Tailing peaks ``spacing`` minutes apart, give or take, on curved drift; 10 points a second.

    The noise is 1, and heights spread over ``decades``. ``clutter`` is the height of a bed of
    peaks too close to be told apart, as in an essential oil, which belong to no listed peak.
    """
    random = np.random.default_rng(seed)
    minutes = np.arange(points) / 600
    signal = random.normal(0, 1, points) + 100 * np.sin(minutes / 5)
    truth = []
    for centre in np.arange(0.5, minutes[-1] - 0.5, spacing):
        near = slice(max(int((centre - 0.5) * 600), 0), int((centre + 0.5) * 600))
        start, sigma = centre + random.uniform(-0.05, 0.05), random.uniform(0.01, 0.02)
        shape = exponnorm.pdf(minutes[near], random.uniform(0.1, 1), start, sigma)
        height = 10 ** random.uniform(*decades)
        if spacing < SPARSE and centre % 3 > 2:
            continue  # a crowded run has quiet stretches too
        signal[near] += shape * height / shape.max()
        truth.append((minutes[near][shape.argmax()], 60 * height / shape.max(), height))
    bed = clutter * random.exponential(1, points) * (random.random(points) < 1 / 30)
    signal += np.convolve(
        bed * (minutes % 3 < 2), np.exp(-0.5 * np.arange(-4, 4, 1 / 9) ** 2), "same"
    )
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


def resolved(table):
    """For each meaning of the word, which of the vendor's peaks are resolved on both sides."""
    sigma = pl.col("area") / pl.col("height") / np.sqrt(2 * np.pi) / 60
    apart = pl.col("rt").diff() / (2 * (sigma + sigma.shift())) > 1.5
    gap = pl.col("rt_start") - pl.col("rt_end").shift() > 1e-3
    meanings = {"Rs > 1.5": on_both_sides(apart), "limits apart": on_both_sides(gap)}
    if "vendor_peaktype" in table:
        meanings["coded baseline"] = pl.col("vendor_peaktype") == "BB"
    if "vendor_mark" in table:  # V: begins in a valley; T: rides on a tail
        meanings["coded baseline"] = on_both_sides(~pl.col("vendor_mark").str.contains("V|T"))
    return meanings


def on_both_sides(clear_of_previous):
    return clear_of_previous.fill_null(True) & clear_of_previous.shift(-1).fill_null(True)


def against_truth():
    runs = [simulated(36_000, seed) for seed in range(5)]
    found = [integrate_trace(trace) for trace, _ in runs]
    rows = pl.concat(compared(truth, peaks) for (_, truth), peaks in zip(runs, found, strict=True))
    report(f"simulated: found of {rows.height} peaks, %", 100 * rows["found"].mean(), at_least=95)
    report("simulated: false peaks", sum(map(len, found)) - rows["found"].sum())
    for low, high in ((10, 100), (100, 1000), (1000, 10_000)):
        errors = rows.filter("found", pl.col("height").is_between(low, high))["error"]
        report(f"simulated, S/N {low} to {high}: median area error, %", errors.median())


def in_a_crowd():
    for what, clutter in (("crowded", 0), ("crowded, on a bed of small peaks", 20)):
        runs = [simulated(18_000, seed, 0.15, (2.5, 4), clutter) for seed in range(4)]
        rows = pl.concat(compared(truth, integrate_trace(trace)) for trace, truth in runs)
        errors = rows.filter("found")["error"]
        report(f"{what}: median area error, %", errors.median())
        report(f"{what}: 90th percentile, %", errors.quantile(0.9))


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
    clear = pl.col("height") > 10 * pl.col("noise")
    share = 100 * rows.filter(clear)["found"].mean()
    report(
        f"{path.name}: found of {rows.filter(clear).height}, %",
        share,
        at_least=95 if targeted else None,
    )
    for meaning, chosen in (resolved(rows) | {"all": pl.lit(True)}).items():
        errors = rows.filter(clear & chosen)["error"]
        if len(errors):
            what = f"{path.name}: median area difference, {meaning} ({len(errors)}), %"
            report(what, errors.median(), at_most=1 if targeted and meaning != "all" else None)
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
        in_a_crowd()
        speed()
        for file in TARGETED + OTHERS:
            against_vendor(file, file in TARGETED)
        ladder()
