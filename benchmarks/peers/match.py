"""matchms: each pair of a peak and a reference within 10 units, written as CSV."""

import csv
import sys

import numpy as np
from matchms import Spectrum, calculate_scores
from matchms.similarity import MetadataMatch


def spectra(path):
    with open(path, encoding="utf-8") as file:  # noqa: PTH123
        indices = [float(row["ri"]) for row in csv.DictReader(file)]
    none = np.array([], float)
    return [Spectrum(none, none, {"retention_index": ri}, False) for ri in indices]


references, peaks, output = sys.argv[1:]
match = MetadataMatch("retention_index", "difference", tolerance=10)
scores = calculate_scores(spectra(references), spectra(peaks), match, array_type="sparse").scores
pairs = np.column_stack([scores.col, scores.row])
np.savetxt(output, pairs, "%d", ",", header="peak,reference", comments="")
