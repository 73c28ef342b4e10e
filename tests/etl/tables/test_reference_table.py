import datetime

import polars as pl
import pytest
from harness import reference_data

from chrombank.core.errors import DataError
from chrombank.etl.tables.grid import grid_from_text
from chrombank.etl.tables.reference_table import REFERENCE_SCHEMA, read_reference_table


def read(text):
    return read_reference_table(grid_from_text(text))


def test_every_column_is_there_and_others_follow():
    rows = read("Вещество;Фаза;Индекс удерживания;Запах\nгексаналь;DB-5;800,5;трава\n")
    assert rows.schema == {**REFERENCE_SCHEMA, "Запах": pl.String}
    assert rows.select("name", "phase", "ri", "problem").row(0) == (
        "гексаналь",
        "DB-5",
        800.5,
        None,
    )


@pytest.mark.parametrize(
    ("header", "cell", "column", "expected"),
    [
        ("tb_c", "69", "tb_k", 342.15),
        ("Boiling point (°C)", "69", "tb_k", 342.15),
        ("Siedepunkt [K]", "342.15", "tb_k", 342.15),
        ("Temperature (K)", "373.15", "temperature_c", 100),
        ("Dose (ng)", "500", "dose_ug", 0.5),
        ("redistributable", "FALSE", "redistributable", False),
    ],
)
def test_units_are_converted(header, cell, column, expected):
    assert read(f"name,{header}\nhexane,{cell}\n")[column].to_list() == [expected]


def test_a_boiling_point_needs_its_unit():
    with pytest.raises(DataError, match="tb_c=Boiling point"):
        read("name,Boiling point\nhexane,69\n")


def test_bad_rows_carry_their_problem():
    rows = read("name,ri\nhexanal,8o0\n,800\n2,3-dimethylhexane,760\noctanal,1003\nnonanal,\n")
    assert rows["problem"].to_list() == [
        "ri '8o0' is not a number",
        "the row has no name, CAS number, InChIKey or SMILES",
        "the row has 3 cells but the header has 2",
        None,
        None,
    ]


def test_a_column_for_each_phase_gives_a_row_for_each_index():
    rows = read("name,RI (DB-5),ri_tricresyl_phosphate,mw\na,800,900,100\nb,,950,114\nc,,,128\n")
    assert rows.select("name", "phase", "ri", "mw").rows() == [
        ("a", "DB-5", 800, 100),
        ("a", "tricresyl phosphate", 900, None),
        ("b", "tricresyl phosphate", 950, 114),
        ("c", None, None, 128),
    ]


def test_a_cas_number_that_became_a_date_is_handed_over_as_iso_text(tmp_path):
    pl.DataFrame({"CAS": [datetime.date(1975, 5, 8)], "RI": [500]}).write_excel(tmp_path / "a.xlsx")
    assert read_reference_table(tmp_path / "a.xlsx")["cas"].to_list() == ["1975-05-08"]


def test_a_frame_keeps_its_digits_and_origin():
    frame = pl.DataFrame({"name": ["a"], "ri": [800 + 1 / 3], "_file": ["x.msp"], "_row": [17]})
    assert read_reference_table(frame).select(frame.columns).equals(frame)


def test_a_code_fence_and_a_row_of_unknown_units_are_no_compounds():
    rows = read("```\nname,ri,mw\n,units,amu\nhexanal,800,100\n```\n")
    assert rows["name"].to_list() == ["hexanal"]


@pytest.mark.parametrize("name", ["literature/all.csv", "isothermal/poole-2019.csv"])
def test_real_tables_lose_nothing(name):
    path = reference_data(name)
    rows = read_reference_table(path)
    assert rows["ri"].equals(pl.read_csv(path)["ri"])
    assert not rows["problem"].count()


def test_fahrenheit_is_converted_or_refused(write):
    oven = write("oven.csv", "name,ri,Temperature (°F)\noctanal,1003,212\n")
    assert read_reference_table(oven)["temperature_c"].to_list() == [100]
    with pytest.raises(DataError, match="°C or K"):
        read_reference_table(write("tb.csv", "name,Boiling point (°F)\noctanal,340\n"))
