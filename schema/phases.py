"""Finding the stationary phase that a name stands for."""

import difflib
import re
from collections.abc import Iterable
from typing import NamedTuple

from ..core.errors import DataError
from .bank_file import BankFile

UNSTATED_PHASE = "non-polar"
UNSTATED_POLAR_PHASE = "wax"

# What makers append to a phase's name without changing its selectivity.
_GRADE = re.compile(r"(ms|ui|ht|sil|plus|cb|inert|ultrainert|column|capillary|phase)+$")


class Phase(NamedTuple):
    phase_id: int
    name: str
    family: str
    nonpolar: bool


def phase_key(name: str) -> str:
    """As the SQL macro of the same name.

    >>> phase_key("HP-5 MS")
    'hp5ms'
    """
    return re.sub(r"[\W_]", "", name.lower())


class Phases:
    """The bank's phases by alias."""

    def __init__(self, bank: BankFile) -> None:
        with bank.read() as con:
            rows = con.execute(
                "SELECT alias_key, alias, phase_id, name, family, nonpolar FROM phase_alias"
                " JOIN phase USING (phase_id) JOIN family USING (family) ORDER BY alias_key"
            ).fetchall()
        self.aliases: dict[str, str] = {row[0]: row[1] for row in rows}
        self._phases = {row[0]: Phase(*row[2:]) for row in rows}

    def get(self, name: str) -> Phase | None:
        key = phase_key(name)
        return self._phases.get(key) or self._phases.get(_GRADE.sub("", key))

    def unknown(self, name: str, file: str | None = None, row: int | None = None) -> DataError:
        near = difflib.get_close_matches(phase_key(name), self.aliases, n=3)
        hint = f"; did you mean {', '.join(self.aliases[key] for key in near)}?" if near else ""
        return DataError(
            f"unknown phase {name!r}{hint}",
            file=file,
            row=row,
            remedy=f'To add it: chrombank phases add "{name}" --like DB-5 (or another phase).',
        )


def find_phases(bank: BankFile, names: Iterable[str]) -> dict[str, Phase]:
    """The phase behind each name. An unknown one is an error that suggests near names."""
    phases, found = Phases(bank), {}
    for name in names:
        if (phase := phases.get(name)) is None:
            raise phases.unknown(name)
        found[name] = phase
    return found
