def test_values_names_and_the_old_id_go_to_the_kept_compound(empty_cli, write):
    table = "name,phase,ri\nhexanal,DB-5,800\ngreen note,DB-5,802\ntoluene,DB-5,770\n"
    empty_cli("import", write("own.csv", table))
    kept, gone = (row["compound_id"] for row in empty_cli.rows("lookup", "hexanal", "green note"))
    empty_cli("merge", "hexanal", "green note")
    assert {row["compound_id"] for row in empty_cli.rows("lookup", "green note", gone)} == {kept}
    assert [row["ri"] for row in empty_cli.rows("lookup", "hexanal", "--values")] == [800, 802]

    assert "one compound already" in empty_cli("merge", "hexanal", "green note", code=1).err
    assert "--force" in empty_cli("merge", "toluene", "hexanal", code=1).err
    assert "did you mean toluene" in empty_cli("merge", "tolune", "hexanal", code=1).err
    (row,) = empty_cli.rows("merge", "toluene", "hexanal", "--force")
    assert (row["cas"], row["formula"]) == ("108-88-3", "C7H8")
    assert {r["name"] for r in empty_cli.rows("lookup", gone, kept, "66-25-1")} == {"toluene"}
