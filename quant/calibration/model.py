"""What kind of curve to fit, and how sure its intervals and limits are to be."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ...core.errors import UsageError


@dataclass(frozen=True)
class CurveModel:
    """``weights`` is ``"1/x"``, ``"1/x2"``, a column's name, or numbers: one a row or a level.

    ``alpha`` is the risk of error of intervals and limits. At the LOQ the interval's half-width
    is ``1/k`` of the amount.
    """

    degree: int = 1
    through_origin: bool = False
    weights: str | Sequence[float] | None = None
    level_means: bool = False
    alpha: float = 0.05
    k: float = 3.0

    def __post_init__(self) -> None:
        if self.degree not in (1, 2):
            raise UsageError(f"--degree must be 1 or 2, not {self.degree}")
        if not 1e-9 <= self.alpha < 0.5:
            raise UsageError(
                f"--alpha must lie between 0 and 0.5, not {self.alpha:g}",
                remedy="It is the risk of error: 0.05 gives 95% intervals.",
            )
        if not (math.isfinite(self.k) and self.k > 1):
            raise UsageError(f"--k must be above 1, not {self.k:g}")

    def refuse_with_saved(self) -> None:
        """A saved calibration has its form already."""
        if not self.is_plain:
            raise UsageError("a saved calibration keeps its degree, origin and weights")

    @property
    def powers(self) -> tuple[int, ...]:
        """The powers of the amount that are fitted."""
        return tuple(range(int(self.through_origin), self.degree + 1))

    @property
    def is_plain(self) -> bool:
        """Whether this is the unweighted straight line with an intercept."""
        return self.powers == (0, 1) and self.weights is None and not self.level_means
