import pytest
from harness import reference_data

from chrombank.etl.importers import text_stream
from chrombank.seeds import SEEDS

GOLM = "M000001_A100001-101-xxx_NA_1003,4_{}_Octanal"


def entry(*lines, name="Octanal"):
    return "\n".join([f"Name: {name}", *lines, "Num Peaks: 2", "41 999; 43 800;", "", ""])


def test_the_example_library(empty_cli, empty_bank):
    (counts,) = empty_cli.rows("import", SEEDS / "examples/library.msp", "--phase", "DB-5")
    assert counts["reasons"] == "2 no index"
    assert empty_bank.sql(
        "SELECT lower(name), family, ri, ri_sd, n FROM retention_values ORDER BY ri"
    ).rows() == [
        ("octanal", "phenyl5", 1003.4, None, 1),
        ("nonanal", "phenyl5", 1104, 2, 500),
        ("nonanal", "wax", 1391, 8, 400),
    ]


@pytest.mark.parametrize(
    ("line", "phase"),
    [
        ("RI:1003.4", "SE-30"),
        ("RETENTIONINDEX: 1003,4", "SE-30"),
        ("retention_index: 1,003.4", "SE-30"),
        ("KOVATS: 1003.4 iu", "SE-30"),
        ("Synon: RI: 1003,4", "SE-30"),
        ("COMMENT: RI=1003.4,   9.6 min|RI:1003.4", "SE-30"),
        ("RI: 0\nComment: RI=1003.4", "SE-30"),
        ('Comments: "retention index=1003.4" "column=TG-5MS 30m x 0.25"', "DB-5"),
        ("Retention_index: StdNP=1003.4", "DB-1"),
        ("RI: p=1003.4", "wax"),
        ("RI: Any=1003.4", "SE-30"),
        ("RI: 1003\nComments: SemiStdNP=1003.4/2/9", "DB-5"),
        ("Semi-standard non-polar: 1003.4±2 (9)", "DB-5"),
        ("RI_DB-Wax: 1003.4\nRI window: 10", "wax"),
        ("RI: 1003.4 (HP-1)", "DB-1"),
        ("Column: 5%-phenyl-95%-dimethylpolysiloxane\nRI: 1003.4", "DB-5"),
    ],
)
def test_spellings_of_an_index(rows_of, line, phase):
    rows = rows_of(entry(line), "SE-30")
    assert rows["ri", "phase", "basis"].rows() == [(1003.4, phase, "measured")]


@pytest.mark.parametrize(
    "text",
    [
        entry("Predicted RI: 1003.4"),
        entry("RI: 1003.4 (estimated)"),
        entry("Comments: estimated RI=1003.4"),
        entry("Retention_index: AIRI=1003.4"),
        entry(name=GOLM.format("PRED_VAR5_ALK")),
    ],
)
def test_a_prediction_is_an_estimate(rows_of, text):
    assert rows_of(text, "DB-5")["name", "ri", "basis"].rows() == [("Octanal", 1003.4, "estimated")]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        *((entry(f"RI: {none}"), "no index") for none in ("0", "0.0", "-1", "NA", "")),
        (entry("RETENTIONINDEX: 262320"), "FAME"),
        (entry("Lee RI: 300"), "Lee"),
        (entry("RI: 1003", 'Comments: "retention index type=based on FAMEs"'), "FAME"),
        (entry(name=GOLM.format("TRUE_MDN35_FAME")), "FAME"),
        (entry("RI: 1003", "INSTRUMENTTYPE: LC-ESI-QTOF"), "not gas"),
    ],
)
def test_what_is_no_alkane_index_is_skipped(rows_of, text, reason):
    (row,) = rows_of(text, "DB-5").to_dicts()
    assert row["ri"] is None
    assert reason in row["skipped"]


@pytest.mark.parametrize(
    ("name", "line"),
    [
        ("Octanol", 'Comments: "derivatization type=1 TMS"'),
        ("Octanol; GC-EI-TOF; MS; 1 TMS; BP:73", ""),
        ("Octanol", "Formula: C11H26OSi"),
        ("Octanol, TMS derivative", ""),
        ("Octanol", "Derivative: acetate"),
    ],
)
def test_a_derivative_keeps_its_index_from_its_parent(empty_bank, write, name, line):
    identifiers = ("CAS#: 111-87-5; NIST#: 1", "SMILES: CCCCCCCCO")
    text = entry("RI: 1070", *identifiers, name="1-Octanol")
    text += entry("RI: 1180", *identifiers, line, name=f"1-{name}")
    empty_bank.import_files(write("a.msp", text), phase="DB-5")
    values = "SELECT ri FROM retention_values JOIN compounds USING (compound_id) WHERE cas ="
    assert empty_bank.sql(f"{values} '111-87-5'").rows() == [(1070,)]
    assert empty_bank.sql("FROM retention_values")["compound_id"].n_unique() == 2


def test_replicate_spectra_do_not_multiply_a_count(rows_of):
    rows = rows_of(entry("RI: s=1003/2/90") * 2 + entry("RI: s=1003") * 2)
    assert rows["skipped"].to_list() == [None, "a repeated summary", None, None]


@pytest.mark.parametrize("piece", [40, 10**6])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_entries_are_told_apart_however_they_are_laid_out(rows_of, monkeypatch, piece, encoding):
    monkeypatch.setattr(text_stream, "PIECE", piece)
    text = (
        "RI: 801\nCOMPOUND_NAME: Hexanal\nNUM PEAKS: 1\n44\t9\n\n"
        "RI: 901\nCOMPOUND_NAME: Heptanäl\0junk\nNUM PEAKS: 0\n"
        "NAME: Octanal\n\nRI: 1003\nNUM PEAKS: 1\nSMILES: CCCCCCCC=O\n( 41 999)"
    )
    rows = rows_of(text.replace("\n", "\r\n").encode(encoding), "DB-5")
    assert rows["name", "ri", "smiles", "_row"].rows() == [
        ("Hexanal", 801, None, 1),
        ("Heptanäl", 901, None, 6),
        ("Octanal", 1003, "CCCCCCCC=O", 9),
    ]


@pytest.mark.parametrize("end", ["RI: 11", "RI: 1104\n", "RI: 1104\nNum Peaks: 2\n41 999\n"])
def test_a_library_that_is_cut_off_is_refused(empty_cli, write, end):
    file = write("a.msp", entry("RI: 1003") + f"Name: Nonanal\n{end}")
    assert (
        "row 6: the library is cut off" in empty_cli("import", file, "--phase", "DB-5", code=1).err
    )


def test_a_garbled_index_is_a_bad_row(rows_of):
    assert rows_of(entry("RI: 1O03"), "DB-5")["problem"][0] == "'1O03' is not a retention index"


def test_a_missing_phase_is_an_error_only_if_nothing_else_is_left(empty_cli, write):
    bare = write("a.msp", entry("RI: 1003"))
    assert "--phase" in empty_cli("import", bare, code=1).err
    counts = empty_cli.rows("import", bare, write("b.msp", entry("RI: s=1003")))
    assert [row["added"] for row in counts] == [0, 1]
    assert "--phase" in counts[0]["reasons"]


@pytest.mark.parametrize(
    ("file", "indices"),
    [
        ("chemclipse/DB2.msl", []),
        ("chemclipse/DB3.msl", [400.7, 500.5]),
        ("chemclipse/Encoding.msl", []),
        ("chemclipse/GolmDB-Test.MSL", [959.45, 986.97, 988]),
        ("chemclipse/GolmDB-Test.MSP", [959.45, 986.97, 988]),
        ("chemclipse/Lib2.msp", [400.7, 500.5]),
        ("chemclipse/alkanes.msl", list(range(100, 3700, 100))),
        ("massbank", [763.5915, 2508.8, 2459]),
        ("matchms/JL_2021_V2.msl", [1586.2]),
        ("matchms/MoNA-export-GC-MS-first10.msp", []),
        ("matchms/golm.msp", [959.45, 986.97, 988]),
        ("matchms/rcx_gc-ei_ms_20201028_perylene.msp", [2886.9]),
        ("riassigner/NIST_EI_MS_2mols.msp", [317, 323, 1053, 354, 379, 903]),
    ],
)
def test_real_libraries(rows_of, file, indices):
    rows = rows_of(reference_data(f"libraries/{file}"), "DB-5")
    assert rows["ri"].drop_nulls().to_list() == indices
    assert rows["problem"].count() == 0
