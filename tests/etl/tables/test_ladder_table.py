import polars as pl
import pytest

from chrombank.core.errors import DataError
from chrombank.core.journal import journal
from chrombank.etl.tables.grid import grid_from_text
from chrombank.etl.tables.ladder_table import (
    UnnumberedLadderError,
    ladder_from_peaks,
    read_ladder_table,
)

C10_C11 = [(5.0, 1000.0, "decane"), (7.0, 1100.0, "undecane")]


def rungs(text):
    return read_ladder_table(grid_from_text(text)).select("rt", "ri", "name").rows()


@pytest.mark.parametrize(
    "text",
    [
        "carbon,rt\n10,5\n11,7\n",
        "Carbon number \tRT (min)\nC10\t5\nC11\t7\n",
        "n,RT (s)\n10.0,300\n11.0,420\n",
        "Alkan;Retentionszeit\n10;5,0\n11;7,0\n",
        "Алкан;Время\nн-Декан;5\nУндекан;7\n",
        "Name,RT\nn-C10,5\nC11H24,7\n",
        "Formula,RT\nC10H22,5\nC11H24,7\n",
        "Peak,RT\nC10,5\nC11,7\n",
        "Index,Name,RT\n1,Decane,5\n2,Undecane,7\n",
        "Name,RI,RT\nDecane,1000,5\nUndecane,,7\n",
        "Standard,RT\nC10,5\nC11,7\n",
        "Num,RT(min)\n10,5\n11,7\n",
        "name,ri,rt\nDecane,1000.4,5\nUndecane,1099,7\n",
        "10,5\n11,7\n",
        "C10 5.0\nC11 7.0\n",
    ],
)
def test_each_way_to_write_a_ladder(text):
    assert rungs(text) == C10_C11


def test_a_given_index_counts_before_the_carbon_number():
    text = "name,carbon,ri,rt\nmethyl decanoate,10,1325,10\n"
    assert rungs(text) == [(10, 1325, "methyl decanoate")]


def test_other_compounds_are_left_out_with_a_warning():
    with journal() as said:
        assert rungs("name,rt\nacetone,1\ndecane,5\nundecane,7\n") == C10_C11
    assert "acetone" in said.warnings[0]


def test_a_name_and_a_number_must_agree():
    with pytest.raises(DataError, match="row 3: Dodecane is C12"):
        rungs("name,carbon,rt\nDecane,10,5\nDodecane,11,7\n")


@pytest.mark.parametrize("header", ["peak", "n", "Index"])
def test_row_numbers_are_not_carbon_numbers(header):
    with pytest.raises(UnnumberedLadderError, match="--first-alkane"):
        rungs(f"{header},rt\n1,5\n2,7\n")


@pytest.mark.parametrize("text", ["1,5\n2,7\n", "5.0,1000\n7.0,1100\n"])
def test_other_bare_columns_need_a_header(text):
    with pytest.raises(DataError, match="no header"):
        rungs(text)


def test_named_peaks_make_a_ladder():
    peaks = pl.DataFrame({"rt": [1.0, 5.0, 7.0], "name": [None, "C10", "C11"]})
    assert ladder_from_peaks(peaks).rows() == C10_C11


@pytest.mark.parametrize(
    "text",
    [
        "C10,C11,C12\n5,7,9\n",
        "10,11,12\n5,7,9\n",
        "Alkanes of May\ncarbon,10,11,12\nrt,5,7,9\n",
        "Alkan;Dekan;Undekan;Dodekan\nZeit (s);300;420,0;540\n",
    ],
)
def test_a_ladder_across_a_row(text):
    assert rungs(text) == [*C10_C11, (9.0, 1200.0, "dodecane")]


def test_two_upright_rungs_are_not_read_across():
    assert rungs("name,rt,carbon\nx,5,10\ny,7,11\n") == [(5, 1000, "x"), (7, 1100, "y")]
