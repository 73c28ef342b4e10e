"""Coefficients that each chemical class has one of, named as ``a_m[ester]``."""

from collections.abc import Sequence

import numpy as np

from ..core.arrays import Floats
from ..core.correlation import Correlation

ALKANES = "n-alkane"


def class_term(term: str, name: str) -> str:
    return f"{term}[{name}]"


def by_class(correlation: Correlation, term: str) -> dict[str, float]:
    """One coefficient of every class.

    >>> by_class(Correlation("", "", {"mean[ester]": 12.9, "sd[ester]": 1.1}), "mean")
    {'ester': 12.9}
    """
    start = f"{term}["
    return {
        key[len(start) : -1]: value
        for key, value in correlation.coefficients.items()
        if key.startswith(start)
    }


def class_values(correlation: Correlation, term: str, classes: Sequence[str]) -> Floats:
    """The coefficient of each of ``classes``; for one that has none, the mean of the rest."""
    known = by_class(correlation, term)
    usual = float(np.mean(_beside_alkanes(known)))
    return np.array([known.get(name, usual) for name in classes], dtype=np.float64)


def class_scatter(correlation: Correlation, term: str, classes: Sequence[str]) -> Floats:
    """The scatter of a new member about `class_values`."""
    known = by_class(correlation, "sd")
    between = np.std(_beside_alkanes(by_class(correlation, term)))
    unknown = float(np.hypot(between, np.mean(_beside_alkanes(known))))
    return np.array([known.get(name, unknown) for name in classes], dtype=np.float64)


def _beside_alkanes(values: dict[str, float]) -> list[float]:
    return [value for name, value in values.items() if name != ALKANES]
