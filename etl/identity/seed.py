"""The compounds of a new bank: the papers', the n-alkanes and the handbook's."""

import polars as pl

from ...core.journal import progress
from ...schema.bank_file import BankFile
from ...schema.queries import insert_frame
from ...seeds import SEEDS
from ..loading.provenance import add_source
from . import catalogue, handbook
from .resolve import resolve_compounds

REDUCED_PRESSURE = "probably at reduced pressure"
"""The note that keeps a boiling point out of the consensus, in `fit/sql/properties.sql`."""

_LONGEST_ALKANE = 44
_LONGEST_COMPARED = 20  # larger molecules, unless they are hydrocarbon chains, count as this
_SHORTEST_COMPARED = 6
_SHORTFALL_K = 80  # the most branched peroxides and orthoesters fall short by up to 77 K


def seed_compounds(bank: BankFile, batch_id: int) -> None:
    """Add them all, with each of the handbook's measured boiling points as an observation."""
    papers, usual = (catalogue.read_curated(SEEDS / f) for f in ("compounds.csv", "names.csv"))
    usual = usual.filter(pl.any_horizontal(pl.col("cas", "structure_of").is_not_null()))
    alkanes = pl.DataFrame({"smiles": ["C" * n for n in range(1, _LONGEST_ALKANE + 1)]})
    named = pl.concat(
        [papers.drop_nulls("cas").select("name"), usual.select("name"), alkanes], how="diagonal"
    )
    with bank.write() as con, progress("Adding the handbook's compounds", 2) as advance:
        resolve_compounds(bank, named, batch_id)
        advance(1)
        sources = {
            c.name: add_source(bank, c.name, f"{c.citation}; {handbook.READ_FROM}")
            for c in handbook.COMPILATIONS
        }
        observations = resolve_compounds(bank, _boiling_points(), batch_id).select(
            "compound_id",
            "tb_k",
            "note",
            source_id=pl.col("source").replace_strict(sources),
            batch_id=pl.lit(batch_id),
            n=pl.lit(1),
            basis=pl.lit("measured"),
        )
        insert_frame(con, "boiling_point", observations.unique(maintain_order=True))
        advance(1)


def _boiling_points() -> pl.DataFrame:
    """Those of the compounds that have a structure, with a ``note`` on the impossibly low ones.

    Without fluorine, silicon or boron, a compound boils about as high as the n-alkane with as
    many atoms other than hydrogen, or higher.
    """
    points = handbook.read_boiling_points()
    entries = catalogue.entries_by(pl.col("cas"), points["cas"])
    drawn = pl.DataFrame([(e.cas, e.smiles) for e in entries], ["cas", "drawn"], orient="row")
    count = pl.col("drawn").str.count_matches(r"Cl|Br|[CNOPSIcnops]")
    chain = pl.col("drawn").str.contains(r"^[C()=/\\]+$")
    atoms = count.clip(0, pl.when(chain).then(_LONGEST_ALKANE).otherwise(_LONGEST_COMPARED))
    points = points.join(drawn, on="cas", maintain_order="left").with_columns(atoms=atoms)
    alkanes = points.filter(pl.col("drawn").str.contains(rf"^C{{1,{_LONGEST_ALKANE}}}$"))
    floors = alkanes.group_by("atoms").agg(floor=pl.col("tb_k").max() - _SHORTFALL_K)
    comparable = ~pl.col("drawn").str.contains(r"F|Si|B[^r]|B$")
    low = comparable & (pl.col("atoms") >= _SHORTEST_COMPARED) & (pl.col("tb_k") < pl.col("floor"))
    return points.join(floors, on="atoms", how="left", maintain_order="left").select(
        "cas", "source", "tb_k", note=pl.when(low).then(pl.lit(REDUCED_PRESSURE))
    )
