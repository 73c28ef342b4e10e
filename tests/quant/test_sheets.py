import polars as pl
import pytest

from chrombank.core.journal import journal
from chrombank.etl.tables.grid import grid_from_text
from chrombank.quant.quantify import quantify_peaks
from chrombank.quant.sheets import read_standards


@pytest.mark.parametrize(
    ("header", "grams_per_hectolitre"),
    [
        ("Concentration, mg/L", 0.625),  # 2.5 mg/L is 0.25 g/hL, in a spirit of 40%
        ("amount mg/L", 0.625),
        ("Konz. in mg/l", 0.625),
        ("conc_ug_ml", 0.625),
        ("Концентрация, мг/дм³", 0.625),
        ("Концентрация (г/л)", 625),
        ("amount (mg/100 mL)", 6.25),
        ("amount (g/hL AA)", 2.5),
        ("Konzentration [g/hl r.A.]", 2.5),
        ("Концентрация, мг/дм3 б.с.", 0.25),
    ],
)
def test_the_unit_in_a_header_is_read_whole(header, grams_per_hectolitre):
    standards = read_standards(grid_from_text(f"{header}\tarea\n1\t10\n2\t21\n3\t29\n4\t40\n"))
    sample = pl.DataFrame({"area": [25]})
    rows = quantify_peaks(sample, method="external", standards=standards, abv=40, to_unit="g/hL AA")
    assert rows["amount"][0] == pytest.approx(grams_per_hectolitre)


@pytest.mark.parametrize("header", ["x;y", "Konzentration;Signal", "С, мг/л;S, мВ·с", "c;Area"])
def test_a_line_of_two_columns_needs_no_mapping(header):
    with journal() as said:
        rows = read_standards(grid_from_text(f"{header}\n0,5;120\n"))
    assert rows.select("amount", "area").rows() == [(0.5, 120)]
    assert "is taken for the amount" in said.notes[0]


def test_the_numbers_of_levels_are_no_responses():
    assert "area" not in read_standards(grid_from_text("level,amount\n1,5\n2,10\n")).columns
