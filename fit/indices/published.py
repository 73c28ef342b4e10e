"""Seeding the published curves of index against temperature."""

import polars as pl

from ...core.errors import DataError
from ...schema.bank_file import BankFile
from ...schema.phases import find_phases
from ...schema.queries import insert_frame
from ...seeds import SEEDS

_SEED = SEEDS / "temperature-fits.csv"


def seed_temperature_fits(bank: BankFile, batch_id: int, source_id: int) -> None:
    """Store Pavlovskii's fits. Their compounds and phase must be in the bank."""
    fits = pl.read_csv(_SEED)
    with bank.write() as con:
        compound_ids = bank.compound_ids(fits["name"].to_list())
        if None in compound_ids:
            name = fits["name"][compound_ids.index(None)]
            raise DataError(f"the bank has no compound {name!r}", file=_SEED)
        phases = find_phases(bank, fits["phase"].unique())
        rows = fits.drop("name", "phase").with_columns(
            compound_id=pl.Series(compound_ids),
            phase_id=pl.Series([phases[name].phase_id for name in fits["phase"]]),
            source_id=source_id,
            batch_id=batch_id,
        )
        insert_frame(con, "temperature_fit", rows)
