"""A TCD and an FID in series, with nitrogen as the carrier (Arutyunov et al. 2005)."""

from typing import NamedTuple

import numpy as np

from ...core.arrays import Floats

_METHANE = 1.0


class Line(NamedTuple):
    """A detector's molar response against the sensitivity index."""

    intercept: float
    slope: float


def relative_k_ratio(area_tcd: Floats, area_fid: Floats, standards_k_ratio: Floats) -> Floats:
    """``K_r = Q_fid / Q_tcd * sqrt(K_r,st1 * K_r,st2)``.

    Each area is already divided by the geometric mean of the two standards' on its detector,
    and ``standards_k_ratio`` is the geometric mean of their K_r.

    >>> round(float(relative_k_ratio(4.022, 3.62, (1.035 * 0.817) ** 0.5)), 3)
    0.828
    """
    return area_fid / area_tcd * standards_k_ratio


def molar_response(j: Floats, intercept: float, slope: float) -> Floats:
    """``1/K = intercept + slope * J``: response per mole against benzene's, for C5 to C15.

    >>> round(float(molar_response(6, 0.43, 0.23)), 2)  # hexane on the FID
    1.81
    """
    return intercept + slope * j


def k_ratio_of(j_tcd: Floats, j_fid: Floats, tcd: Line, fid: Line) -> Floats:
    """``K_r``: the molar response of the FID over that of the TCD.

    >>> round(float(k_ratio_of(6, 6, Line(1.14, 0.30), Line(0.43, 0.23))), 2)  # hexane
    0.62
    """
    return molar_response(j_fid, *fid) / molar_response(j_tcd, *tcd)


def tcd_index(j_fid: Floats, k_ratio: Floats, tcd: Line, fid: Line) -> Floats:
    """`k_ratio_of`, solved for ``J_tcd``.

    >>> round(float(tcd_index(6, 1.81 / 2.94, Line(1.14, 0.30), Line(0.43, 0.23))), 2)
    6.0
    """
    return (molar_response(j_fid, *fid) / k_ratio - tcd.intercept) / tcd.slope


def fid_index(j_tcd: Floats, k_ratio: Floats, tcd: Line, fid: Line) -> Floats:
    """`k_ratio_of`, solved for ``J_fid``.

    >>> round(float(fid_index(6, 1.81 / 2.94, Line(1.14, 0.30), Line(0.43, 0.23))), 2)
    6.0
    """
    return (molar_response(j_tcd, *tcd) * k_ratio - fid.intercept) / fid.slope


def reconstructed_fid_index(j: Floats, k_ratio: Floats, tcd: Line, fid: Line) -> Floats:
    """``J_fid`` from J and K_r. A reconstruction: the paper gives two rules but not its search.

    Neither sensitivity index may exceed J, which sets the upper bound of ``J_fid``. The other
    bound lies one unit below, since one unit above would break that rule. ``J_fid`` is their
    geometric mean, and neither bound is taken below methane's index.

    >>> round(float(reconstructed_fid_index(4.67, 0.47, Line(1.14, 0.30), Line(0.43, 0.23))), 2)
    2.78
    """
    upper = np.maximum(np.minimum(j, fid_index(j, k_ratio, tcd, fid)), _METHANE)
    return np.asarray(np.sqrt(upper * np.maximum(upper - 1, _METHANE)))


def mass_index(j_tcd: Floats, j_fid: Floats, limit: float) -> Floats:
    """``J_M``, to about 0.5, from ``d = J_fid - J_tcd``.

    It is ``J_tcd`` for d below ``-limit``, ``2 J_fid - J_tcd`` above ``limit``, else ``J_fid``.

    >>> float(mass_index(5.42, 2.72, 1)), float(mass_index(7.44, 8.23, 1))
    (5.42, 8.23)
    """
    d = np.round(j_fid - j_tcd, 9)  # so that a printed difference of exactly 1 is exactly 1
    return np.where(d < -limit, j_tcd, np.where(d > limit, 2 * j_fid - j_tcd, j_fid))


def direct_terms(j: Floats, k_ratio: Floats, k_ratio_limit: float) -> Floats:
    """The columns of the direct regressions: 1, J, K_r, and 1 where K_r is below the limit.

    >>> direct_terms(np.array([5.14]), np.array([0.68]), 0.75).tolist()
    [[1.0, 5.14, 0.68, 1.0]]
    """
    return np.column_stack([np.ones(len(j)), j, k_ratio, k_ratio < k_ratio_limit])
