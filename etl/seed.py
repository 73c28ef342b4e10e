"""What a new bank starts with."""

import polars as pl

from ..core.journal import aside
from ..fit.consensus import DEFINITION
from ..fit.indices.published import seed_temperature_fits
from ..fit.refresh import refresh
from ..fit.versions import read_seed, save_correlation
from ..schema.bank_file import BankFile
from ..schema.queries import insert_frame, sql_file
from ..seeds import SEEDS
from .identity.seed import seed_compounds
from .loading.load import load_records
from .loading.provenance import add_source, start_batch
from .loading.records import SCHEMA, as_records
from .phases import store_phases


def seed_bank(bank: BankFile, *, empty: bool) -> None:
    """Phases and correlations; unless ``empty``, also the handbook and the publications' values."""
    with bank.write() as con, aside():
        insert_frame(con, "family", pl.read_csv(SEEDS / "families.csv"))
        phases = pl.read_csv(SEEDS / "phases.csv").iter_rows()
        store_phases(
            bank, [(p, f, aliases.split("|") if aliases else []) for p, f, aliases in phases]
        )
        for path in sorted((SEEDS / "correlations").glob("*.csv")):
            save_correlation(bank, read_seed(path))
        if not empty:
            _seed_values(bank)
            refresh(bank)


def _seed_values(bank: BankFile) -> None:
    batch_id = start_batch(bank, "handbook", "seed")
    seed_compounds(bank, batch_id)
    sources = {
        name: add_source(bank, name, citation)
        for name, citation in pl.read_csv(SEEDS / "sources.csv").iter_rows()
    }
    tables = [
        pl.read_csv(path, schema_overrides=SCHEMA | {"tb_c": pl.Float64})
        for path in sorted((SEEDS / "observations").glob("*.csv"))
    ]
    tables.append(bank.frame(sql_file(__file__, "alkane_indices")))
    records = pl.concat(as_records(table, source=DEFINITION) for table in tables)
    load_records(bank, records, "publications", kind="seed")
    seed_temperature_fits(bank, batch_id, sources["Pavlovskii"])
