from agilent_files import printed_report, printed_table
from harness import reference_data
from instrument_files import CASES
from made_up_run import PEAKS, write_files

BOTH = printed_report(*printed_table("1: FID1 A", PEAKS), *printed_table("2: TCD2 B", PEAKS[:1]))


def test_every_signal_is_listed(bankless_cli, write):
    path = write("Report.TXT", BOTH)
    rows = bankless_cli.rows("peaks", path)
    assert [row["signal"] for row in rows] == ["FID1A"] * 3 + ["TCD2B"]
    assert list(rows[0])[:8] == ["run", "signal", "peak", "rt", "area", "height", "width", "name"]
    assert len(bankless_cli.rows("peaks", path, "--signal", "tcd")) == 1
    assert "oil, TCD2B: 1 peak, areas in pA*s" in bankless_cli("peaks", path).out


def test_its_own_output_reads_back_the_same(bankless_cli, write, tmp_path):
    report, listed = write("Report.TXT", BOTH), tmp_path / "listed.csv"
    bankless_cli("peaks", report, "-o", listed)
    assert bankless_cli.rows("peaks", listed) == bankless_cli.rows("peaks", report)


def test_a_cut_file_gives_an_error_and_no_rows(bankless_cli, write):
    done = bankless_cli("peaks", write("Report.TXT", BOTH[:1800]), code=1)
    assert done.out == "" and "cut short" in done.err


def test_other_commands_take_instruments_files(bankless_cli, tmp_path):
    ladder = write_files(tmp_path, CASES["AMDIS"].build())
    rows = bankless_cli.rows(
        "index", write_files(tmp_path, CASES["TX0"].build()), "--ladder", ladder
    )
    assert [row["ri"] for row in rows] == [800, 900, 1000]


def test_a_real_ladder_with_a_doubled_peak_draws_a_warning(bankless_cli, write):
    ladder = reference_data("ladders/Alkanmix-FID.csv")
    done = bankless_cli("index", write("peaks.csv", "rt\n10\n"), "--ladder", ladder)
    assert "C27 and C28" in done.err
