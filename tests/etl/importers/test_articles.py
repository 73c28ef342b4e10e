import polars as pl
import pytest
from made_up import DB5, WAX, article

from chrombank.core.errors import DataError

BOTH = f"{DB5} {WAX}"
CITED = '[<xref ref-type="bibr">7</xref>]'


@pytest.fixture
def values(rows_of):
    def read(*arguments, **parts):
        rows = rows_of(article(*arguments, **parts))
        return rows.filter(pl.col("skipped").is_null())["name", "ri", "phase"].rows()

    return read


@pytest.mark.parametrize(
    ("headers", "foot"),
    [
        ("RI lit.|RI exp.", ""),
        ("KI<sub>Ref</sub>|KI", ""),
        ("LRI<sup>lit</sup>|LRI<sup>calc</sup>", ""),
        ("Reported RI|Observed RI", ""),
        ("RI (Adams)|RI", ""),
        ("RIL|RIC", ""),
        (f"RI {CITED}|RI", ""),
        ("RI<sup>a</sup>|RI<sup>b</sup>", "<sup>a</sup> From NIST; <sup>b</sup> On n-alkanes."),
        ("RI<sup>1</sup>|RI<sup>2</sup>", f"<sup>1</sup> From {CITED}. <sup>2</sup> This work."),
        ("RI *|RI **", "* Published values, ** calculated and compared with the literature"),
        ("RIa|RIb", "a Literature index on DB-Wax. b Index in reference to n-alkanes."),
        ("AI|KI", "AI: arithmetic index of the literature, KI: Kovats index."),
        ("RL|RI", "RL, retention index obtained from the literature; RI, retention index"),
    ],
)
def test_the_measured_column_is_taken(values, headers, foot):
    assert values(f"Compound|{headers}", "octanal|998|1003", foot=foot) == [
        ("octanal", 1003, "DB-5")
    ]


@pytest.mark.parametrize(
    ("head", "body"),
    [
        ('Compound@rowspan="2"|Retention index@colspan="2"\nLit.|Exp.', "octanal|998|1003"),
        ("", "Compound|RI|%\noctanal|1003|4"),
        ("Compound|RI exp/lit", "octanal|1003/998"),
        ("Compound|RI (lit.)", "octanal|1003 (998)"),
        ("Class|Name|Formula|RI|MW", "aldehyde|octanal|C8H16O|1,003|228"),
        ("RI||Odour", "1003<sup>a</sup>|octanal<sup>b,c</sup> *|fatty"),
        ('No.@colspan="2"|Compound|RI', '1|octanal@colspan="2"|1003'),
        ("Compound|RI|Oil", 'octanal@rowspan="2"|1003@rowspan="2"|1\n2'),
        ("Compound|RI|ΔRI|%", 'Aldehydes@colspan="4"\noctanal|1003|300|4\nTotal|1999||99'),
    ],
)
def test_layouts(values, head, body):
    assert values(head, body) == [("octanal", 1003, "DB-5")]


@pytest.mark.parametrize(
    ("head", "body"),
    [
        ("Compound|RI|%|Compound|RI|%", "octanal|1003|1|nonanal|1104|2"),
        ("RI|Compound|%|RI|Compound|%", "1003|octanal|1|1104|nonanal|2"),
        ("Compound|RI", "octanal<break/>nonanal|1003<break/>1104"),
    ],
)
def test_two_compounds_in_a_row(values, head, body):
    assert values(head, body) == [("octanal", 1003, "DB-5"), ("nonanal", 1104, "DB-5")]


@pytest.mark.parametrize(
    ("head", "foot"),
    [
        ("Compound|RI (HP-5MS)|RI (DB-Wax)", ""),
        ('Compound@rowspan="2"|LRI@colspan="2"\nApolar|Polar', ""),
        ("Compound|RI<sub>DB-5</sub>|RI<sub>wax</sub>", ""),
        ("Compound|RIa|RIp", "RIa, RIp: retention indices on the apolar and polar columns"),
        ("Compound|RI<sup>a</sup>|RI<sup>b</sup>", "<sup>a</sup> On DB-5. <sup>b</sup> On DB-Wax."),
        (
            "Compound|RI<sup>a</sup>|RI<sup>b</sup>",
            "<sup>a,b</sup> Retention indices on HP-5 and DB-Wax columns, respectively.",
        ),
    ],
)
def test_two_phases_in_a_table(values, head, foot):
    found = values(head, "octanal|1003|1290", foot=foot, methods=BOTH)
    assert found == [("octanal", 1003, "DB-5"), ("octanal", 1290, "wax")]


@pytest.mark.parametrize(
    ("parts", "phase"),
    [
        ({"methods": WAX}, "wax"),
        ({"methods": BOTH, "foot": "RI: retention index on the polar column"}, "wax"),
        ({"methods": BOTH, "caption": "The oil, in order of elution from HP-5MS."}, "DB-5"),
        ({"methods": f"{BOTH} Retention indices were found on the DB-Wax column."}, "wax"),
        ({"methods": f"{DB5} An Rtx-1 column (25 m) served for GC-FID."}, "non-polar"),
        ({"methods": f"A Carbowax/DVB fibre was desorbed into the column. {DB5}"}, "DB-5"),
        ({"methods": "We used a non-polar capillary column (30 m × 0.25 mm)."}, "non-polar"),
    ],
)
def test_the_phase_comes_from_the_nearest_text(values, parts, phase):
    assert values("Compound|RI", "octanal|1003", **parts) == [("octanal", 1003, phase)]


@pytest.mark.parametrize(
    ("head", "body", "parts", "reason"),
    [
        ("Compound|RI", "octanal|1003", {"methods": BOTH}, "phase is unclear"),
        ("Compound|RI", "octanal|1003", {"methods": "By GC."}, "phase is unclear"),
        ("Compound|RI (HP-88)", "octanal|1003", {}, "phase is unclear"),
        ("Compound|RI", "octanal|1003", {"foot": "RI: on a chiral column"}, "phase is unclear"),
        ("Compound|RI 1|RI 2", "octanal|1003|998", {}, "which column"),
        ("Compound|RI", "octanal|998", {"foot": "Retention indices from Adams."}, "literature"),
        ("Compound|RI", "octanal|998*", {"foot": "* From the literature"}, "literature"),
        ("Compound|RI", "Compound 3|1003\nSesquiterpene B|1500\nC15H24|1510", {}, "placeholder"),
        ("Compound|RI", "limonene + 1,8-cineole|1030", {}, "several"),
        (
            "Compound|RI",
            "glycine|1310",
            {"methods": f"{DB5} MSTFA.", "caption": "Sap"},
            "derivative",
        ),
        ("Strain|MIC", "Bacillus|1250", {}, "no table"),
    ],
)
def test_what_is_doubtful_is_skipped_with_its_reason(rows_of, head, body, parts, reason):
    skipped = rows_of(article(head, body, **parts))["skipped"]
    assert skipped.len() > 0
    assert all(reason in (text or "") for text in skipped)


@pytest.mark.parametrize(
    ("methods", "indices", "reason"),
    [
        (DB5, (1030, 1099, 1192, 1420), None),
        (WAX, (1200, 1550, 1700, 1600), None),
        (DB5, (1200, 1550, 1700, 1600), "a non-polar column that looks polar against the bank"),
        (WAX, (1030, 1099, 1192, 1420), "a polar column that looks non-polar against the bank"),
    ],
)
def test_the_bank_shows_a_wrong_phase(rows_of, default_bank, methods, indices, reason):
    names = ("limonene", "linalool", "α-terpineol", "β-caryophyllene")
    body = "\n".join(f"{name}|{ri}" for name, ri in zip(names, indices, strict=True))
    rows = rows_of(article("Compound|RI", body, methods=methods), bank=default_bank)
    assert set(rows["skipped"]) == {reason}


def test_the_article_is_credited(rows_of):
    row = rows_of(article("Compound|RI", "&alpha;-pinene|935")).row(0, named=True)
    assert (row["name"], row["source"], row["run"]) == ("α-pinene", "10.0/a", "Table 1")
    assert row["citation"] == "Author. An oil. Made-up Letters 1 (2020) 2"
    assert (row["licence"], row["redistributable"]) == ("CC BY 4.0", True)
    closed = article("Compound|RI", "octanal|1003", licence="<license>All reserved</license>")
    assert rows_of(closed)["licence", "redistributable"].rows() == [("All reserved", False)]


def test_declared_entities_are_refused(rows_of):
    text = article("Compound|RI", "&name;|1003").replace('.dtd">', '.dtd" [<!ENTITY name "x">]>')
    with pytest.raises(DataError, match="never expanded"):
        rows_of(text)


def test_indices_that_run_against_the_banks_order_are_skipped(rows_of, default_bank):
    acids = ("acetate", "propanoate", "butanoate", "pentanoate", "hexanoate", "octanoate")
    names = [f"{alcohol} {acid}" for acid in acids for alcohol in ("methyl", "ethyl")]
    body = "\n".join(f"{name}|{2500 - 50 * place}" for place, name in enumerate(names))
    rows = rows_of(article("Compound|RI", body, methods=WAX), bank=default_bank)
    assert set(rows["skipped"]) == {"a column whose indices bear no likeness to the bank's"}


def test_each_sample_may_have_its_own_indices(values):
    head = 'Compound@rowspan="2"|Leaves@colspan="2"|Roots@colspan="2"\nRI|%|RI|%'
    assert [ri for _, ri, _ in values(head, "octanal|1003|1|1004|2")] == [1003, 1004]
