"""The compounds and phases that a question about temperature is about."""

from collections.abc import Sequence
from typing import NamedTuple

import polars as pl

from ...core.errors import DataError
from ...schema.bank_file import BankFile
from ...schema.phases import find_phases
from ...schema.queries import sql_file

Names = str | Sequence[str]


class Selection(NamedTuple):
    compound_ids: list[int] | None
    """None for every compound."""
    pairs: pl.DataFrame
    """compound_id, name, rings, phase_id, phase, family and nonpolar, in the order asked."""

    def label(self, rows: pl.DataFrame) -> pl.DataFrame:
        """Those of the rows that are selected, with the columns of `pairs`."""
        return self.pairs.join(rows, on=("compound_id", "phase_id"), maintain_order="left_right")


def select(bank: BankFile, names: Names, phase: str | None) -> Selection:
    """The named compounds, or all, on each phase of ``phase``'s family where they have data.

    A compound without a single isothermal index there is an error.
    """
    names = [names] if isinstance(names, str) else list(names)
    family = None if phase is None else find_phases(bank, [phase])[phase].family
    pairs = bank.frame(sql_file(__file__, "isothermal_pairs"), family=family)
    if not names:
        return Selection(None, pairs)
    compound_ids = []
    for name, compound_id in zip(names, bank.compound_ids(names), strict=True):
        if compound_id is None:
            raise DataError(
                f"the bank has no compound {name!r}",
                remedy="`chrombank lookup` suggests near names.",
            )
        if compound_id not in pairs["compound_id"]:
            raise DataError(
                f"{name} has no index at a stated temperature{f' on {phase}' if phase else ''}",
                remedy="Import a table with the columns name, phase, temperature_c and ri.",
            )
        compound_ids.append(compound_id)
    asked = pl.DataFrame({"compound_id": compound_ids}).unique(maintain_order=True)
    return Selection(compound_ids, asked.join(pairs, on="compound_id", maintain_order="left_right"))
