import pytest
from harness import reference_data

PEAKS = 'rt,area\n6.0,999.5\n8.0,"1,234.5"\n5.5,"12,000"\n'
LADDER = "carbon,rt\n10,5.0\n11,7.0\n"
IN_SECONDS = "carbon,rt\n10,300\n11,420\n"


@pytest.fixture
def index(bankless_cli, write):
    def run(*options, peaks=PEAKS, ladder=LADDER, code=0):
        files = write("peaks.csv", peaks), "--ladder", write("ladder.csv", ladder)
        return bankless_cli("index", *files, *options, "--format", "json", code=code)

    return run


def column(outcome, name):
    return [row[name] for row in outcome.rows]


def said(outcome):
    return " ".join(outcome.err.split())


def test_rows_keep_their_order_and_a_peak_beyond_the_ladder_says_so(index):
    done = index()
    assert column(done, "area") == [999.5, 1234.5, 12000]
    assert column(done, "ri") == [1050, None, 1025]
    assert column(done, "note") == [None, "after the ladder (C11)", None]
    assert column(done, "ri_kind") == ["programmed"] * 3


def test_extrapolate(index):
    second = index("--extrapolate").rows[1]
    assert second["ri"] == 1150 and "extrapolated" in second["note"]


def test_isothermal(index):
    done = index("--isothermal", "--dead-time", 0)
    assert done.rows[0]["ri"] == pytest.approx(1054.2, abs=0.05)
    assert done.rows[0]["ri_kind"] == "isothermal" and "Kovats" in done.err


def test_a_missing_alkane_is_bridged(index):
    done = index(ladder="Name,RT\nDecane,5.0\nUndecane,\nDodecane,9.0\n")
    assert column(done, "ri") == [1050, 1150, 1025]
    assert column(done, "note") == ["bridged: the ladder lacks C11"] * 3


def test_any_compounds_of_known_index_make_a_ladder(index):
    esters = "name,ri,rt\nmethyl decanoate,1325,10.0\nmethyl dodecanoate,1525,14.0\n"
    assert column(index(peaks="rt\n12.0\n", ladder=esters), "ri") == [1425]


def test_a_ladder_in_seconds(index):
    assert "seconds, not minutes, add --ladder-time-unit s" in said(
        index(ladder=IN_SECONDS, code=1)
    )
    assert column(index("--ladder-time-unit", "s", ladder=IN_SECONDS), "ri") == [1050, None, 1025]


def test_a_ladder_out_of_order(index):
    done = index(ladder=LADDER + "12,6.5\n", code=1)
    assert "row 4: C12 (6.5 min) does not come after C11" in said(done)


def test_each_file_has_its_own_flags(index):
    ladder = "carbon,when\n10,5\n11,7\n"
    assert "--ladder-column rt=HEADER" in said(index(ladder=ladder, code=1))
    flags = "--ladder-column", "rt=when", "--column", "rt=2"
    assert column(index(*flags, peaks="a,b\n1,6\n", ladder=ladder), "ri") == [1050]


def test_the_ladder_follows_the_peaks_signal_where_it_has_it(index):
    peaks = "signal,rt\nFID1A,6\nFID2B,6\n"
    both = "signal,name,rt\nFID1A,C10,5\nFID1A,C11,7\nFID2B,C10,5\nFID2B,C11,9\n"
    assert column(index("--signal", "FID2B", peaks=peaks, ladder=both), "ri") == [1025]
    assert column(index("--signal", "FID2B", peaks=peaks), "ri") == [1050]


@pytest.mark.parametrize(
    "options", [["--dead-time", 1], ["--column", "rt"], ["--encoding", "x"], ["--decimal", "x"]]
)
def test_bad_usage(index, options):
    assert index(*options, code=2).err.startswith("Error")


def test_ladder_options_need_a_ladder(bankless_cli, write):
    peaks = write("peaks.csv", PEAKS)
    assert "--ladder FILE" in bankless_cli("index", peaks, code=2).err
    assert "--dead-time needs" in bankless_cli("index", peaks, "--dead-time", 0, code=2).err


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx", "out.parquet"])
def test_its_own_output_can_be_indexed_again(bankless_cli, write, tmp_path, name):
    ladder = "--ladder", write("ladder.csv", LADDER)
    bankless_cli("index", write("peaks.csv", PEAKS), *ladder, "-o", tmp_path / name)
    again = bankless_cli.rows("index", tmp_path / name, *ladder, "--extrapolate")
    assert [(row["ri_input"], row["ri"]) for row in again] == [
        (1050, 1050),
        (None, 1150),
        (1025, 1025),
    ]


def test_a_real_ladder_with_a_peak_counted_twice(index):
    done = index(peaks="rt\n32.1\n", ladder=reference_data("ladders/Alkanmix-FID.csv").read_bytes())
    assert "C27 and C28 are 0.03 min apart" in said(done)
    assert "C27 and C28" in done.rows[0]["note"]


def test_riassigners_expected_indices(bankless_cli):
    folder = reference_data("ladders/riassigner")
    files = folder / "peaks-in-seconds.csv", "--ladder", folder / "Alkanes_20210325.csv"
    inside = [row for row in bankless_cli.rows("index", *files, "--time-unit", "s") if row["ri"]]
    assert len(inside) == 4424
    assert max(abs(row["ri"] - float(row["expected"])) for row in inside) < 1e-9
