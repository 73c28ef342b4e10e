"""One call of `quantify_peaks`, checked and sorted by who needs what."""

from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from ..core.errors import UsageError
from ..schema.bank_file import BankFile
from .calibration.model import CurveModel
from .calibration.points import Reading
from .exclusion import Exclusion
from .naming import Naming


@dataclass(frozen=True, eq=False)
class Request:
    method: str
    bank: BankFile | None
    reading: Reading
    naming: Naming
    exclusion: Exclusion
    model: CurveModel
    area_rsd: float
    standards: pl.DataFrame | None
    calibration: str | None
    to_unit: str | None
    detector_standards: Sequence[str]

    def needed_bank(self) -> BankFile:
        if self.bank is None:
            raise UsageError(f"the method {self.method} needs a bank for this: pass bank=Bank()")
        return self.bank
