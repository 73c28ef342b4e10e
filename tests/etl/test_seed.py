import pytest


def test_every_seeded_value_cites_its_source(default_bank):
    assert default_bank.sql("FROM source WHERE citation IS NULL").rows() == []


def test_the_errata_are_applied(default_bank):
    def indices(name, family):
        query = f"SELECT ri FROM retention_values WHERE name = '{name}' AND family = '{family}'"
        return default_bank.sql(query)["ri"].to_list()

    assert indices("1-heptanol", "wax") == [1410]
    assert indices("propyl acetate", "nonpolar") == []
    assert indices("methylcycloheptane", "methyl") == [856]
    boiling = dict(default_bank.sql("SELECT name, tb_k - 273.15 FROM compounds").rows())
    assert boiling["3-methyl-1-butanol"] == pytest.approx(131, abs=1)
    assert boiling["methyl isobutyrate"] == pytest.approx(92, abs=1)


def test_printed_masses_agree_with_the_structures(default_bank):
    wrong = default_bank.sql(
        "SELECT v.name FROM property_values v JOIN compounds c USING (compound_id)"
        " WHERE quantity = 'mw' AND abs(value - c.mw) > 0.3"
    )
    assert wrong.rows() == []


def test_an_empty_bank_has_phases_and_correlations_only(empty_bank):
    [(compounds, phases, correlations)] = empty_bank.sql(
        "SELECT (FROM compounds SELECT count(*)), (FROM phases SELECT count(*)),"
        " (FROM correlations SELECT count(*) WHERE active AND version = 1)"
    ).rows()
    assert compounds == 0
    assert phases > 100
    assert correlations > 10


def test_init_never_replaces_a_bank(cli, bank):
    before = bank.path.read_bytes()
    assert "exists already" in cli("init").err
    cli("init", "--empty", code=1)
    assert bank.path.read_bytes() == before


def test_examples_keep_a_file_that_the_user_changed(bankless_cli, write, tmp_path):
    mine = write("demo/apple-spirit.csv", "mine")
    assert "was kept" in bankless_cli("examples", tmp_path / "demo").err
    assert mine.read_text("utf-8") == "mine"
    assert (tmp_path / "demo" / "ladder.csv").exists()
