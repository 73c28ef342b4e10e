"""What sets the other vendors' exports apart."""

import numpy as np
import pytest
from harness import reference_data
from instrument_files import CASES, chromeleon_rows, netcdf, shimadzu_lines, workbook
from made_up_run import PEAKS, SIGNAL, TIME, text, write_files

from chrombank.core.errors import DataError
from chrombank.core.journal import journal
from chrombank.etl.read import read_peaks, read_trace, read_traces
from chrombank.etl.tables.options import TableOptions


@pytest.fixture
def case(tmp_path):
    return lambda name: write_files(tmp_path, CASES[name].build())


def test_shimadzu_runs_keep_names_of_their_own(write):
    lines = [line for run in ("a", "b", "a") for line in shimadzu_lines(run, trace=False)]
    peaks = read_peaks(write("batch.txt", text(lines)))
    assert peaks["run"].unique(maintain_order=True).to_list() == ["a", "b", "a (2)"]
    assert "ri" not in peaks.columns  # the zeros of a method without indices


def test_shimadzu_run_cut_before_its_table_is_refused(write):
    lines = shimadzu_lines("a", trace=False) + shimadzu_lines("b")[:6]
    with pytest.raises(DataError, match="last run has no results"):
        read_peaks(write("batch.txt", text(lines)))


def test_shimadzu_commas_in_both_roles_are_refused(write):
    with pytest.raises(DataError, match="Tab as the delimiter"):
        read_peaks(write("oil.txt", text(shimadzu_lines("oil", ",", ","))))


def test_shimadzu_mass_spectrometer_table(write):
    lines = [
        *("[Header]", "Data File Name\tD:\\oil.qgd", "", "[MC Peak Table]", "# of Peaks\t1"),
        *("Mass\tTIC", "Peak#\tRet.Time\tProc.From\tProc.To\tMass\tArea\tName\tRet. Index\tCAS #"),
        "1\t6.5\t6.4\t6.7\tTIC\t2000\tLinalool\t1099\t78-70-6",
    ]
    peaks = read_peaks(write("oil.txt", text(lines)))
    assert peaks.select("signal", "rt_end", "ri", "cas").row(0) == ("TIC", 6.7, 1099, "78-70-6")


def test_a_table_without_peaks_gives_way_to_the_trace(write):
    lines = shimadzu_lines()
    with journal() as said:
        peaks = read_peaks(write("oil.txt", text([*lines[:8], "# of Peaks\t0", *lines[14:]])))
    assert peaks.height == 3 and "was integrated" in said.notes[0]


def test_integrate_sets_the_vendors_table_aside(case):
    peaks = read_peaks(case("Shimadzu"), integrate=True)
    assert "name" not in peaks.columns
    assert peaks["width"].to_list() == pytest.approx([p.width for p in PEAKS], rel=0.02)


def test_a_base_width_is_not_taken_for_one_at_half_height(case):
    assert read_peaks(case("MassHunter")).select("width", "width_base").row(0) == (0.05, 0.2)
    assert read_peaks(case("OpenLab by signal"))["width_vendor"][0] == 0.2


def test_columns_can_be_named_by_hand(case):
    options = TableOptions({"width": "Width", "area": "Height", "height": ""})
    assert read_peaks(case("MassHunter"), options).select("width", "area").row(0) == (0.2, 400)


def test_chromeleon_sheets_of_several_injections(write):
    path = write("sequence.xlsx", workbook(A=chromeleon_rows("a"), B=chromeleon_rows("b")))
    assert read_peaks(path)["run"].to_list() == list("aaabbb")
    assert read_peaks(path, TableOptions(sheet="B"))["run"].to_list() == list("bbb")


def test_andi_mass_spectra_give_their_total_ions(write):
    data = netcdf({}, scan_acquisition_time=TIME * 60, total_intensity=SIGNAL)
    trace = read_trace(write("ms.cdf", data))
    assert (trace.signal, trace.time_min[-1]) == ("TIC", pytest.approx(5))


def test_a_foreign_netcdf_file_is_refused(write):
    with pytest.raises(DataError, match="holds no chromatogram"):
        read_peaks(write("weather.nc", netcdf({}, rain=[1, 2])))


@pytest.mark.parametrize("header", ["rt,area", "peak,rt", "rt,expected", "time,ri"])
def test_evenly_spaced_peaks_are_not_a_trace(write, header):
    rows = [f"{n * 0.01:.2f},{n + 500}" for n in range(1, 300)]
    assert read_traces(write("peaks.csv", text([header, *rows]))) == []


def test_coarsely_rounded_times_are_spread_again(write):
    rows = (f"{time:.2f},{value}" for time, value in zip(TIME, SIGNAL, strict=True))
    np.testing.assert_allclose(read_traces(write("a.csv", text(rows)))[0].time_min, TIME)


def test_two_runs_in_one_trace_are_refused(write):
    with pytest.raises(DataError, match="does not rise after 5"):
        read_trace(write("a.xy", CASES["xy"].build()["oil.xy"] * 2))


@pytest.mark.parametrize(
    ("name", "start", "cause"),
    [
        ("report.pdf", b"%PDF-1.4", "PDF"),
        ("run.gcd", b"\xd0\xcf\x11\xe0", "Shimadzu"),
        ("data.ms", b"\x012\0\0", "mass spectra"),
        ("noise.bin", bytes(range(256)), ""),
    ],
)
def test_foreign_files_are_refused(write, name, start, cause):
    with pytest.raises(DataError, match=f"{name}.*{cause}"):
        read_peaks(write(name, start + bytes(range(256)) * 9))


@pytest.mark.parametrize(
    ("name", "count", "rt", "area", "unit"),
    [  # the number of peaks and the first of them, as the file prints them
        ("andi/CLASSVP.CDF", 7, 1.6708, 653591, "counts*s"),
        ("andi/SOLV001.CDF", 13, 23.8416 / 60, 3227285.5, "uV*s"),
        ("andi/agilent-gcms-tic.cdf", 43, 31.4984 / 60, 891059.75, "counts*s"),
        ("chemstation/cinf/001F0101.D", 1, 1.5626, 9.43729, "pA*s"),
        ("chemstation/gc2asm/V179.D", 24, 39.8002, 30.6324, "pA*s"),
        ("chromeleon/FID01505_TC-37FAME-01_100ul-nHex.xls", 24, 6.625, 0.474568, "pA*min"),
        ("csv/example_GS2_TCD_CSO.csv", 208, 0.016, 0.0722, "signal*s"),
        ("masshunter/DR_328.CSV", 67, 4.138, 171986.51, "counts*s"),
        ("msd-chemstation/RAU-R505-00.D", 2, 6.056, 13751453, "counts"),
        ("shimadzu/chromconverter/ladder.txt", 83, 1.843, 2042, "uV*s"),
        ("shimadzu/gcms/GC-MS-11-compounds-export.txt", 16 * 11, 16.134, 53412, "counts*s"),
        ("totalchrom/chromatopy/EXP-24-AK6145_a_001.TX0", 13, 0.038, 257.1, "µV*s"),
    ],
)
def test_real_values(name, count, rt, area, unit):
    peaks = read_peaks(reference_data(f"instruments/{name}"))
    assert (peaks.height, peaks["area_unit"][0]) == (count, unit)
    assert peaks.select("rt", "area").row(0) == pytest.approx((rt, area), rel=1e-4)


def test_a_trace_whose_time_is_not_its_first_column(write):
    rows = (f"{value},{time}" for time, value in zip(TIME, SIGNAL, strict=True))
    assert read_peaks(write("a.csv", text(["Signal,Time", *rows]))).height == 3


def test_bare_times_that_look_like_seconds_draw_a_warning(write):
    rows = (f"{time * 60:.2f},{value}" for time, value in zip(TIME, SIGNAL, strict=True))
    path = write("a.csv", text(rows))
    with journal() as said:
        read_peaks(path)
    assert "--time-unit s" in said.warnings[0]
    assert read_peaks(path, TableOptions(time_unit="s"))["rt"][0] == pytest.approx(1.25, abs=0.001)


def test_an_area_without_a_time_is_not_dropped_in_silence(write):
    export = CASES["OpenLab"].build()["export.csv"].replace(b",2.5,", b",,")
    with journal() as said:
        assert read_peaks(write("a.csv", export)).height == 2
    assert "an area but no time: row 3" in said.warnings[0]


def test_columns_that_a_user_added_to_an_export_keep_their_meaning(write):
    export = "Signal Name,RT,Area,Amount,Role,k_ratio\nFID1A,2.5,90,1.2,standard,1.03\n"
    peaks = read_peaks(write("a.csv", export))
    assert peaks.select("role", "k_ratio", "vendor_amount").row(0) == ("standard", 1.03, "1.2")


def test_a_cut_workbook_is_refused(write):
    data = reference_data("instruments/chromeleon/FID01498_PAIBE-20ng-per-uL.xls").read_bytes()
    for size in range(600, len(data) - 600, 5400):
        with pytest.raises(DataError, match="damaged"):
            read_peaks(write("cut.xls", data[:size]))
