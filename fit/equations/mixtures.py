"""A peak that holds several substances (Arutyunov et al. 2005)."""

import numpy as np

from ...core.arrays import Floats


def value_of_sum(values: Floats, share_tcd: Floats, share_fid: Floats) -> float:
    """K_r, mass or boiling point (K) of a shared peak, from its members'.

    ``X = sqrt(sum(t X) / sum(t) * sum(f X) / sum(f))``: the geometric mean of the means that are
    weighted by the shares on the TCD and on the FID.

    >>> k_ratio = np.array([1.07, 0.88])  # methylcyclopentane and 2,2,4-trimethylpentane
    >>> round(value_of_sum(k_ratio, np.array([0.05, 0.06]), np.array([0.07, 0.06])), 2)
    0.97
    """
    return float(np.sqrt(np.average(values, weights=share_tcd) * np.average(values, 0, share_fid)))


def value_of_member(total: float, others: Floats, share_tcd: Floats, share_fid: Floats) -> float:
    """`value_of_sum`, solved for the first member. ``others`` are the values of the rest.

    It is NaN where the rest alone exceed the sum.

    >>> tcd, fid = np.array([0.14, 0.08]), np.array([0.18, 0.07])
    >>> round(value_of_member(71.7, np.array([74.12]), tcd, fid))  # cyclopentane, g/mol
    71
    """
    tcd, fid = share_tcd / share_tcd.sum(), share_fid / share_fid.sum()
    by_tcd, by_fid = tcd[1:] @ others / tcd[0], fid[1:] @ others / fid[0]
    root = np.sqrt((by_tcd - by_fid) ** 2 + 4 * total**2 / (tcd[0] * fid[0]))
    value = float(root - by_tcd - by_fid) / 2
    return value if value > 0 else np.nan
