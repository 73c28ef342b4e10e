import polars as pl
import pytest

from chrombank.etl.identity.resolve import resolve_compounds
from chrombank.etl.loading.provenance import start_batch


@pytest.fixture
def resolve(empty_bank):
    """``resolve("limonene", {"cas": "64-17-5"})`` as one batch: a dict a row, with its compound."""

    def resolve_rows(*rows):
        given = [{"name": row} if isinstance(row, str) else row for row in rows]
        with empty_bank.write():
            batch_id = start_batch(empty_bank, "test", "import")
            found = resolve_compounds(empty_bank, pl.DataFrame(given), batch_id)
            compounds = empty_bank.frame("FROM compounds")
        found = found.select("compound_id", "outcome", "reason")
        return found.join(compounds, on="compound_id", how="left", maintain_order="left").to_dicts()

    return resolve_rows
