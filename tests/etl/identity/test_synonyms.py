"""The handbook's synonyms against structures drawn by hand."""

import pytest

from chrombank.etl.identity.carbons import carbons_named
from chrombank.etl.identity.fallbacks import weigh_thoroughly
from chrombank.etl.identity.records import records_of
from chrombank.etl.identity.spelling import name_key
from chrombank.etl.identity.structures import from_smiles

DRAWN = {
    "1-butanol, propanoate": "CCCCOC(=O)CC",
    "neryl formate": r"CC(C)=CCC/C(C)=C\COC=O",
    "geranyl propanoate": "CC(C)=CCC/C(C)=C/COC(=O)CC",
    "isobutyl tiglate": "C/C=C(\\C)C(=O)OCC(C)C",
    "ethyl phenyl acetate": "CCOC(=O)Cc1ccccc1",
    "cubenol": None,
    "humulene epoxide": None,
    "ethylphenol": None,
}


def test_a_name_reaches_its_own_structure_or_none():
    found = [v.substance.inchikey for v in weigh_thoroughly(records_of(list(DRAWN)))]
    assert found == [smiles and from_smiles(smiles).inchikey for smiles in DRAWN.values()]


@pytest.mark.parametrize(
    ("name", "carbons"),
    [
        ("tridecane", 13),
        ("2,6-di-tert-butyl-4-methylphenol", 15),
        ("diisobutyl hexanedioate", 14),
        ("Acetic acid, benzyl ester", 9),
        ("acetone", None),
    ],
)
def test_carbons_are_counted_from_a_name(name, carbons):
    assert carbons_named(name_key(name)) == carbons
