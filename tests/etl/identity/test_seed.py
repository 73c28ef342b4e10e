import polars as pl

from chrombank.etl.identity import catalogue, handbook
from chrombank.etl.identity.seed import REDUCED_PRESSURE
from chrombank.etl.lookup import lookup_compounds
from chrombank.seeds import SEEDS


def test_curated_names_are_shown_and_their_numbers_are_the_handbooks(default_bank):
    files = [catalogue.read_curated(SEEDS / name) for name in ("compounds.csv", "names.csv")]
    curated = pl.concat(files, how="diagonal")
    known = {*handbook.read_identifiers()["cas"], *handbook.read_crc_names()["cas"], None}
    assert {*curated["cas"], *curated["structure_of"]} <= known
    drawn = curated.filter(pl.any_horizontal(pl.col("cas", "structure_of").is_not_null()))
    found = lookup_compounds(default_bank, drawn["name"].to_list())
    assert found["name"].to_list() == drawn["name"].to_list()
    assert not found["smiles"].has_nulls()


def test_isopropyl_formate_is_the_ester(default_bank):
    row = lookup_compounds(default_bank, ["isopropyl formate"]).row(0, named=True)
    assert (row["cas"], row["smiles"]) == ("625-55-8", "CC(C)OC=O")
    assert abs(row["tb_k"] - 273.15 - 67.5) < 1.5  # Arutyunov et al. 2014


def test_alkanes_have_numbers_and_rising_boiling_points(default_bank):
    found = lookup_compounds(default_bank, ["C" * n for n in range(1, 41)])
    assert not found["cas"].has_nulls()
    assert found["tb_k"].head(26).is_sorted()
    assert found["tb_k"].tail(13).drop_nulls().is_sorted()


def test_the_handbook_is_there_without_its_estimates(default_bank):
    sources = default_bank.frame(
        "SELECT DISTINCT source FROM property_values WHERE quantity = 'tb_k'"
    )
    assert {c.name for c in handbook.COMPILATIONS} <= set(sources["source"])
    assert not sources["source"].str.contains("(?i)joback|yaws").any()
    assert default_bank.frame("SELECT count(DISTINCT compound_id) FROM boiling_point").item() > 9000


def test_a_value_at_reduced_pressure_is_kept_but_not_believed(default_bank):
    flagged = default_bank.frame(
        "SELECT value, tb_k FROM property_values JOIN compounds USING (compound_id)"
        " WHERE note = $note",
        note=REDUCED_PRESSURE,
    )
    assert flagged.height > 100
    assert (flagged["tb_k"].drop_nulls() > flagged.drop_nulls()["value"]).all()
