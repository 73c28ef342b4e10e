import pytest
from harness import ROOT

EXAMPLES = ROOT / "seeds" / "examples"


def test_the_screen_leads_with_the_answer_and_marks_estimates(cli):
    lines = cli("identify", EXAMPLES / "apple-spirit.csv", "--top", 6).out.splitlines()
    assert lines[0].startswith("7 peaks: ")
    assert "1-propanol" in lines[4]
    assert any(line.startswith("e: estimated") for line in lines)
    assert max(map(len, lines)) <= 80


def test_an_index_needs_no_file(cli):
    rows = cli.rows("identify", "--ri", 700, "--ri", 900, "--phase", "DB-1", "--top", 1)
    assert [(row["peak"], row["name"]) for row in rows] == [("1", "heptane"), ("2", "nonane")]


def test_times_are_indexed_on_a_ladder(cli, write):
    ladder = write("ladder.csv", "carbon_number,rt\n7,4\n8,6\n9,8\n")
    rows = cli.rows("identify", write("run.csv", "rt\n6\n9\n"), "--ladder", ladder, "--top", 1)
    assert [(row["ri"], row["name"]) for row in rows] == [(800, "octane"), (None, None)]


def test_known_and_only_come_from_the_command_line(cli, write):
    listed = write("expected.txt", "hexanal\nbutyl acetate\n")
    rows = cli.rows("identify", "--ri", 805, "--ri", 811, "--only", listed, "--known", "2=hexanal")
    assert [row["name"] for row in rows] == ["butyl acetate", "hexanal"]


def test_two_detectors_areas_give_masses(cli):
    rows = cli.rows("identify", EXAMPLES / "two-detectors.csv", "--top", 1)
    toluene = next(row for row in rows if row["peak"] == "9")
    assert toluene["name"] == "toluene"
    assert toluene["mw_estimate"] == pytest.approx(92.1, rel=0.25)


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        ["run.csv", "--ri", 800],
        ["--ri", "nan"],
        ["--ri", 800, "--known", "hexanal"],
        ["--ri-polar", 900],
    ],
)
def test_bad_usage_is_refused_before_the_bank_is_built(bankless_cli, arguments):
    assert bankless_cli("identify", *arguments, code=2).err.startswith("Error: ")


def test_times_without_a_ladder_ask_for_one(cli, write):
    assert "--ladder" in cli("identify", write("run.csv", "rt\n6\n"), code=1).err


def test_an_extrapolated_index_is_never_likely(cli, write):
    ladder = write("ladder.csv", "carbon_number,rt\n7,4\n8,6\n9,8\n")
    run = write("run.csv", "rt\n" + "\n".join(map(str, range(4, 40, 2))))
    rows = cli.rows("identify", run, "--ladder", ladder, "--extrapolate", "--top", 1)
    assert rows[-1]["probability"] > 0.8
    assert {row["verdict"] for row in rows[3:]} == {"possible"}
    assert "ladder" in rows[-1]["next_step"]
    assert not any(name.startswith("_") for name in rows[0])
