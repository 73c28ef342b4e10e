from bank_contents import contents, differences

TABLE = """name,phase,ri,tb_c,source
limonene,DB-5,1030,170,Smith
novelene,DB-5,1200,,Smith
novelene,DB-5,1204,,Jones
otherol,wax,1500,,Jones
"""


def test_removing_a_file_undoes_its_import_wholly(cli, bank, write):
    before, table = contents(bank), write("lab.csv", TABLE)
    cli("import", table)
    assert cli.rows("sources", "remove", "lab") == [{"removed": "lab", "values": 5, "compounds": 2}]
    assert differences(contents(bank), before) == {}
    assert cli.rows("import", table)[0]["added"] == 5


def test_one_source_of_a_file_goes_alone_and_can_come_back(empty_cli, empty_bank, write):
    table = write("lab.csv", TABLE)
    empty_cli("import", table)
    whole = contents(empty_bank)
    empty_cli("sources", "remove", "Jones")
    assert [(row["source"], row["values"]) for row in empty_cli.rows("sources")] == [("Smith", 3)]
    assert empty_bank.sql("SELECT name FROM compounds ORDER BY 1")["name"].to_list() == [
        "limonene",
        "novelene",
    ]
    empty_cli("import", table)
    assert differences(contents(empty_bank), whole) == {}


def test_a_compound_that_a_later_import_needs_stays(empty_cli, empty_bank, write):
    empty_cli("import", write("first.csv", "name,phase,ri\nnovelene,DB-5,1200\n"))
    empty_cli("import", write("second.csv", "name,phase,ri\nNovelene,DB-5,1210\n"))
    [compound] = empty_bank.compound_ids(["novelene"])
    empty_cli("sources", "remove", "first.csv")
    assert empty_bank.compound_ids(["novelene"]) == [compound]
    assert empty_bank.sql("SELECT ri FROM retention_values").rows() == [(1210,)]


def test_an_identifier_is_never_given_out_twice(empty_cli, empty_bank, write):
    empty_cli("import", write("first.csv", "name,phase,ri\nnovelene,DB-5,1200\n"))
    [old] = empty_bank.compound_ids(["novelene"])
    empty_cli("sources", "remove", "first.csv")
    empty_cli("import", write("second.csv", "name,phase,ri\notherol,DB-5,1210\n"))
    assert empty_bank.compound_ids(["otherol"])[0] > old


def test_an_unknown_source_gets_a_suggestion(cli):
    assert "did you mean Pavlovskii" in cli("sources", "remove", "Pavlovsky", code=1).err


def test_values_that_went_with_another_import_can_come_back(empty_cli, write):
    header = "name,phase,ri,source\noctanal,DB-5,1003,Smith\n"
    grown = write("grown.csv", f"{header}nonanal,DB-5,1104,Smith\n")
    empty_cli("import", write("first.csv", header), grown)
    empty_cli("sources", "remove", "first.csv")
    [counts] = empty_cli.rows("import", grown)
    assert (counts["added"], counts["matched"]) == (1, 1)


def test_a_file_imported_again_is_counted_as_before(empty_cli, write):
    table = write("lab.csv", "name,phase,ri\n64-17-5,DB-5,450\nUnidentified,DB-5,1104\n")
    first, again = (empty_cli.rows("import", table)[0] for _ in range(2))
    assert (first["added"], first["skipped"]) == (again["matched"], again["skipped"]) == (1, 1)
