"""One made-up run of three Gaussian peaks, whose areas follow from their heights and widths."""

import math
from typing import NamedTuple

import numpy as np


class Peak(NamedTuple):
    rt: float
    height: float
    width: float
    name: str

    @property
    def area(self):
        """In signal times seconds."""
        return self.height * self.width * 60 * math.sqrt(math.pi / (4 * math.log(2)))

    @property
    def share(self):
        return 100 * self.area / sum(peak.area for peak in PEAKS)


PEAKS = [
    Peak(1.25, 400.0, 0.05, "hexanal"),
    Peak(2.5, 2500.0, 0.06, "1,8-cineole"),
    Peak(3.875, 120.0, 0.08, "linalool"),
]
TOTAL = sum(peak.area for peak in PEAKS)
NUMBERED = list(enumerate(PEAKS, 1))
STEP_S = 0.25
TIME = np.arange(1201) * STEP_S / 60
SIGNAL = np.round(
    10
    + np.random.default_rng(1).normal(0, 0.05, len(TIME))
    + sum(p.height * 2 ** (-4 * ((TIME - p.rt) / p.width) ** 2) for p in PEAKS),
    3,
)
POINTS = list(zip(TIME, SIGNAL, strict=True))
BAR = "=" * 69


def text(lines, encoding="utf-8"):
    return "".join(f"{line}\r\n" for line in lines).encode(encoding)


def commas(line):
    return line.replace(".", ",")


def write_files(folder, files):
    """The path of the first of the files."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        (folder / name).write_bytes(data)
    return folder / next(iter(files))
