import pytest

from chrombank.core.journal import journal
from chrombank.etl.tables.grid import grid_from_text
from chrombank.etl.tables.peak_table import read_peak_table

AREAS = ("--column", "area=2", "--column", "area=3")


def test_a_column_for_each_sample(bankless_cli, write):
    oils = write("oils.csv", "Compound,Oil A,Oil B\nx,10,40\ny,30,-\n")
    rows = bankless_cli.rows("quantify", oils, *AREAS)
    assert [(row["run"], row["name"], row["area_percent"]) for row in rows] == [
        ("Oil A", "x", 25),
        ("Oil A", "y", 75),
        ("Oil B", "x", 100),
    ]


def test_a_column_for_each_compound(bankless_cli, write):
    spirits = write("spirits.csv", "Sample,methanol,propanol\nplum,10,30\npear,5,5\n")
    rows = bankless_cli.rows("quantify", spirits, *AREAS)
    found = {row["run"]: row["area_percent"] for row in rows if row["name"] == "methanol"}
    assert found == {"plum": 25, "pear": 50}


@pytest.mark.parametrize(
    ("headers", "slopes"), [("Area 1,Area 2", [15]), ("Area,Area", [15]), ("x,y", [10, 20])]
)
def test_numbered_columns_are_replicates(bankless_cli, write, headers, slopes):
    table = write("line.csv", f"amount,{headers}\n1,10,20\n2,21,39\n3,30,60\n")
    rows = bankless_cli.rows("calibrate", table, *AREAS)
    assert [row["slope"] for row in rows] == pytest.approx(slopes)


def test_a_further_area_is_not_passed_over_in_silence():
    with journal() as said:
        read_peak_table(grid_from_text("rt,Area,Area 2\n5,10,20\n"))
    assert "'Area 2' is not used" in said.warnings[0]


def test_no_other_name_takes_two_columns(bankless_cli, write):
    table = write("peaks.csv", "a,b,area\n1,2,3\n")
    done = bankless_cli("peaks", table, "--column", "rt=a", "--column", "rt=b", code=2)
    assert "only area" in done.err


@pytest.mark.parametrize("again", ["area=", "area=Oil A"])
def test_each_of_several_areas_is_a_column_of_its_own(bankless_cli, write, again):
    oils = write("oils.csv", "Compound,Oil A,Oil B\nx,10,40\n")
    done = bankless_cli("quantify", oils, "--column", "area=2", "--column", again, code=2)
    assert "area" in done.err
