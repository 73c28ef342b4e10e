import subprocess
import sys

import polars as pl
import pytest
from rdkit import Chem

from chrombank.fit import structure
from chrombank.fit.groups import GROUPS, TERMS
from chrombank.fit.structure import compound_structures, describe_structures

CLASSES = [
    ("CCCCCCC", "n-alkane", "n-alkane"),
    ("CC(C)CC(C)(C)C", "iso-alkane", "iso-alkane"),
    ("CC(C)CCCC(C)CC", "iso-alkane", "iso-alkane"),  # a terpene's skeleton, but a fuel's alkane
    ("CC1CCCCC1", "cycloalkane", "cycloalkane"),
    ("CCCCC=C", "alkene", "alkene"),
    ("CC1=CC=CC=C1", "arene", "arene"),
    ("Cc1cc(C)c(C)cc1C", "arene", "arene"),
    ("CO", "n-alcohol", "alcohol"),
    ("CCCCO", "n-alcohol", "alcohol"),
    ("CC(C)CCO", "iso-alcohol", "alcohol"),
    ("CC(C)O", "iso-alcohol", "alcohol"),
    ("OCCc1ccccc1", "other alcohol", "alcohol"),
    ("CC(C)COC=O", "ester", "ester"),
    ("CCCCCCC1CCC(=O)O1", "ester", "lactone"),
    ("CCCCCC=O", "carbonyl", "aldehyde"),
    ("O=Cc1ccco1", "carbonyl", "aldehyde"),
    ("CC(C)=O", "carbonyl", "ketone"),
    ("OC=O", "acid", "acid"),
    ("COC(C)(C)C", "ether", "ether"),
    ("CC1=CCC2CC1C2(C)C", "alkene", "monoterpene hydrocarbon"),  # α-pinene
    ("CC1(C)C2CCC(C2)C1=C", "alkene", "monoterpene hydrocarbon"),  # camphene
    ("Cc1ccc(cc1)C(C)C", "arene", "monoterpene hydrocarbon"),  # p-cymene
    ("CC(C)=CCCC(C)(C=C)OC(C)=O", "ester", "oxygenated monoterpene"),  # linalyl acetate
    ("CC12CCC(CC1)C(C)(C)O2", "ether", "oxygenated monoterpene"),  # 1,8-cineole
    ("Cc1ccc(C(C)C)c(O)c1", "phenol", "oxygenated monoterpene"),  # thymol
    ("CC1=CCCC(=C)C2CC(C)(C)C2CC1", "alkene", "sesquiterpene hydrocarbon"),  # caryophyllene
    ("CC1=CCC(C)(C)C=CCC(C)=CCC1", "alkene", "sesquiterpene hydrocarbon"),  # humulene
    ("CC(C)=CCCC(C)=CCCC(C)=CCO", "other alcohol", "oxygenated sesquiterpene"),  # farnesol
    ("COc1cc(CC=C)ccc1O", "phenol", "phenylpropanoid"),  # eugenol
    ("CSSC", "sulfur compound", "sulfur compound"),
    ("Cc1cnccn1", "nitrogen heterocycle", "nitrogen heterocycle"),
    ("CCC[N+](=O)[O-]", "nitro compound", "nitro compound"),
    ("O", "other", "other"),
    ("CC(=O)[O-].[Na+]", "other", "other"),
]


@pytest.mark.parametrize(("smiles", "functional", "chemical"), CLASSES)
def test_classes(smiles, functional, chemical):
    row = describe_structures([smiles]).row(0, named=True)
    assert (row["functional_class"], row["chemical_class"]) == (functional, chemical)


def test_rings():
    rows = describe_structures(["C1=CC=C2C=CC=CC2=C1", "C1C2CC3CC1CC(C2)C3", "c1ccncc1", "CC"])
    assert rows.select("rings", "benzene_rings").rows() == [(2, 2), (3, 0), (1, 0), (0, 0)]


def test_an_unreadable_structure_is_null():
    assert describe_structures(["C1CC", ""])["terms"].null_count() == 2


def test_skipping_searches_changes_no_count(default_bank):
    smiles = default_bank.sql("SELECT smiles FROM compound_structure ORDER BY 1")["smiles"][::25]
    for text, terms in describe_structures(smiles).select("smiles", "terms").iter_rows():
        molecule = Chem.MolFromSmiles(text)
        for name, group in GROUPS.items():
            found = len(molecule.GetSubstructMatches(structure._pattern(group.smarts)))
            stored = terms[TERMS.index(name)]
            assert stored == found or (name == "foreign" and stored > found), (text, name)


def test_compounds_beyond_the_stored_ones_are_described_on_demand(empty_bank, monkeypatch):
    monkeypatch.setattr(structure, "MAX_STORED", 1)
    rows = pl.DataFrame({"smiles": ["Cc1ccccc1", "CCCCO"], "ri": [760.0, 650.0]})
    empty_bank.import_frame(rows, "lab", phase="DB-1")
    assert empty_bank.sql("FROM compound_structure").height == 1
    found = compound_structures(empty_bank, [*empty_bank.compound_ids(rows["smiles"]), None])
    assert sorted(found["chemical_class"]) == ["alcohol", "arene"]


def test_analyses_import_neither_rdkit_nor_scipy(default_bank):
    code = (
        "import sys\n"
        "from chrombank.etl.bank import Bank\n"
        "from chrombank.fit.indices.reference import reference_indices\n"
        "from chrombank.fit.structure import compound_structures\n"
        "bank = Bank(sys.argv[1])\n"
        "rows = reference_indices(bank, 'wax', temperature_c=80)\n"
        "assert compound_structures(bank, rows['compound_id']).height > 1000\n"
        "assert not {'rdkit', 'scipy'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code, default_bank.path], check=True)
