"""The phases of records."""

import polars as pl

from ...schema.bank_file import BankFile
from ...schema.phases import Phases
from ..phases import store_phases


def with_phase_ids(bank: BankFile, records: pl.DataFrame) -> pl.DataFrame:
    """Adds ``phase_id`` and ``phase_polar_id``. An unknown phase makes its row a bad one.

    A row that states its phase's family, as an export does, brings the phase along.
    """
    phases = Phases(bank)
    described = records.select("phase", "family").drop_nulls().unique("phase", maintain_order=True)
    new: list[tuple[str, str, list[str]]] = [
        (name, family, []) for name, family in described.iter_rows() if not phases.get(name)
    ]
    if new:
        store_phases(bank, new)
        phases = Phases(bank)
    for index, column in (("ri", "phase"), ("ri_polar", "phase_polar")):
        found = {name: phases.get(name) for name in records[column].drop_nulls().unique()}
        ids = {name: phase.phase_id for name, phase in found.items() if phase}
        unknown = {name: str(phases.unknown(name)) for name in found if name not in ids}
        problem = pl.when(pl.col(index).is_not_null(), pl.col("skipped").is_null()).then(
            pl.col(column).replace_strict(unknown, default=None, return_dtype=pl.String)
        )
        records = records.with_columns(
            pl.col(column)
            .replace_strict(ids, default=None, return_dtype=pl.Int64)
            .alias(f"{column}_id"),
            problem=pl.coalesce("problem", problem),
        ).drop(column)
    return records
