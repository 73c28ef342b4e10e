import polars as pl

from chrombank.etl.identity import handbook
from chrombank.etl.identity.chains import chain_smiles
from chrombank.etl.identity.spelling import name_keys
from chrombank.etl.identity.structures import from_smiles


def test_the_crc_handbooks_names_spell_out_its_structures():
    entries = handbook.read_identifiers().join(handbook.read_crc_names(), on="cas")
    spelled = [
        (from_smiles(smiles).skeleton, inchikey[:14])
        for key, inchikey in zip(name_keys(entries["crc"]), entries["inchikey"], strict=True)
        if (smiles := chain_smiles(key))
    ]
    assert len(spelled) > 1000
    assert [pair for pair in spelled if pair[0] != pair[1]] == []


def test_a_name_that_lacks_a_locant_or_has_a_wrong_one_is_not_read():
    names = ["dimethylhexane", "2-dimethylhexane", "hexene", "9-methyloctane", "1-decanone"]
    assert [chain_smiles(key) for key in name_keys(pl.Series(names))] == [None] * 5
