"""The styles of ChemStation's reports."""

import pytest
from agilent_files import DATA_FILE, chemstation_csv, printed_report, printed_table
from harness import reference_data
from made_up_run import PEAKS, text, write_files

from chrombank.core.errors import DataError
from chrombank.core.journal import journal
from chrombank.etl.read import read_peaks

EXTERNAL = [
    "Signal 1: FID1 A, ",
    "",
    "RetTime  Type     Area     Amt/Area    Amount   Grp   Name",
    " [min]           [pA*s]               [ng/ul]",
    "-------|------|----------|----------|----------|--|------------------",
    "  1.250 BB     1277.36000 1.00000e-2   12.77360    hexanal",
    "  2.100             -          -          -        camphor",
    "  2.500 BV  +   9.58020e3 1.00000e-2   95.80200    3,7-dimethylocta-1",
    "                                                   ,6-dien-3-ol",
    "  3.875 VB      613.13000 1.00000e-2    6.13130    linalyl",
    "                                                   acetate",
    "",
    "Totals :                               114.70690",
]


def test_calibrated_report_with_wrapped_names_and_an_absent_compound(write):
    with journal() as said:
        peaks = read_peaks(write("Report.TXT", printed_report(*EXTERNAL)))
    assert peaks.select("peak", "rt", "area", "name", "vendor_amount_ng_ul").rows() == [
        ("1", 1.25, 1277.36, "hexanal", "12.77360"),
        ("2", 2.5, 9580.2, "3,7-dimethylocta-1,6-dien-3-ol", "95.80200"),
        ("3", 3.875, 613.13, "linalyl acetate", "6.13130"),
    ]
    assert "amount" not in peaks.columns and "camphor" in said.notes[0]


def test_report_sorted_by_time_has_a_column_of_signals(write):
    report = printed_report(
        *("Sample ISTD Information:", "ISTD  ISTD Amount   Name", "  #    [ng/ul]"),
        *("----|-------------|-------------", "  1    100.00000   nonane", ""),
        *("Signal 1: FID1 A, Front", "Signal 2: FID2 B, Back", ""),
        "RetTime Sig Type  ISTD    Area     Amt/Area    Amount   Grp   Name",
        " [min]            used   [pA*s]      ratio     [ng/ul]",
        "-------|-|------|----|----------|----------|----------|--|----------",
        "  1.250 2 BB        1   10.00000    1.00000   50.00000    hexanal",
        "  2.500 1 BB   I    1   20.00000    1.00000  100.00000    nonane",
        "Totals without ISTD(s) :                      50.00000",
    )
    peaks = read_peaks(write("Report.TXT", report), every_signal=True)
    assert peaks.select("signal", "name", "area").rows() == [
        ("FID1A", "nonane", 20),
        ("FID2B", "hexanal", 10),
    ]


def test_a_table_goes_on_over_a_page_break(write):
    table = printed_table("1: FID1 A, ", PEAKS)
    page = ["", "GC 1 7/24/2023 9:49:13 PM lab      Page 1 of 2", f"\fData File {DATA_FILE}", ""]
    report = printed_report(*table[:7], *page, *table[2:5], *table[7:])
    assert read_peaks(write("Report.TXT", report))["rt"].to_list() == [1.25, 2.5, 3.875]


def test_chinese_headers_take_two_places_a_letter(write):
    table = printed_table("1: FID1 A, ", PEAKS)
    table[0] = "信号 1: FID1 A, 前部信号"
    table[2] = " 峰  保留时间 类型  峰宽    峰面积     峰高     峰面积"
    peaks = read_peaks(write("Report.TXT", printed_report(*table)))
    assert peaks.select("signal", "rt", "height", "width").row(1) == ("FID1A", 2.5, 2500, 0.06)


def test_decimal_commas(write):
    table = [line.replace(".", ",") for line in printed_table("1: FID1 A", PEAKS)]
    assert read_peaks(write("Report.TXT", printed_report(*table)))["rt"][0] == 1.25


def test_reports_in_a_row_are_runs_of_their_own(write):
    report = printed_report(*printed_table("1: FID1 A", PEAKS)).decode("utf-16")
    peaks = read_peaks(write("all.txt", report * 2))
    assert peaks["run"].to_list() == ["oil"] * 3 + ["oil (2)"] * 3


def test_a_shifted_row_is_refused(write):
    table = printed_table("1: FID1 A", PEAKS)
    table[6] = "   " + table[6]
    with pytest.raises(DataError, match=r"row 18.*does not line up"):
        read_peaks(write("Report.TXT", printed_report(*table)))


def test_csv_takes_its_columns_from_the_description(tmp_path):
    titles = ["Retention Time", "Signal", "Area", "Amount", "Compound Name"]
    description = [
        *('"Sample Name","oil",""', '"Signal 1","FID1 A, ",""', '"Signal 2","TCD2 B, ",""'),
        '"Number of Columns",5,""',
        *(f'"Column {n}","{title}",""' for n, title in enumerate(titles, 1)),
    ]
    rows = ['1.25,2,7,0.1,"water"', '2.1,1,0,0,"camphor"', '2.5,1,90,1.2,"1,8-cineole"']
    path = write_files(tmp_path, {"Report00.CSV": text(description), "REPORT01.CSV": text(rows)})
    peaks = read_peaks(path, every_signal=True)
    assert peaks.select("signal", "rt", "area", "name").rows() == [
        ("TCD2B", 1.25, 7, "water"),
        ("FID1A", 2.5, 90, "1,8-cineole"),
    ]


def test_csv_table_alone_is_read_only_in_the_default_layout(write):
    assert read_peaks(write("a/REPORT01.CSV", chemstation_csv()["REPORT01.CSV"])).height == 3
    with pytest.raises(DataError, match=r"without the Report00\.CSV"):
        read_peaks(write("b/REPORT01.CSV", '1.25,"BB",7,0.1,"water"\n'))


def test_xml_entities_are_refused(write):
    xml = '<!DOCTYPE r [<!ENTITY a "b">]><ChemStationResult>&a;</ChemStationResult>'
    with pytest.raises(DataError, match="entities"):
        read_peaks(write("Result.xml", xml))


def test_real_text_and_csv_reports_agree_with_each_other_and_with_the_trace():
    folder = reference_data("instruments/chemstation/chromatopy/001F0101.D")
    printed, exact = (
        read_peaks(folder / name, every_signal=True) for name in ("Report.TXT", "Report00.CSV")
    )
    assert printed["signal"].to_list() == exact["signal"].to_list() == ["FID1A"] * 3 + ["TCD2B"]
    for name in ("rt", "area", "height", "width"):
        assert printed[name].to_list() == pytest.approx(exact[name].to_list(), rel=1e-3)
    found = read_peaks(folder, integrate=True).sort("area").row(-1, named=True)
    assert (found["rt"], found["area"]) == pytest.approx(exact["rt", "area"].row(0), rel=0.005)


def test_an_unknown_language_is_read_by_its_units(write):
    table = printed_table("1: FID1 A, ", PEAKS)
    table[2] = "Pik  Cz.ret. Typ   Szer.     Pole      Wysok.     Pole"
    peaks = read_peaks(write("Report.TXT", printed_report(*table)))
    assert peaks.select("rt", "area", "height", "width").row(1) == (2.5, 9580.2032, 2500, 0.06)


def test_performance_report_beside_a_calibration_table_and_summed_peaks(write):
    report = printed_report(
        *("Signal 1: FID1 A, ", ""),
        "RetTime   k'       Area       Height   Symm.  Width   Plates Resol Select",
        " [min]            [pA*s]       [pA]           [min]          ution ivity",
        "-------|------|----------|----------|-----|-------|-------|-----|------",
        "  2.500   1.50 9580.20000 2500.00000  0.98  0.0600    9618     -      -",
        *("", "=" * 69, "Calibration Table", "=" * 69, "Signal 1: FID1 A, ", ""),
        "RetTime    Lvl  Amount      Area     Amt/Area Ref Grp Name",
        " [min] Sig      [ng/ul]",
        "-------|--|--|----------|----------|----------|---|--|---------------",
        "  1.000  1  1    1.00000   10.00000 1.00000e-1         ethanol",
        "  2.500  1  1    1.00000   10.00000 1.00000e-1         cineole",
        *("", "=" * 69, "Summed Peaks Report", "=" * 69, "Signal 1: FID1 A, ", ""),
        "Name            Start Time  End Time   Total Area  Amount",
        "                   [min]      [min]      [pA*s]    [ng/ul]",
        "---------------|----------|----------|----------|----------",
        "terpenes            2.000      4.000  9580.20000     0.0000",
    )
    peaks = read_peaks(write("Report.TXT", report))
    assert peaks.select("rt", "area", "width", "vendor_plates").rows() == [
        (2.5, 9580.2, 0.06, "9618")
    ]
