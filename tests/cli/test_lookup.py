def test_one_row_a_query_and_near_names_for_the_unknown(cli):
    done = cli(
        "lookup", "isoamyl alcohol", "limonnene", "123-86-4", "CCO", "--format", "json", code=1
    )
    assert list(done.rows[0])[:7] == [
        "query",
        "compound_id",
        "name",
        "cas",
        "mw",
        "tb_k",
        "indices",
    ]
    assert [row["name"] for row in done.rows] == [
        "3-methyl-1-butanol",
        None,
        "butyl acetate",
        "ethanol",
    ]
    assert "did you mean limonene" in done.err


def test_estimates_are_marked(cli):
    measured, estimated = cli.rows("lookup", "hexanal", "2-undecanone")
    assert "(n=" in measured["indices"]
    assert "(estimated)" in estimated["indices"]
    assert "(n=" not in estimated["indices"]
    assert "estimated" in cli("lookup", "2-undecanone").out


def test_values_show_every_observation_with_its_source(cli):
    rows = cli.rows("lookup", "hexanal", "--values")
    assert {798, 811, 815, 1111, 1164} <= {row["ri"] for row in rows}
    assert "CRC Handbook" in {row["source"] for row in rows if row["quantity"] == "tb_k"}
    assert all(len(line) <= 80 for line in cli("lookup", "toluene", "--values").out.splitlines())


def test_temperature_moves_the_index(cli):
    cold, hot = (cli.rows("lookup", "toluene", "--temperature", t)[0] for t in (40, 120))
    assert cold["indices"] != hot["indices"]
    cli("lookup", "toluene", "--temperature", "nan", code=2)
    cli("lookup", "toluene", "--temperature", "80", "--values", code=2)


def test_an_empty_bank_knows_nothing(empty_cli):
    assert empty_cli.rows("lookup", "hexanal", "", code=1)[0]["compound_id"] is None
    assert "has no values" in empty_cli("lookup", "hexanal", "--values", code=1).err
