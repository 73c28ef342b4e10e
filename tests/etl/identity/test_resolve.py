import csv
from pathlib import Path

from chrombank.etl.identity import evidence
from chrombank.etl.identity.structures import from_smiles

FLAT_GERANIOL = "CC(C)=CCCC(C)=CCO"
FLAT_MENTHOL = "CC1CCC(C(C)C)C(O)C1"

PAIRS = [
    ("isomenthone", "menthone", False),
    ("xylene", "o-xylene", False),
    ("citral", "geranial", False),
    ("δ-amorphene", "δ-cadinene", False),
    ("hinesol", "agarospirol", False),
    ("isobutyl tiglate", "isobutyl angelate", False),
    ("cis-sabinene hydrate", "trans-sabinene hydrate", False),
    ("9-epi-(E)-caryophyllene", "β-caryophyllene", False),
    ("isopulegol", "neoisopulegol", False),
    ("geranyl hexanoate", "neryl hexanoate", False),
    ("rose oxide a", "rose oxide b", False),
    ("Linalool (geraniol)", "linalool", False),
    ("compound B", "corticosterone", False),
    ("methylbenzene", "toluene", True),
    ("humulene", "α-caryophyllene", True),
    ("(1R,2S,5R)-menthol", "L-menthol", True),
    ("Estragole (methyl chavicol)", "4-allylanisole", True),
    ("Linalool a,b", "linalool", True),
    ("3-Hexen-1-ol, acetate, (Z)-", "Hexenyl acetate <3Z->", True),
    ("106-25-2", "nerol", True),
    ("5989-27-5", "5989-54-8", True),
]


def ids(rows):
    return [row["compound_id"] for row in rows]


def test_pairs_of_names_are_one_compound_or_two(resolve, empty_bank):
    with Path(__file__).with_name("names.csv").open(encoding="utf-8") as file:
        pairs = [(r["first"], r["second"], r["same"] == "yes") for r in csv.DictReader(file)]
    pairs += PAIRS
    names = [name for pair in pairs for name in pair[:2]]
    found = dict(zip(names, ids(resolve(*names)), strict=True))
    assert None not in found.values()
    assert [(a, b) for a, b, same in pairs if (found[a] == found[b]) != same] == []
    assert empty_bank.compound_ids(names) == [found[name] for name in names]


def test_every_kind_of_identifier_leads_to_one_compound(resolve):
    mirror = from_smiles("C=C(C)[C@@H]1CC=C(C)CC1")
    rows = resolve(
        "dipentene", {"cas": "5989-27-5"}, {"smiles": mirror.smiles}, {"inchikey": mirror.inchikey}
    )
    assert {(r["name"], r["cas"], r["formula"]) for r in rows} == {
        ("limonene", "138-86-3", "C10H16")
    }
    assert resolve("Limonene")[0]["outcome"] == "matched"


def test_geometry_and_esters_are_drawn_by_rule(resolve):
    drawn = {
        "nerol": "CC(C)=CCC/C(C)=C\\CO",
        "geraniol": "CC(C)=CCC/C(C)=C/CO",
        "neryl heptanoate": "CC(C)=CCC/C(C)=C\\COC(=O)CCCCCC",
        "(2Z,7E)-tetradeca-2,7-dienal": "O=C/C=C\\CCC/C=C/CCCCCC",
        "3,9-dimethylheptadecane": "CCC(C)CCCCCC(C)CCCCCCCC",
    }
    expected = [from_smiles(smiles).inchikey for smiles in drawn.values()]
    assert [row["inchikey"] for row in resolve(*drawn)] == expected


def test_names_tell_apart_what_a_flat_structure_does_not(resolve):
    rows = resolve(
        *({"name": name, "smiles": FLAT_GERANIOL} for name in ("geraniol", "nerol")),
        *({"name": name, "smiles": FLAT_MENTHOL} for name in ("menthol", "neoisomenthol")),
        *({"name": name, "smiles": "CC1CCC(CCCCF)CC1"} for name in ("cis-A7", "trans-A7")),
    )
    assert len(set(ids(rows))) == 6
    assert ids(resolve({"name": "nerol", "cas": "106-24-1"})) == ids(rows)[1:2]


def test_a_derivative_never_joins_its_parent(resolve):
    phenol = {"cas": "108-95-2", "inchikey": from_smiles("Oc1ccccc1").inchikey}
    names = [
        "phenol",
        "Phenol, TMS derivative",
        "phenol 1TBDMS",
        "phenol-d6",
        "13C6-phenol",
        "Phenol, acetate",
    ]
    rows = resolve(*({"name": name} | phenol for name in names))
    assert len(set(ids(rows))) == len(names)
    assert [row["reason"] for row in rows[1:]] == [evidence.PARENTS_IDENTIFIERS] * 5
    assert (
        resolve({"name": "1-undecanol TMS", "smiles": "CCCCCCCCCCCO[Si](C)(C)C"})[0]["formula"]
        == "C14H32OSi"
    )


def test_doubts_are_reported_and_not_merged(resolve):
    rows = resolve(
        "toluene",
        "compound 12",
        "xylene",
        {"name": "limonene", "cas": "108-88-3"},
        {"name": "hexanal", "cas": "66-25-2"},
    )
    assert len(set(ids(rows))) == 5
    assert [row["reason"] for row in rows] == [
        None,
        evidence.UNKNOWN_NAME,
        evidence.AMBIGUOUS_NAME,
        evidence.NAME_AGAINST_CAS,
        "its CAS number is not valid",
    ]


def test_unidentified_is_no_compound(resolve):
    rows = resolve("Unidentified", "unknown 3", "n.i.", "?", "Peak 7", "не идентифицирован", " ")
    assert {(row["compound_id"], row["outcome"]) for row in rows} == {(None, "skipped")}


def test_a_name_finds_the_structure_that_another_row_gives_it_in_either_order(resolve):
    drawn = {"name": "Own standard", "smiles": "FCCCCCCCCCCCCCCCCCCCBr"}
    assert len(set(ids(resolve("own Standard", drawn)))) == 1
    drawn = {"name": "Other standard", "smiles": "FCCCCCCCCCCCCCCCCCCCCBr"}
    assert len(set(ids(resolve(drawn, "other Standard")))) == 1


def test_one_name_does_not_join_two_structures(resolve):
    rows = resolve(
        *({"name": "standard", "smiles": s} for s in ("FCCCCCCCCCCCI", "FCCCCCCCCCCCCI"))
    )
    assert len(set(ids(rows))) == 2
    assert len({row["name"] for row in rows}) == 2


def test_a_synonym_column_adds_a_name_but_takes_none_away(resolve, empty_bank):
    rows = resolve(
        "toluene", *({"name": "hexanal", "synonym": s} for s in ("green note", "toluene"))
    )
    assert empty_bank.compound_ids(["toluene", "Green Note"]) == ids(rows)[:2]
