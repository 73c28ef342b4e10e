"""One immutable version of a correlation."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Correlation:
    """Coefficients, with how well and where they hold. ``version`` is 0 until it is stored.

    ``form`` names the code that applies them. It equals ``name`` for the bank's own correlations;
    a laboratory's saved calibrations share a form under names of their own.

    >>> Correlation("mass", "mass", {"slope": 14.0, "intercept": 2.0})["slope"]
    14.0
    """

    name: str
    form: str
    coefficients: Mapping[str, float]
    version: int = 0
    intervals: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    """95% confidence interval by coefficient."""
    covariance: Mapping[tuple[str, str], float] = field(default_factory=dict)
    ranges: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    """Lowest and highest fitted value by input variable."""
    settings: Mapping[str, str] = field(default_factory=dict)
    """What is not a number: a unit, a weighting, a compound."""
    n: int | None = None
    r: float | None = None
    rmse: float | None = None
    cv_rmse: float | None = None
    source: str = ""
    data_digest: str | None = None
    """Fingerprint of the fitted data, by which a refit sees that nothing is new."""

    def __getitem__(self, term: str) -> float:
        return self.coefficients[term]
