"""Write the simulated GPC trace and standards of seeds/examples. Nothing in them was measured.

python scripts/simulate_gpc.py [FOLDER]

The polymer is log-normal, with Mn 80,000 and Mw 200,000 g/mol. A solvent peak follows it.
"""

import sys
from pathlib import Path

import numpy as np
from numpy.polynomial import Polynomial
from simulate_traces import EXAMPLES, write_table

LG_MASS = Polynomial([15.0, -1.1, 0.04, -0.0008])
MN, MW = 80_000, 200_000
STANDARDS = [580, 1300, 4900, 13_000, 50_000, 130_000, 480_000, 1_300_000, 3_200_000, 7_500_000]


def main(folder):
    random = np.random.RandomState(8)
    time = np.arange(0, 28.01, 0.025)
    centre, spread = np.log10(MN * MW) / 2, np.sqrt(np.log(MW / MN)) / np.log(10)
    polymer = np.exp(-(((LG_MASS(time) - centre) / spread) ** 2) / 2) * -LG_MASS.deriv()(time)
    solvent = np.exp(-(((time - 24.5) / 0.15) ** 2) / 2)
    signal = 2 + 0.01 * time + 100 * polymer + 25 * solvent + random.normal(0, 0.01, len(time))
    rows = ((f"{t:.3f}", f"{value:.3f}") for t, value in zip(time, signal, strict=True))
    write_table(folder / "simulated-gpc.csv", ["Time (min)", "Signal (mV)"], rows)
    times = np.interp(np.log10(STANDARDS), LG_MASS(time[::-1]), time[::-1])
    times += random.normal(0, 0.01, len(times))
    rows = ((f"{t:.3f}", mass) for t, mass in zip(times, STANDARDS, strict=True))
    write_table(folder / "simulated-gpc-standards.csv", ["Time (min)", "Mp (g/mol)"], rows)


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else EXAMPLES)
