import csv
import io
import json

import openpyxl
import polars as pl
import pytest

from chrombank.core.errors import UsageError
from chrombank.core.journal import Journal
from chrombank.core.rows import Rows
from chrombank.report.answer import Answer
from chrombank.report.output import render, write_report
from chrombank.report.terminal import table_text

NAMES = ["=1+1", "+cmd", "@sum", "<script>", "(+)-α-pinene", "http://example.org"]
FRAME = pl.DataFrame({"name": NAMES, "ri": [1000 / 3, -5.0, None, 1, 2, 3], "_row": range(6)})


def rendered(form, rows=FRAME):
    return render(Answer(rows), form, Journal(versions={"mass": 2}), "table")


@pytest.mark.parametrize("rows", [FRAME, Rows(["name", "ri"], FRAME.drop("_row").rows())])
def test_csv_is_unrounded_and_holds_no_formula(rows):
    header, *body = csv.reader(io.StringIO(rendered("csv", rows).decode()))
    assert header == ["name", "ri"]
    assert [row[0] for row in body] == ["'=1+1", "'+cmd", "'@sum", *NAMES[3:]]
    assert [float(row[1]) for row in body[:2]] == [1000 / 3, -5]


def test_a_workbook_holds_text_as_text():
    sheet = openpyxl.load_workbook(io.BytesIO(rendered("xlsx"))).worksheets[0]
    cells = sheet["A"][1:]
    assert [cell.value for cell in cells] == NAMES
    assert {(cell.data_type, cell.hyperlink) for cell in cells} == {("s", None)}


def test_json_names_the_versions_used():
    first = json.loads(rendered("json"))[0]
    assert first == {"name": "=1+1", "ri": 1000 / 3, "correlations": {"mass": 2}}


def test_the_extension_chooses_the_form(tmp_path):
    write_report(FRAME, tmp_path / "rows.PARQUET")
    assert pl.read_parquet(tmp_path / "rows.PARQUET").equals(FRAME.drop("_row"))
    with pytest.raises(UsageError, match="names no format"):
        write_report(FRAME, tmp_path / "rows.doc")


def test_a_wide_table_fits_the_terminal_and_loses_nothing():
    columns = ["name", *(f"value_{i}" for i in range(14))]
    rows = [("long " * 30 + "end\x1b[2J", *range(100, 114)), ("short", *range(200, 214))]
    text = table_text(Rows(columns, rows), 80)
    assert max(map(len, text.splitlines())) <= 80
    assert all(str(number) in text for row in rows for number in row[1:])
    assert "end" in text
    assert "\x1b" not in text
