"""The compounds of a new bank: the papers', the n-alkanes and the handbook's."""

import polars as pl

from ...core.journal import progress
from ...schema.bank_file import BankFile
from ...schema.queries import insert_frame
from ...seeds import SEEDS
from ..loading.provenance import add_source
from . import catalogue, handbook
from .resolve import resolve_compounds

_LONGEST_ALKANE = 44


def seed_compounds(bank: BankFile, batch_id: int) -> None:
    """Add them all, with each of the handbook's measured boiling points as an observation."""
    papers = catalogue.read_curated(SEEDS / "compounds.csv").select("name")
    alkanes = pl.DataFrame({"smiles": ["C" * n for n in range(1, _LONGEST_ALKANE + 1)]})
    points = handbook.read_boiling_points()
    drawn = [entry.cas for entry in catalogue.entries_by(pl.col("cas"), points["cas"])]
    points = points.filter(pl.col("cas").is_in(drawn))
    with bank.write() as con, progress("Adding the handbook's compounds", 2) as advance:
        resolve_compounds(bank, pl.concat([papers, alkanes], how="diagonal"), batch_id)
        advance(1)
        points = resolve_compounds(bank, points, batch_id)
        sources = {
            c.name: add_source(bank, c.name, f"{c.citation}; {handbook.READ_FROM}", c.licence)
            for c in handbook.COMPILATIONS
        }
        observations = points.select(
            "compound_id",
            "tb_k",
            source_id=pl.col("source").replace_strict(sources),
            batch_id=pl.lit(batch_id),
            n=pl.lit(1),
            basis=pl.lit("measured"),
        )
        insert_frame(con, "boiling_point", observations.unique(maintain_order=True))
        advance(1)
