"""hplc-py: the peaks of a trace as CSV. Prints the seconds that finding them took."""

import sys
import time

import pandas as pd
from hplc.quant import Chromatogram

trace, output = sys.argv[1:]
chromatogram = Chromatogram(pd.read_csv(trace))
start = time.perf_counter()
peaks = chromatogram.fit_peaks(approx_peak_width=0.5, prominence=0.02, verbose=False)
print(time.perf_counter() - start)
peaks.to_csv(output)
