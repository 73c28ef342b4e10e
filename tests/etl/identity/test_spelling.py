import polars as pl

from chrombank.etl.identity.spelling import name_keys

ONE_NAME = [
    ["γ-Terpinene", "gamma-terpinene", ".gamma.-Terpinene", "Terpinene <gamma->", "y-terpinene"],
    [
        "β-Elemene",
        "ß-elemene",
        "β‐Elemene",
        "β – Elemene",
        "β−elemene",
        "(−)-β-Elemene",
        "Elemene, beta-",
    ],
    [
        "carvone",
        "D-Carvone",
        "(R)-(-)-Carvone",
        "(±)-carvone",
        "dl-carvone",
        "Carvone, (+)-",
        "(4S)-carvone",
    ],
    [
        "camphene",
        "Camphene*",
        "Camphene †",
        "Campheneᵃ",
        "Сamphene",
        "CAMPHENE",
        "camphene (CAS)",
        "camphen",
    ],
    [
        "(E)-2-hexenal",
        "trans-2-Hexenal",
        "(2E)-Hexenal",
        "Hex-(2E)-enal",
        "2-Hexenal, (E)-",
        "Hexenal <2E->",
    ],
    [
        "(E,Z)-2,6-nonadienal",
        "(2E,6Z)-nona-2,6-dienal",
        "trans-2,cis-6-nonadienal",
        "(2E, 6Z)-Nonadienal",
    ],
    ["ethyl 2-methylbutyrate", "Butanoic acid, 2-methyl-, ethyl ester", "Ethyl 2-methyl butanoate"],
    [
        "6-methyl-5-hepten-2-one",
        "6-methylhept-5-en-2-one",
        "5-Hepten-2-one, 6-methyl-",
        "Hepten-2-one <6-methyl-5->",
    ],
    ["p-cymen-8-ol", "Cymen-8-ol <para->", "ρ-Cymen-8-ol"],
    ["1-octanol", "n-Octanol", "octan-1-ol", "Octanol <n->"],
    ["δ-cadinene", "d-Cadinene", "∆-Cadinene"],
    ["germacrene D", "Germacrene-D", "D-germacrene"],
]

TWO_NAMES = [
    ("germacrene B", "germacrene D"),
    ("(E,Z)-2,6-nonadienal", "(Z,E)-2,6-nonadienal"),
    ("2-hexenal", "(E)-2-hexenal"),
    ("ethyl 3-phenylpropanoate", "3-ethylphenyl propanoate"),
    ("methyl phenylacetate", "methylphenyl acetate"),
    ("1,2-dichlorododecane", "12-dichlorododecane"),
    ("N-butylaniline", "butylaniline"),
    ("S-methyl thioacetate", "O-methyl thioacetate"),
    ("2,2'-bipyridine", "2,2-bipyridine"),
    ("(1R,2S)-2-methylcyclohexanol", "(1R,2R)-2-methylcyclohexanol"),
    ("compound 1", "compound 11"),
    ("toluene", "toluene-d8"),
]


def test_spellings_of_one_name_share_a_key_that_no_other_name_has():
    names = pl.DataFrame({"name": ONE_NAME}).with_row_index().explode("name")
    keys = (
        names.with_columns(key=name_keys(names["name"]))
        .group_by("index")
        .agg(pl.col("key").unique())
    )
    assert [found for found in keys["key"].to_list() if len(found) > 1] == []
    assert keys["key"].n_unique() == len(ONE_NAME)


def test_names_of_different_compounds_keep_different_keys():
    first, second = (name_keys(pl.Series(names)) for names in zip(*TWO_NAMES, strict=True))
    assert first.filter(first == second).to_list() == []
