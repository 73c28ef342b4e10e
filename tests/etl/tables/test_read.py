import pytest
from harness import reference_data

from chrombank.core.errors import DataError
from chrombank.etl.tables import delimited
from chrombank.etl.tables.curve import read_curve
from chrombank.etl.tables.grid import grid_from_text
from chrombank.etl.tables.options import TableOptions
from chrombank.etl.tables.read import read_table
from chrombank.etl.tables.vocabulary import COLUMNS, PLAIN, key_of, meaning_of
from chrombank.etl.tables.workbook import read_sheets


def test_any_table_keeps_its_headers_and_finds_its_numbers():
    rows = read_table(grid_from_text("Batch 4\nCask;Vial;Litres;Age\nA;007;1,5;3\nB;008;;12\n"))
    assert rows.columns == ["Cask", "Vial", "Litres", "Age"]
    assert rows.rows() == [("A", "007", 1.5, 3), ("B", "008", None, 12)]
    assert rows["Age"].dtype.is_integer()


def test_named_columns_are_found_by_synonym_or_by_themselves():
    grid = grid_from_text("Compound,Odour Threshold\nhexanal,4.5\n")
    rows = read_table(grid, numbers=["odour_threshold"], texts=["name"])
    assert rows.row(0, named=True) == {"name": "hexanal", "odour_threshold": 4.5, "_row": 2}


@pytest.mark.parametrize(
    "text",
    [
        "0.5,12\n1.0,-3.5\n",
        "0,5 12\n1,0 -3,5\n",
        "  0.5   12\n  1.0 -3.5\n",
        "Run 4\n0,5;12\n1,0;-3,5\n",
        "Time (s)\tpA\n30\t12\n60\t-3.5\n",
        "Time,Signal\nsec,pA\n30,12\n60,-3.5\n",
        "#Point,X(Minutes),Y(Counts)\n0,0.5,12\n1,1.0,-3.5\n",
    ],
)
def test_a_curve_with_or_without_a_header(text):
    curve = read_curve(grid_from_text(text))
    assert (curve.minutes().tolist(), curve.y.tolist()) == ([0.5, 1.0], [12, -3.5])


def test_a_curves_columns_by_name_or_by_hand():
    grid = grid_from_text("Molar mass,Lot,Volume (ml)\n266,4,26.5\n")
    curve = read_curve(grid, x="volume", y="mw")
    assert (curve.x[0], curve.y[0], curve.x_unit) == (26.5, 266, "ml")
    assert read_curve(grid, TableOptions({"y": "Lot"}), x="volume").y[0] == 4
    with pytest.raises(DataError, match="two columns"):
        read_curve(grid_from_text("a,b\nx,1\n"))


def test_a_real_xls_file_is_read_in_silence(capfd):
    sheets = read_sheets(reference_data("instruments/chromeleon/FID01499_PAIBE-15ng-per-uL.xls"))
    assert "Integration" in sheets and not capfd.readouterr().err


def test_too_many_rows_are_refused(monkeypatch):
    monkeypatch.setattr(delimited, "MAX_ROWS", 2)
    with pytest.raises(DataError, match="limit of 2"):
        grid_from_text("rt\n1\n2\n")


def test_each_plain_synonym_means_one_column():
    seen = {}
    for name, entry in COLUMNS.items():
        for word in entry.get("names", ()):
            assert seen.setdefault(key_of(word), name) == name, word
            assert meaning_of(word, [name])[:2] == (name, PLAIN), word
