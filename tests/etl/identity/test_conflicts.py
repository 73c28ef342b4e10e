import polars as pl

from chrombank.etl.identity import evidence
from chrombank.etl.identity.conflicts import conflicting_identities


def test_a_record_that_contradicts_itself_is_listed(resolve, empty_bank):
    resolve({"name": "hexanal", "smiles": "Cc1ccccc1"})
    assert conflicting_identities(empty_bank).drop("compound_id").rows() == [
        ("toluene", evidence.NAME_AGAINST_STRUCTURE, '"hexanal" in test')
    ]


def test_names_that_disagree_on_the_index_are_listed(empty_bank):
    names = ["eucalyptol", "eucalyptol", "1,8-cineole", "1,8-cineole"]
    values = pl.DataFrame({"name": names, "ri": [1030, 1032, 1210, 1212], "phase": "DB-5"})
    empty_bank.import_frame(values, source="mixed")
    assert conflicting_identities(empty_bank)["detail"].to_list() == [
        '"eucalyptol" 1031, "1,8-cineole" 1211 on phenyl5'
    ]


def test_a_new_bank_has_none(default_bank):
    assert conflicting_identities(default_bank).is_empty()
