import datetime

import openpyxl
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chrombank.core.errors import DataError, UsageError
from chrombank.core.journal import journal
from chrombank.etl.tables.grid import grid_from_rows, grid_from_text
from chrombank.etl.tables.options import TableOptions
from chrombank.etl.tables.peak_table import read_peak_table
from chrombank.report.delimited import csv_bytes

TWO_PEAKS = [(6.5, 999.5), (8.25, 1234.5)]
SPELLINGS = {
    "thousands in quotes": 'rt,area\n6.5,999.5\n8.25,"1,234.5"\n',
    "German": "Retentionszeit [min];Fläche\n6,5;999,5\n8,25;1.234,5\n",
    "Russian": "Время, мин;Площадь, мВ*с\n6,5;999,5\n8,25;1\u00a0234,5\n",
    "Swiss": "RT;Area\n6.5;999.5\n8.25;1'234.5\n",
    "decimal commas in quotes": 'rt,area\n"6,5","999,5"\n"8,25","1234,5"\n',
    "tabs and exponents": "R.Time\tArea\n6.5\t9.995E+02\n8.25\t1,2345e3\n",
    "declared separator": "sep=~\nrt~area\n6.5~999.5\n8.25~1234.5\n",
    "spaces around quotes": 'rt , area\n 6.5, 999.5\n8.25, "1,234.5" \n',
    "Markdown": "| rt | area |\n|---|---:|\n| 6.5 | 999.5 |\n| 8.25 | 1234.5 |\n",
    "single spaces": "RT (min) Peak area\n6.5 999.5\n8.25 1234.5",
    "aligned": "Oil, batch 4\n\nRet. Time     Area\n---------  -------\n"
    "      6,5    999,5\n     8,25  1 234,5\n",
    "seconds in the header": "RT (s),Area\n390,999.5\n495,1234.5\n",
    "seconds in the name": "rt_sec,area\n390,999.5\n495,1234.5\n",
    "seconds in a units row": "Time,Area\ns,pA*s\n390,999.5\n495,1234.5\n",
    "seconds in the cells": "rt,area\n390 s,999.5\n8.25 min,1234.5\n",
    "minutes and seconds": "rt,area\n6:30,999.5\n0:08:15,1234.5\n",
    "minutes before seconds": "RT (s),RT (min),Area\n390,6.5,999.5\n495,8.25,1234.5\n",
    "header on two rows": "Retention,Peak\nTime,Area\n6.5,999.5\n8.25,1234.5\n",
    "area beside its share": "RT,Area %,Area\n6.5,44.7,999.5\n8.25,55.3,1234.5\n",
    "a row of detectors": "RT\tArea\nmin\tpA*min\nFID\tFID\n6,5\t999,5\n8,25\t1234,5\n",
    "a printed report": "Peak RetTime Type    Area     Area\n  #   [min]        [pA*s]       %\n"
    "----|-------|----|--------|-------|\n   1   6.500 BB     999.5    44.74\n"
    "   2   8.250 VB S  1234.5    55.26\n\nTotals :           2234.0\n",
    "titles": 'Sample,Oil, 5" vial\nTime,12:30\n\nrt,area\n6.5,999.5\n\n,\n8.25,1234.5\n',
    "commented header": "# rt area\n6.5 999.5\n# reinjected\n8.25 1234.5\n",
    "a second page": "rt,area\nmin,pA\n6.5,999.5\nPage two\nrt,area\nmin,pA\n8.25,1234.5\n",
    "totals": "rt,area\n6.5,999.5\n8.25,1234.5\nTotal:,2234\n",
    "totals in Russian": "№;Время;Площадь\n1;6,5;999,5\n2;8,25;1234,5\nИтого;;2234\n",
    "totals without a label": "rt,area\n6.5,999.5\n8.25,1234.5\n,2234\n",
    "footer": "rt,area\n6.5,999.5\n8.25,1234.5\n*** End of Report ***\n",
    "footer with a number": "rt,area\n6.5,999.5\n8.25,1234.5\n\nDilution,10\n",
    "headings": "No,RT,Area\nEsters,,\n1,6.5,999.5\nAlcohols,,\n2,8.25,1234.5\n",
    "numbers kept as text": 'rt,area\n\'6.5,999.5\n="8.25",1234.5\n',
    "padded with NUL": "rt,area\n6.5\0,999.5\n8.25,1234.5\n",
}


def read(text, **options):
    settings = TableOptions(**options)
    return read_peak_table(grid_from_text(text, options=settings), settings)


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize("text", SPELLINGS.values(), ids=SPELLINGS)
def test_each_spelling_gives_the_same_peaks(text):
    assert read(text).select("rt", "area").rows() == TWO_PEAKS


@pytest.mark.parametrize(
    ("text", "column", "expected"),
    [
        ('rt,area\n6.0,999.5\n7.0,"12,000"\n', "area", [999.5, 12000]),
        ("rt;area\n6,5;12.000\n", "area", [12000]),
        ("rt;area\n6,123;12,000\n", "area", [12]),
        ("rt;area\n6.123;12,000\n", "area", [12000]),
        ("rt;area\n6.123;12,5\n", "rt", [6.123]),
        ("rt\n6,123\n7,456\n", "rt", [6.123, 7.456]),
        ('ri\n"1,050"\n980\n', "ri", [1050, 980]),
        ("rt;area\n6;1.234.567\n7;1.234\n", "area", [1234567, 1234]),
        ("name,area\na,1.234\n", "area", [1.234]),
        ("ri,delta_partition\n900,−1.5\n", "delta_partition", [-1.5]),
        ("rt,area\n6,n.d.\n7,<0.1\n8,tr\n9,-\n10,12 %\n", "area", [None] * 4 + [12]),
        ("RT (s),FWHM,Width\n390,3,9\n", "width", [0.05]),
        ("rt,name\n6,Total ion marker\n7,Sumaresinol\n", "rt", [6, 7]),
        ("rt,area\n6,10\n7,20\n,5\n", "area", [10, 20, 5]),
        ("name,area\nhexanal,10\nethyl acetate,\n", "name", ["hexanal", "ethyl acetate"]),
        ('rt,name\n6,"two\nlines"\n7,5" tube\n', "name", ["two\nlines", '5" tube']),
        ("rt name area\n6 ethyl acetate 10\n7 hexanal 5\n", "name", ["ethyl acetate", "hexanal"]),
        ("RT    Name      Area\n6.5               10\n7.5   hexanal\n", "area", [10, None]),
        ("peak,rt\n1,6\n2,\n-,-\n3,7\n", "peak", ["1", "2", "3"]),
        ("Sample,rt\nA,6\n,7\nB,6\n", "run", ["A", "A", "B"]),
        ("Sample,rt\nA,6\nA,7\nB,6\n", "peak", ["1", "2", "1"]),
        ("peak,rt\n1.0,6\nn.a.,7\n2.0,8\n", "peak", ["1", "u1", "2"]),
        ("rt,area\n6,1\n7,1\nrt,area\n6,2\n", "run", ["1-1", "1-1", "1-2"]),
        ("peak,phase,ri\n1,SE-30,700\n1,wax,900\n", "run", ["1 SE-30", "1 wax"]),
        ("RT (sec) FID,Area\n60,1\n", "area", [1]),
        ("ri,exp\n939,936\n", "ri", [939]),
        ("RI (Adams 2007),RI (this work)\n939,936\n", "ri", [936]),
        ("rt,Sample A\n6,1\n", "Sample A", ["1"]),
        ("name\n2,3-dimethylbutane\noctanal\n", "name", ["2,3-dimethylbutane", "octanal"]),
        ("rt,area\n6,1\n\n,2\n", "area", [1, 2]),
        ("RI (lit.),RI (exp.)\n939,936\n", "ri", [936]),
        ("RI (DB-Wax),RI (HP-5MS)\n1020,936\n", "ri_polar", [1020]),
        ("RI (DB-Wax),RI (HP-5MS)\n1020,936\n", "phase", ["HP-5MS"]),
        ("rt,Area (%)\n6,100\n", "area_unit", ["%"]),
        ("rt,Area [pA*s]\n6,100\n", "area_unit", ["pA*s"]),
        ("rt,Vial\n6,007\n7.5,008\n", "Vial", ["007", "008"]),
        ("rt,*\n6,a\n", "column_2", ["a"]),
        ("rt,Conc.\n6,high\n", "amount_text", ["high"]),
    ],
)
def test_cells_are_read_by_the_evidence_in_the_file(text, column, expected):
    assert read(text)[column].to_list() == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name;area\na;1,234\n", r"row 2: area '1,234' may be 1234 or 1.234(?s:.*)--decimal"),
        ("name;area\na;1.234\n", "--decimal"),
        ('rt,area\n300,9.5\n"1,234",8.5\n', "row 3: rt '1,234' may be"),
        ("RT,Ret. Time\n6,7\n", r"both 'RT' and 'Ret. Time' may be rt(?s:.*)--column"),
        ("rt,area,area\n6,7,8\n", "--column area=2"),
        ("Oil\n\nrt,area\n6,1\nabc,2\n7,3\n", "row 5: rt 'abc' is not a number"),
        ("rt,area\n6,1\nabc,2\n", "row 3: rt 'abc'"),
        ("rt,area\n6,1\n7,inf\n", "row 3: area 'inf'"),
        ("rt;area\n6,5;1,2,3\n", "area '1,2,3'"),
        ("rt;area\n06.Mai;1\n", "made a date of it"),
        ("rt\n6\nabout 7\n", "row 3: rt 'about 7'"),
        ("rt,area,name\n6,5,100,\n", "row 2: the row has 4 cells"),
        ("rt,area,height\n6,1,234.5,\n7,300,\n", "row 2: the row has 4 cells"),
        ("rt\n6:75\n", "rt '6:75'"),
        ("rt\n-6\n", "row 2: rt -6 is negative"),
        ("rt,area\n6,5,100\n", "row 2: the row has 3 cells but the header has 2"),
        ('rt,area\n6,"1,234\n7,5\n', "row 2: the quote"),
        ("when,size\n6,1\n", r"among 'when', 'size'(?s:.*)--column rt=HEADER"),
        ("6.5,100\n7.5,200\n", r"no header(?s:.*)--column rt=1"),
        ("rt,area\n", "no rows"),
        ("\n\n", "empty"),
        ("\x01\x02\x03\x04", "not a text table"),
    ],
)
def test_what_cannot_be_read_for_sure_is_refused(text, message):
    with pytest.raises(DataError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("name;area\na;1,234\n", {"decimal": "comma"}, {"area": 1.234}),
        ("name;area\na;1,234\n", {"decimal": "point"}, {"area": 1234}),
        ("RT,Ret. Time\n6,7\n", {"columns": {"rt": "ret. time"}}, {"rt": 7, "RT_2": "6"}),
        ("Oil\nwhen (s);size\n390;1\n", {"columns": {"rt": "when (s)"}}, {"rt": 6.5}),
        ("6.5,100\n", {"columns": {"rt": "1", "area": "2"}}, {"rt": 6.5, "area": 100}),
        ("Sample,rt\nA,6\n", {"columns": {"run": ""}}, {"run": "1", "Sample": "A"}),
        ("rt,width\n390,3\n", {"time_unit": "s"}, {"rt": 6.5, "width": 0.05}),
        ("rt:area\n6:10\n", {"separator": ":"}, {"rt": 6, "area": 10}),
    ],
)
def test_options_settle_it(text, options, expected):
    assert read(text, **options).select(*expected).row(0, named=True) == expected


def test_a_column_mapped_by_hand_must_exist():
    with pytest.raises(DataError, match="no columns named 'Zeit'"):
        read("rt,area\n6,1\n", columns={"rt": "Zeit"})
    with pytest.raises(UsageError, match="no such column"):
        read("rt,area\n6,1\n", columns={"time": "rt"})


def test_rows_that_are_left_out_are_named(write):
    with journal() as said:
        peaks = read_peak_table(write("oil.csv", SPELLINGS["totals"]))
    assert said.notes == ["oil.csv: left out row 4 as totals."]
    assert peaks.select("run", "_row").rows() == [("oil", 2), ("oil", 3)]


def test_another_readers_cells_keep_their_row_numbers():
    peaks = read_peak_table(grid_from_rows([["R.T.", "Area"], [6.5, None]], first_row=10))
    assert peaks.select("rt", "area", "_row").rows() == [(6.5, None, 11)]


def test_a_workbook_keeps_every_digit_and_its_row_numbers(tmp_path):
    rows = [[], [None, "RT", "Area"], [None, 6.123456789012, 1.234], [None, 8, 3e-15]]
    peaks = read_peak_table(workbook(tmp_path / "a.xlsx", Notes=[["Oil"]], Peaks=rows))
    assert peaks.select("rt", "area", "_row").rows() == [(6.123456789012, 1.234, 3), (8, 3e-15, 4)]


def test_numbers_typed_as_text_in_a_workbook_are_judged_as_text(tmp_path):
    rows = [["RT", "Area"], [6.125, "999,5"], [8.125, "2.290"]]
    peaks = read_peak_table(workbook(tmp_path / "a.xlsx", Peaks=rows))
    assert peaks.select("rt", "area").rows() == [(6.125, 999.5), (8.125, 2290)]


@pytest.mark.parametrize(
    ("times", "minutes"),
    [
        ([datetime.time(0, 6, 30), datetime.time(1, 2, 15)], [6.5, 62.25]),
        ([datetime.timedelta(minutes=6.5), datetime.timedelta(seconds=7.5)], [6.5, 0.125]),
        ([datetime.time(6, 30), datetime.timedelta(hours=25, minutes=15)], [6.5, 25.25]),
    ],
)
def test_a_workbooks_time_cells(tmp_path, times, minutes):
    path = workbook(tmp_path / "a.xlsx", Peaks=[["RT"], *([time] for time in times)])
    assert read_peak_table(path)["rt"].to_list() == pytest.approx(minutes)


def test_a_workbook_warns_of_other_sheets_and_of_error_cells(tmp_path):
    path = workbook(tmp_path / "a.xlsx", A=[["RT", "Area"], [6, "#DIV/0!"]], B=[["RT"], [7]])
    with journal() as said:
        assert read_peak_table(path)["rt"].to_list() == [6]
    assert "B2" in said.warnings[0] and "--sheet" in said.warnings[1]
    assert read_peak_table(path, TableOptions(sheet="b"))["rt"].to_list() == [7]
    with pytest.raises(DataError, match="one of: A, B"):
        read_peak_table(path, TableOptions(sheet="C"))


@pytest.mark.parametrize("start", [b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"PAR1"])
def test_a_damaged_binary_table_is_refused(write, start):
    with pytest.raises(DataError, match="damaged"):
        read_peak_table(write("a.xlsx", start + bytes(600)))


times = st.integers(1, 99_999).map(lambda n: n / 1000)
areas = st.integers(0, 10**10).map(lambda n: n / 100)


@settings(max_examples=40)
@given(
    st.lists(st.tuples(times, areas), min_size=1, max_size=5),
    st.sampled_from([",", ";", "\t", "|"]),
    st.sampled_from([(".", ""), (".", ","), (".", "'"), (",", ""), (",", "."), (",", " ")]),
    st.sampled_from(["", "Oil, batch 4\n\n"]),
)
def test_numbers_survive_any_locale(rows, separator, marks, title):
    def cell(text):
        text = text.translate(str.maketrans({".": marks[0], ",": marks[1]}))
        return f'"{text}"' if separator in text else text

    lines = [f"{cell(f'{rt:.3f}')}{separator}{cell(f'{area:,.2f}')}\n" for rt, area in rows]
    text = f"{title}RT{separator}Area\n{''.join(lines)}"
    assert read(text).select("rt", "area").rows() == rows


@settings(max_examples=40)
@given(st.lists(st.tuples(times, st.text("=+@',;\"αx 1\n")), min_size=1, max_size=4))
def test_our_own_csv_reads_back(rows):
    rows = [(rt, name.strip() or None) for rt, name in rows]
    written = csv_bytes(pl.DataFrame(rows, {"rt": pl.Float64, "name": pl.String}, orient="row"))
    assert read(written.decode()).select("rt", "name").rows() == rows


@settings(max_examples=100)
@given(st.lists(st.sampled_from([*'\n\n,,;\t ":-#', "  ", "rt", "area", "1", "6.5", "Total", "s"])))
def test_any_text_gives_peaks_or_a_message(pieces):
    try:
        peaks = read("rt" + "".join(pieces))
    except DataError as error:
        assert len(str(error).splitlines()) <= 2
    else:
        assert peaks["peak"].count() == peaks.height > 0


def test_a_unit_in_full_width_brackets_counts(write):
    assert read_peak_table(write("p.csv", "Zeit （s）,Area\n90,5\n"))["rt"].to_list() == [1.5]


def test_the_second_column_of_a_pairing_is_not_in_seconds():
    peaks = read_peak_table(grid_from_text("peak_second,rt_second,ri\n7,6.5,800\n"))
    assert peaks["peak"][0] == "1"
    assert "rt" not in peaks.columns


def test_roles_in_other_languages():
    peaks = read_peak_table(grid_from_text("rt;Rolle\n1;Lösungsmittel\n2;Стандарт\n3;Probe\n4;\n"))
    assert peaks["role"].to_list() == ["solvent", "standard", "Probe", None]


def test_expected_values_are_not_taken_for_measured_ones():
    text = (
        "RT (expected),RT (rel),RT (secondes),RI (theor.),RI (diff),RI (exp.)\n1,2,390,700,5,705\n"
    )
    assert read_peak_table(grid_from_text(text)).select("rt", "ri").row(0) == (6.5, 705)
