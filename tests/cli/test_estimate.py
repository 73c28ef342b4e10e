import pytest
from harness import ROOT

EXAMPLES = ROOT / "seeds" / "examples"


def test_the_terminal_leads_with_the_estimates_and_fits(cli):
    lines = cli("estimate", EXAMPLES / "apple-spirit.csv").out.splitlines()
    assert lines[2].split()[:4] == ["1", "568.0", "61.2", "±"]
    assert max(map(len, lines)) <= 80


def test_the_older_rule(cli):
    rows = cli.rows("estimate", EXAMPLES / "model-mixture.csv", "--rule", "older")
    assert rows[0]["mw_estimate"] == pytest.approx(76.8, abs=0.05)


def test_two_detectors_from_areas(cli):
    rows = cli.rows("estimate", EXAMPLES / "two-detectors.csv")
    assert (rows[1]["k_ratio"], rows[1]["class"]) == (
        pytest.approx(0.47, abs=0.01),
        "non-hydrocarbon",
    )


def test_from_times_and_a_ladder(cli, write):
    ladder = write("ladder.csv", "carbon,rt\n7,4\n8,6\n9,8\n")
    rows = cli.rows("estimate", write("peaks.csv", "rt\n6\n30\n"), "--ladder", ladder)
    assert [row["mw_estimate"] for row in rows] == [114, None]


def test_an_error_names_the_file_and_row(cli, write):
    err = cli("estimate", write("peaks.csv", "ri,k_ratio\n800,0.9\n900,-1\n"), code=1).err
    assert "row 3: k_ratio is -1" in " ".join(err.split())


def test_a_polar_phase_gives_no_estimate(cli, write):
    done = cli("estimate", write("peaks.csv", "ri\n1100\n"), "--phase", "wax", code=1)
    assert "not non-polar" in " ".join(done.err.split())
