"""Write the simulated traces and column tests of seeds/examples.

python scripts/simulate_traces.py [FOLDER]

Nothing in them was measured but the spirit's indices, which are those of the apple spirit of
Arutyunov et al. (2014). Its areas are made up.
"""

import csv
import sys
from pathlib import Path

import numpy as np
from scipy.stats import exponnorm

EXAMPLES = Path(__file__).resolve().parents[1] / "seeds" / "examples"
CARBONS = np.arange(5, 14)
ALKANE_TIMES = np.array([1.9, 2.6, 3.7, 5.1, 6.6, 8.1, 9.55, 10.95, 12.3])
SPIRIT_AREAS = [620, 45, 30, 1500, 80, 55, 24]


def peak(time, rt, sigma, area, tail=0.3):
    """A Gaussian with an exponential tail of ``tail`` sigmas, its top at ``rt``; area in pA*s."""
    fine = np.linspace(-1, 4, 5001)
    top = fine[exponnorm.pdf(fine, tail).argmax()]
    return area / 60 * exponnorm.pdf(time, tail, rt - top * sigma, sigma)


def write_table(path, header, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header, *rows])


def write_trace(path, time, peaks, seed, bleed=2.0):
    noise = np.random.RandomState(seed).normal(0, 0.03, len(time))
    signal = 8 + bleed * (time / time[-1]) ** 3 + noise + sum(peak(time, *p) for p in peaks)
    rows = ((f"{t:.4f}", f"{value:.2f}") for t, value in zip(time, signal, strict=True))
    write_table(path, ["Time (min)", "Signal (pA)"], rows)


def write_programmed(folder):
    """A ladder of C5 to C13 with a solvent and two impurities, and a spirit on the same ramp."""
    time = np.arange(0, 13, 0.0025)
    alkanes = [(rt, 0.011, 300 + 10 * n) for n, rt in zip(CARBONS, ALKANE_TIMES, strict=True)]
    others = [(1.3, 0.015, 60_000, 6), (4.3, 0.011, 12), (8.7, 0.011, 20)]
    write_trace(folder / "simulated-ladder-trace.csv", time, alkanes + others, 1)
    with (EXAMPLES / "apple-spirit.csv").open(encoding="utf-8", newline="") as file:
        indices = [float(row["ri"]) for row in csv.DictReader(file)]
    times = np.interp(indices, 100 * CARBONS, ALKANE_TIMES)
    spirit = [(rt, 0.011, area) for rt, area in zip(times, SPIRIT_AREAS, strict=True)]
    write_trace(folder / "simulated-spirit-trace.csv", time, spirit, 2)


def write_isothermal(folder):
    """A test mixture on 90,000 plates, with one close pair and one tailing peak."""
    mixture = [(3.2, 120, 0.1), (4.4, 100, 1.6), (5.9, 130, 0.1), (5.99, 110, 0.1), (8.1, 140, 0.1)]
    peaks = [(rt, rt / 300, area, tail) for rt, area, tail in mixture]
    write_trace(folder / "simulated-isothermal.csv", np.arange(2, 9, 0.0025), peaks, 3, bleed=0)


def write_series(folder):
    """30 m with H = 0.02 + 3.6/u + 0.0045 u (best at 28.3 cm/s), and an overload at 17 ug."""
    scatter = np.random.RandomState(4)
    rows = []
    for u in (10, 15, 20, 30, 40, 55, 70):
        rt = 3000 / u / 60 * 5
        plates = 30_000 / (0.02 + 3.6 / u + 0.0045 * u) * scatter.normal(1, 0.015)
        rows.append((f"u{u}", u, "dodecane", f"{rt:.3f}", f"{rt * (5.545 / plates) ** 0.5:.5f}"))
    write_table(
        folder / "simulated-velocities.csv", ["run", "velocity", "name", "rt", "width"], rows
    )
    rows = []
    for dose in (1, 2, 5, 10, 15, 20, 30, 45, 60):
        excess = max(dose - 17, 0)
        width = 0.08 * (1 + excess / 90)
        height = 400 * (dose - 0.7 * excess) * width / 0.08 * scatter.normal(1, 0.015)
        asymmetry = (1 - 0.012 * excess) * scatter.normal(1, 0.015)
        rows.append(
            (f"d{dose}", dose, "decane", 6.4, f"{height:.0f}", f"{width:.4f}", f"{asymmetry:.3f}")
        )
    header = ["run", "dose_ug", "name", "rt", "height", "width", "asymmetry"]
    write_table(folder / "simulated-overload.csv", header, rows)


if __name__ == "__main__":
    target = Path(sys.argv[1]) if sys.argv[1:] else EXAMPLES
    for write in (write_programmed, write_isothermal, write_series):
        write(target)
