import pytest

from chrombank.schema.phases import find_phases


@pytest.mark.parametrize(
    ("name", "family"),
    [
        ("HP-5MS", "phenyl5"),
        ("hp-5 ms ui", "phenyl5"),
        ("Rxi-5Sil MS", "phenyl5"),
        ("CP-Sil 8 CB", "phenyl5"),
        ("semi-standard non-polar", "phenyl5"),
        ("CP-Sil 5 CB", "methyl"),
        ("SE-30", "methyl"),
        ("Non-polar", "nonpolar"),
        ("DB-WAX UI", "wax"),
        ("DB-1701", "cyanopropylphenyl14"),
    ],
)
def test_trade_names_find_their_family(empty_bank, name, family):
    assert find_phases(empty_bank, [name])[name].family == family


def test_an_added_phase_pools_with_its_like(empty_cli, write):
    table = write("t.csv", "name,phase,ri\noctanal,House 5,1003\n")
    assert 'chrombank phases add "House 5"' in empty_cli("import", table, code=1).err
    empty_cli("phases", "add", "House 5", "--like", "HP-5")
    empty_cli("import", table)
    assert empty_cli.rows("sql", "SELECT name FROM candidates(1000, 'DB-5')") == [
        {"name": "octanal"}
    ]
    [listed] = [row for row in empty_cli.rows("phases") if row["phase"] == "House 5"]
    assert (listed["family"], listed["values"]) == ("phenyl5", 1)


def test_a_known_name_cannot_be_given_another_meaning(empty_cli):
    assert "already known" in empty_cli("phases", "add", "hp5", "--like", "wax", code=1).err
    empty_cli("phases", "add", "House 5", code=2)
