"""What was asked of a GPC run, checked once."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import isfinite

from ...core.errors import UsageError
from ...core.journal import warn
from ...etl.tables.options import TableOptions
from ...etl.tables.sources import Source
from .equations import MarkHouwink

Span = tuple[float, float]

AVERAGES = ("mn", "mw", "mz", "mz1", "mv", "mp", "dispersity", "intrinsic_viscosity")
MAX_DEGREE = 9

_ALSO_CALLED = {"mz+1": "mz1", "pdi": "dispersity", "đ": "dispersity", "iv": "intrinsic_viscosity"}
_LARGEST_K_DL_G = 5e-3
_USUAL_FLOW_ERROR = 0.05


@dataclass(frozen=True, eq=False)
class CalibrationRequest:
    """Where the calibration comes from, and what its polynomial stands for."""

    coefficients: Sequence[float] | None
    standards: Source | None
    standards_table: TableOptions | None
    saved: str | None
    degree: int | None
    span: Span | None
    universal: bool
    standard: MarkHouwink | None
    sample: MarkHouwink | None
    flow: float | None

    def __post_init__(self) -> None:
        if self.sources > 1:
            raise UsageError("give one of --coefficients, --standards and --calibration")
        if self.degree is not None and self.standards is None:
            raise UsageError("--degree needs --standards FILE")
        if self.degree is not None and self.degree not in range(1, MAX_DEGREE + 1):
            raise UsageError(f"--degree takes 1 to {MAX_DEGREE}")
        if self.coefficients is not None and not (
            len(self.coefficients) > 1 and all(map(isfinite, self.coefficients))
        ):
            raise UsageError("--coefficients takes two or more numbers, the constant first")
        if (self.universal or self.span) and not self.sources:
            raise UsageError("--universal and --calibrated-range need a calibration")

    @property
    def sources(self) -> int:
        return sum(given is not None for given in (self.coefficients, self.standards, self.saved))


@dataclass(frozen=True)
class RegionRequest:
    """The baseline and limits. What is not given is looked for."""

    baseline: Span | None
    levels: Span | None
    limits: Sequence[Span]
    split: bool

    def __post_init__(self) -> None:
        if self.levels and not self.baseline:
            raise UsageError("--baseline-levels needs --baseline FROM TO")
        if self.levels and self.baseline and self.baseline[0] > self.baseline[1]:
            object.__setattr__(self, "levels", self.levels[::-1])
        object.__setattr__(self, "baseline", span_of(self.baseline, "baseline"))


def positive(value: float | None, flag: str) -> float | None:
    if value is not None and not (isfinite(value) and value > 0):
        raise UsageError(f"--{flag} takes a number above zero, not {value:g}")
    return value


def pair_of(values: Sequence[float] | None, flag: str) -> Span | None:
    if values is None:
        return None
    if len(values) != 2 or not all(map(isfinite, values)):
        raise UsageError(f"--{flag} takes two finite numbers")
    return float(values[0]), float(values[1])


def span_of(values: Sequence[float] | None, flag: str) -> Span | None:
    """Two different positions, in either order."""
    pair = pair_of(values, flag)
    if pair and pair[0] == pair[1]:
        raise UsageError(f"--{flag} takes two different positions")
    return pair and (min(pair), max(pair))


def limits_of(limits: Span | Sequence[Span] | None) -> list[Span]:
    """One pair or several, in order of elution."""
    numbers = [v for item in limits or () for v in (item if isinstance(item, Sequence) else [item])]
    given = (span_of(numbers[at : at + 2], "limits") for at in range(0, len(numbers), 2))
    spans = sorted(filter(None, given))
    if any(first[1] > second[0] for first, second in pairwise(spans)):
        raise UsageError("two --limits overlap, so some mass would count twice")
    return spans


def mark_houwink_of(values: Sequence[float] | None, flag: str) -> MarkHouwink | None:
    if not (given := pair_of(values, flag)):
        return None
    pair = MarkHouwink(*given)
    if not (0 < pair.k < 1 and 0.1 <= pair.alpha <= 2):
        raise UsageError(f"--{flag} takes K in dL/g, then α from 0.1 to 2, such as 1.9e-4 0.725")
    if pair.k > _LARGEST_K_DL_G:
        warn(f"K of --{flag} is large for dL/g. If {pair.k:g} is in mL/g, divide it by 100.")
    return pair


def marker_ratio(flow_marker: Sequence[float] | None) -> float:
    """What the volumes are multiplied by: where the marker was expected over where it was found."""
    expected, found = pair_of(flow_marker, "flow-marker") or (1, 1)
    if not 0 < expected / 2 < found < expected * 2:
        raise UsageError("--flow-marker takes the marker's expected and found volume, in one unit")
    if abs(expected / found - 1) > _USUAL_FLOW_ERROR:
        warn(f"The flow marker moves the volumes by {expected / found - 1:+.1%}. Check the pump.")
    return expected / found


def compared(given: Mapping[str, float] | None) -> dict[str, float]:
    """The user's own averages, under the names of our columns."""
    named = {}
    for name, value in (given or {}).items():
        column = _ALSO_CALLED.get(name.lower(), name.lower())
        if column not in AVERAGES:
            raise UsageError(
                f"--compare does not know {name!r}",
                remedy=f"Give NAME=VALUE with one of {', '.join(AVERAGES)}.",
            )
        positive(value, "compare")
        named[column] = float(value)
    return named
