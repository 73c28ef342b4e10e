"""Listing and adding stationary phases."""

from collections.abc import Sequence

import polars as pl

from ..core.errors import DataError, UsageError
from ..schema.bank_file import BankFile
from ..schema.phases import Phases, find_phases, phase_key
from ..schema.queries import registered, sql_file


def list_phases(bank: BankFile) -> pl.DataFrame:
    """Each phase with its family, its count of measured indices and its other names."""
    return bank.frame(sql_file(__file__, "list_phases"))


def add_phase(
    bank: BankFile, name: str, *, like: str | None = None, family: str | None = None
) -> None:
    """Add a phase to the family of the phase that it is ``like``, or to a ``family`` by name.

    A family that is new holds values apart from all others.
    """
    if (like is None) == (family is None):
        raise UsageError("say where the phase belongs with one of --like and --family")
    if not phase_key(name) or (family is not None and not phase_key(family)):
        raise UsageError("a name needs a letter or a digit")
    with bank.write():
        phases = Phases(bank)
        if phase_key(name) in phases.aliases and (known := phases.get(name)):
            raise DataError(f"{name!r} is already known: {known.name}, of family {known.family}")
        kin = family if like is None else find_phases(bank, [like])[like].family
        store_phases(bank, [(name.strip(), str(kin).strip().lower(), [])])


def store_phases(bank: BankFile, phases: Sequence[tuple[str, str, list[str]]]) -> None:
    """Insert new phases, each given as name, family and aliases."""
    rows = pl.DataFrame(
        [
            (name, family, alias, phase_key(alias))
            for name, family, aliases in phases
            for alias in (name, *aliases)
        ],
        ["name", "family", "alias", "alias_key"],
        orient="row",
    )
    with bank.write() as con, registered(con, new_phases=rows):
        con.execute(sql_file(__file__, "store_phases"))
