import gzip

import polars as pl
import pytest
from harness import reference_data
from made_up import OCTANAL_KEY, article, massbank_record, pubchem_entry, pubchem_page

PAGE = pubchem_page([pubchem_entry("Octanal", OCTANAL_KEY, phenyl5=[1003, 1003], wax=[1290])])
ARTICLE = article("Compound|RI", "octanal|1004")


def test_a_folder_is_one_batch_of_whatever_it_holds(empty_cli, empty_bank, write, tmp_path):
    write("all/one.csv", ARTICLE)
    write("all/deep/two", PAGE)
    write("all/three.txt", massbank_record("AC$CHROMATOGRAPHY: KOVATS_RTI 1005"))
    write("all/answers.csv", "name,ri\noctanal,1\n")
    write("all/.git/four", ARTICLE)
    (counts,) = empty_cli.rows("import", tmp_path / "all", "--phase", "DB-5")
    assert (counts["file"], counts["added"], counts["skipped"]) == ("all", 5, 1)
    empty_cli("sources", "remove", "all")
    assert empty_bank.sql("FROM retention_values").is_empty()


def test_a_damaged_file_stops_its_folder_unless_skipped(empty_cli, write, tmp_path):
    write("all/good.xml", ARTICLE)
    write("all/bad.xml", ARTICLE[:-40])
    assert "bad.xml: is cut off" in empty_cli("import", tmp_path / "all", code=1).err
    assert empty_cli.rows("import", tmp_path / "all", "--skip-bad")[0]["added"] == 1


def test_a_folder_of_tables_credits_each(empty_bank, write, tmp_path):
    write("all/a.csv", "name,ri\noctanal,1003\n")
    pl.DataFrame({"name": ["nonanal"], "ri": [1104]}).write_parquet(tmp_path / "all/b.parquet")
    empty_bank.import_files(tmp_path / "all", phase="DB-5")
    rows = empty_bank.sql("SELECT ri, source FROM retention_values ORDER BY ri").rows()
    assert rows == [(1003, "a.csv"), (1104, "b.parquet")]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (PAGE[:-30], "cut off"),
        ('{"Annotations": {"Annotation": [3]}}', "damaged"),
        ('{"Fault": {"Code": "PUGVIEW.ServerBusy"}}', "error message"),
        ('{"version": "6.9", "hitCount": 0}', "search results"),
        ('{"a": 1}', "is JSON"),
        ("<!DOCTYPE html><html><article>", "not a JATS article"),
        ("%PDF-1.7", "PDF"),
        (gzip.compress(b"Name: x", mtime=0), "compressed"),
    ],
)
def test_a_foreign_file_gets_a_short_error(empty_cli, write, content, cause):
    error = empty_cli("import", write("file", content), code=1).err
    assert cause in error
    assert len(error.splitlines()) == 2


def test_a_recorded_pubchem_page(rows_of):
    rows = rows_of(reference_data("services/pubchem_kovats_page_cut_to_5.json"))
    assert (rows["ri"].count(), rows["inchikey"].n_unique()) == (7, 5)
    assert rows["phase"][:2].to_list() == ["Standard non-polar", "Semi-standard non-polar"]
    assert not rows["redistributable"].any()
