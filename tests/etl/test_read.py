"""Ladders and traces from any kind of file."""

import subprocess
import sys

import pytest
from harness import reference_data
from instrument_files import CASES, shimadzu_lines
from made_up_run import text, write_files

from chrombank.core.errors import DataError, UsageError
from chrombank.core.journal import journal
from chrombank.etl.read import read_ladder, read_trace

UNNAMED = "rt,area\n1.1,90000\n" + "".join(f"{3 + 1.5 * n},{500 + n}\n" for n in range(6))


@pytest.mark.parametrize("name", ["AMDIS", "MSP"])
def test_ladder_formats(name, tmp_path):
    ladder = read_ladder(write_files(tmp_path, CASES[name].build()))
    assert ladder.select("rt", "ri").rows() == [(1.25, 800), (2.5, 900), (3.875, 1000)]


def test_a_report_that_names_its_alkanes(write):
    report = "\n".join(shimadzu_lines(trace=False)) + "\n"
    ladder = read_ladder(
        write("a.txt", report.replace("hexanal", "n-C8").replace("linalool", "Decane"))
    )
    assert ladder.select("rt", "ri", "_row").rows() == [(1.25, 800, 11), (3.875, 1000, 13)]


def test_unnamed_peaks_are_numbered_only_from_an_anchor(write):
    path = write("ladder.csv", UNNAMED)
    assert read_ladder(path, first_alkane=9).select("rt", "ri").row(0) == (3, 900)
    with pytest.raises(UsageError, match="--first-alkane"):
        read_ladder(path)


def test_an_anchor_for_a_numbered_ladder_is_said_to_be_idle(write):
    with journal() as said:
        ladder = read_ladder(write("ladder.csv", "carbon,rt\n10,5\n11,7\n"), first_alkane=8)
    assert ladder["ri"][0] == 1000 and "no effect" in said.notes[0]


def test_a_ladder_is_of_one_run(write):
    path = write("batch.txt", text(shimadzu_lines("a") + shimadzu_lines("b")))
    with pytest.raises(DataError, match="holds 2 runs"):
        read_ladder(path, first_alkane=8)


def test_a_library_index_of_an_alkane_yields_to_the_definition(write):
    record = "Name: {}\nRetentionTime: {}\nRetentionIndex: {}\nNum Peaks: 0\n\n".format
    with journal() as said:
        ladder = read_ladder(
            write("a.msp", record("Decane", 5, 996.2) + record("Undecane", 7, 1100))
        )
    assert ladder["ri"].to_list() == [1000, 1100] and "996.2" in said.warnings[0]


def test_any_two_columns_can_be_read_as_a_trace(write):
    trace = read_trace(write("gpc.csv", "volume_ml,refraction\n10,0\n11,5\n13,1\n"))
    assert (trace.time_min.tolist(), trace.values.tolist()) == ([10, 11, 13], [0, 5, 1])


def test_a_plain_table_needs_no_heavy_library(write):
    script = (
        "import sys; from chrombank.etl.read import read_peaks; read_peaks(sys.argv[1]);"
        "print(sorted({'scipy', 'defusedxml', 'fastexcel', 'duckdb'} & set(sys.modules)))"
    )
    command = [sys.executable, "-c", script, write("peaks.csv", UNNAMED)]
    assert subprocess.run(command, capture_output=True, text=True).stdout.strip() == "[]"


@pytest.mark.parametrize(
    ("name", "rungs", "first"),
    [
        ("Alkanmix-FID.csv", 23, (4.17, 1100)),
        ("Alkanmix.csv", 24, (6.13, 1100)),
        ("amdis_cal/calibration1.cal", 27, (0.865733, 800)),
        ("amdis_cal/calibration2.cal", 27, (0.865733, 800)),
        ("msdial/input_alkanes.txt", 9, (2.8, 1200)),
        ("riassigner/Alkanes_20210325.csv", 30, (2.08, 1100)),
        ("riassigner/Alkanes_20210325.msp", 4, (2.08, 1100)),
        ("riassigner/Alkanes_ri.csv", 30, (2.08, 1100)),
    ],
)
def test_real_ladders(name, rungs, first):
    ladder = read_ladder(reference_data(f"ladders/{name}")).drop_nulls("rt")
    assert (ladder.height, ladder.select("rt", "ri").row(0)) == (rungs, first)


def test_a_real_ladder_from_its_trace():
    ladder = read_ladder(reference_data("instruments/csv/FBS-FA-033-RI.xy"), first_alkane=8)
    assert ladder["ri"].to_list() == list(range(800, 3000, 100))
    assert (ladder["rt"][0], ladder["rt"][-1]) == pytest.approx((2.682, 12.353), abs=0.001)
