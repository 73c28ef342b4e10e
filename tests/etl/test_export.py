import polars as pl
import pytest
from bank_contents import contents, differences

TABLE = """name,cas,smiles,phase,ri,ri_sd,n,temperature_c,dose_ug,tb_c,k_ratio,source,licence,note
α-pinene,,,DB-5,933.123456789,1.5,3,,,,,Smith,CC BY 4.0,
α-pinene,,,DB-5,933.123456789,1.5,3,,,,,Smith,CC BY 4.0,
=1+1,,,House 7,1200,,,120,4.3,,0.8,Jones,,"a note, with ""quotes"" in it"
novelol,,CC(C)CCCC(C)C(O)CCCCF,wax,1900,,,,,250.5,,Jones,,
no value,,CCCCCCC(Br)CCCCOCC,,,,,,,,,,,
"""


@pytest.mark.parametrize("form", ["csv", "parquet", "msp"])
def test_a_bank_exported_and_imported_is_equal(empty_cli, empty_bank, write, tmp_path, form):
    copy = type(empty_bank)(write("copy.duckdb", empty_bank.path.read_bytes()))
    empty_cli("phases", "add", "House 7", "--family", "house")
    empty_cli("import", write("lab.csv", TABLE))
    empty_cli("synonym", "novelol", "our marker")
    empty_cli("export", tmp_path / f"bank.{form}")
    copy.import_files(tmp_path / f"bank.{form}")
    assert len(contents(copy)["indices"]) == 4
    assert differences(contents(copy), contents(empty_bank)) == {}
    assert empty_cli.rows("import", tmp_path / f"bank.{form}")[0]["added"] == 0


def test_the_default_bank_survives_the_trip(cli, bank, empty_bank, tmp_path):
    cli("export", tmp_path / "bank.csv")
    empty_bank.import_files(tmp_path / "bank.csv")
    assert differences(contents(empty_bank), contents(bank)) == {}


def test_a_restricted_source_stays_at_home_unless_asked_for(empty_cli, empty_bank, tmp_path):
    rows = {"name": ["octanal", "nonanal"], "ri": [1003, 1104], "source": ["open", "closed"]}
    table = pl.DataFrame(rows | {"redistributable": [True, False]})
    empty_bank.import_frame(table, "test", phase="DB-5")
    export = tmp_path / "out.csv"
    assert "not for redistribution: closed" in empty_cli("export", export).err
    assert "nonanal" not in export.read_text("utf-8")
    empty_cli("export", export, "--include-restricted")
    assert pl.read_csv(export)["ri"].drop_nulls().sort().to_list() == [1003, 1104]


def test_an_export_needs_a_known_extension(empty_cli, empty_bank):
    before = empty_bank.path.read_bytes()
    assert ".parquet" in empty_cli("export", empty_bank.path, code=2).err
    assert empty_bank.path.read_bytes() == before


def test_a_name_chosen_over_the_handbooks_survives(empty_cli, empty_bank, write, tmp_path):
    copy = type(empty_bank)(write("copy.duckdb", empty_bank.path.read_bytes()))
    empty_cli(
        "import", write("lab.csv", "name,phase,ri\nour ester,DB-5,1324\nethyl ethanoate,DB-5,610\n")
    )
    empty_cli("import", write("drawn.csv", "name,smiles\nour ester,CCCCCCCCCC(=O)OC\n"))
    empty_cli("export", tmp_path / "bank.csv")
    copy.import_files(tmp_path / "bank.csv")
    assert sorted(copy.sql("SELECT name FROM compounds")["name"]) == ["ethyl acetate", "our ester"]
