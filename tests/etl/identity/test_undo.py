from chrombank.etl.identity.undo import forget_batches

SMILES = "FCCCCCCCCCCCCCCCCCCCBr"


def batches(bank):
    return bank.frame("SELECT batch_id FROM batch ORDER BY 1")["batch_id"].to_list()


def test_a_batch_takes_its_compounds_names_and_structures_with_it(resolve, empty_bank):
    resolve("standard A")
    before = empty_bank.frame("FROM compound")
    resolve({"name": "standard A", "smiles": SMILES, "synonym": "my note"}, "hexanal")
    assert empty_bank.frame("FROM compound WHERE name = 'standard A'")["smiles"].item() == SMILES
    forget_batches(empty_bank, batches(empty_bank)[-1:])
    assert empty_bank.frame("FROM compound").equals(before)
    assert empty_bank.compound_ids(["my note", "hexanal", SMILES]) == [None] * 3


def test_what_a_later_batch_needs_passes_to_it(resolve, empty_bank):
    (first,) = resolve({"name": "standard A", "smiles": SMILES})
    resolve({"name": "standard B", "smiles": SMILES})
    forget_batches(empty_bank, batches(empty_bank)[-2:-1])
    assert empty_bank.frame("SELECT compound_id, name FROM compound").rows() == [
        (first["compound_id"], "standard B")
    ]
    assert empty_bank.compound_ids(["standard A"]) == [None]
