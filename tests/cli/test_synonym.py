def test_a_synonym_serves_imports_and_can_be_taken_back(empty_cli, write):
    empty_cli("import", write("own.csv", "name,phase,ri\nhexanal,DB-5,800\ntoluene,DB-5,770\n"))
    empty_cli("synonym", "hexanal", "Гексаналь")
    empty_cli("import", write("more.csv", "name,phase,ri\nгексаналь,DB-5,802\n"))
    assert len(empty_cli.rows("lookup", "hexanal", "--values")) == 2

    assert "already means toluene" in empty_cli("synonym", "hexanal", "methylbenzene", code=1).err
    empty_cli("synonym", "hexanal", "unknown", code=2)
    empty_cli("synonym", "hexanal", "green note")
    empty_cli("sources", "remove", "synonym green note")
    empty_cli("lookup", "green note", code=1)


def test_another_compounds_name_is_refused_though_the_bank_lacks_it(empty_cli, write):
    empty_cli("import", write("lab.csv", "name,phase,ri\ntoluene,DB-5,765\n"))
    assert (
        "another compound (C6H6, 71-43-2)" in empty_cli("synonym", "toluene", "benzene", code=1).err
    )
