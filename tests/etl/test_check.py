import duckdb


def test_outliers_are_listed_with_their_source(empty_cli, write):
    rows = "".join(f"limonene,DB-5,{ri},,lab {ri}\n" for ri in (1028, 1030, 1031, 1033, 1203))
    rows += "limonene,,,163.2,slip\n"
    empty_cli("import", write("t.csv", f"name,phase,ri,mw,source\n{rows}"))
    found = [(row["problem"], row["source"]) for row in empty_cli.rows("check")]
    assert found == [("index outlier", "lab 1203"), ("mass outlier", "slip")]


def test_a_broken_reference_fails_the_check_and_stops_writes(empty_cli, empty_bank, write):
    empty_cli("import", write("t.csv", "name,phase,ri\noctanal,DB-5,1003\n"))
    with duckdb.connect(empty_bank.path) as con:
        con.execute("DELETE FROM source")
    [row] = empty_cli.rows("check", code=1)
    assert row["detail"] == "1 rows of retention refer to a missing source"
    more = write("u.csv", "name,phase,ri\nnonanal,DB-5,1104\n")
    assert "nothing was changed" in empty_cli("import", more, code=1).err
