"""The choices that an estimate offers."""

import math
from dataclasses import dataclass
from typing import Literal, get_args

from ...core.errors import UsageError

Rule = Literal["classes", "older"]
KcKind = Literal["shares", "areas", "reference"]
DetectorRoute = Literal["best", "reconstruction", "regression"]


@dataclass(frozen=True)
class PartitionOptions:
    """How the two layers' areas become Δ. `estimate_peaks` describes each field."""

    kc: KcKind = "shares"
    kc_reference: str | None = None
    alkane_line: tuple[float, float] | None = None
    fit_alkanes: bool = False

    def __post_init__(self) -> None:
        check_choice("--kc", self.kc, KcKind)
        if self.kc == "reference" and not self.kc_reference:
            raise UsageError(
                "--kc reference needs the peak to refer to",
                remedy="Add --kc-reference PEAK, or PEAK=KC if its constant is not in the bank.",
            )
        if self.kc == "areas" and self.kc_reference:
            raise UsageError("--kc areas and --kc-reference are two kinds of Kc; give one")
        if self.alkane_line is None:
            return
        if self.fit_alkanes:
            raise UsageError("--alkane-line and --fit-alkanes both set the line; give one")
        if not all(map(math.isfinite, self.alkane_line)) or self.alkane_line[1] <= 0:
            raise UsageError(
                "--alkane-line needs a finite intercept and a slope above 0",
                remedy="For lg Kc = 0.126 + 0.000881·I, give --alkane-line 0.126 0.000881.",
            )


def check_choice(flag: str, value: str, choices: object) -> None:
    if value not in get_args(choices):
        raise UsageError(f"{flag} is one of {', '.join(get_args(choices))}, not {value!r}")
