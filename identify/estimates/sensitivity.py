"""From K_r to the two sensitivity indices, and from those to J_M and J_T."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from ...core.arrays import Floats, Mask
from ...core.correlation import Correlation
from ...fit.coefficients import detector_lines_of
from ...fit.equations import detectors
from ...fit.equations.alkanes import hydrocarbon_boiling_index, other_boiling_index
from ...fit.versions import load_correlation
from ...schema.bank_file import BankFile
from .columns import first_known


@dataclass(frozen=True)
class Sensitivity:
    """The correlations of the two-detector method."""

    lines: Correlation
    rule: Correlation
    hydrocarbons: Correlation
    others: Correlation

    @classmethod
    def load(cls, bank: BankFile) -> Self:
        names = ("detector_lines", "sensitivity_rule", "jt_hydrocarbon", "jt_other")
        return cls(*(load_correlation(bank, name) for name in names))

    def indices(
        self, j: Floats, k_ratio: Floats, j_tcd: Floats, j_fid: Floats
    ) -> tuple[Floats, Floats]:
        """``J_tcd`` and ``J_fid``: as given, one from the other and K_r, or reconstructed."""
        lines = detector_lines_of(self.lines)
        j_fid = first_known(j_fid, detectors.fid_index(j_tcd, k_ratio, *lines))
        j_fid = first_known(j_fid, detectors.reconstructed_fid_index(j, k_ratio, *lines))
        return first_known(j_tcd, detectors.tcd_index(j_fid, k_ratio, *lines)), j_fid

    def is_hydrocarbon(self, k_ratio: Floats, j_tcd: Floats, j_fid: Floats) -> Mask:
        """By K_r; without one, by a ``J_fid`` that does not fall far short of ``J_tcd``."""
        alike = np.round(j_fid - j_tcd, 9) >= -self.rule["difference_limit"]
        return np.where(np.isnan(k_ratio), alike, k_ratio >= self.rule["hydrocarbon_k_ratio"])

    def mass_index(self, j_tcd: Floats, j_fid: Floats) -> Floats:
        return detectors.mass_index(j_tcd, j_fid, self.rule["difference_limit"])

    def boiling_index(self, j: Floats, j_m: Floats, hydrocarbon: Mask) -> Floats:
        terms = (self.others[term] for term in ("index", "mass", "constant"))
        lowered = hydrocarbon_boiling_index(j, j_m, self.hydrocarbons["factor"])
        return np.where(hydrocarbon, lowered, other_boiling_index(j, j_m, *terms))
