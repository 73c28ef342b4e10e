"""``pair`` and ``identify --second``."""

import pytest
from harness import ROOT

EXAMPLES = ROOT / "seeds" / "examples"


def mixture(number):
    return [EXAMPLES / f"mixture-{number}-{side}.csv" for side in ("nonpolar", "polar")]


def test_the_table_leads_with_the_answer_and_fits(cli):
    lines = cli("pair", *mixture(3), "--rivals", 2).out.splitlines()
    assert lines[0].startswith("9 substances")
    assert any(line.startswith("Solution 3") for line in lines)
    assert max(map(len, lines)) <= 80


def test_each_table_has_its_own_ladder(cli, write):
    first = write("a.csv", "rt,area\n3,10\n5,30\n")
    second = write("b.csv", "rt,area\n2,61\n4,20\n")
    ladder = write("la.csv", "carbon,rt\n6,2\n7,4\n8,6\n")
    polar_ladder = write("lb.csv", "carbon,rt\n9,1\n10,3\n11,5\n")
    rows = cli.rows("pair", first, second, "--ladder", ladder, "--second-ladder", polar_ladder)
    assert [(row["ri"], row["ri_polar"]) for row in rows] == [(650, 1050), (750, 950)]
    assert "--second-ladder" in cli("pair", first, second, "--ladder", ladder, code=1).err


def test_identify_names_the_members_of_shared_peaks(cli):
    first, second = mixture(2)
    rows = cli.rows("identify", first, "--second", second, "--top", 1)
    assert [(row["peak"], row["peak_second"], row["name"]) for row in rows] == [
        ("2", "2", "octane"),
        ("2", "4", "toluene"),
        ("3", "3", "nonane"),
        ("3", "5", "ethylbenzene"),
    ]


def test_a_doubtful_pairing_gives_no_confident_name(cli, write):
    """Either peak may be the ester and either the alcohol; only the polar index could tell."""
    rows = "butyl acetate,DB-1,{0}\nbutyl acetate,wax,{1}\n1-hexanol,DB-1,{0}\n1-hexanol,wax,{2}\n"
    cli("import", write("own.csv", "name,phase,ri\n" + rows.format(1502, 1790, 1940)))
    only = ("--phase", "DB-1", "--only", "butyl acetate", "--only", "1-hexanol", "--top", 1)

    def leaders(area):
        first = write("a.csv", f"ri,area\n1500,10\n1504,{area}\n1900,77\n")
        second = write("b.csv", f"ri,area\n1790,10\n1940,{area}\n2200,77\n")
        return cli.rows("identify", first, "--second", second, *only)[:2]

    cli("sources", "remove", "Arutyunov 2014")
    assert [row["verdict"] for row in leaders(25)] == ["likely", "likely"]
    for row in leaders(10):
        assert row["probability"] < 0.7
        assert "settle the pairing" in row["next_step"]


def test_known_window_and_unmatched_peaks(cli, write):
    first = write("a.csv", "ri,area\n600,10\n785,30\n1500,4.1\n")
    second = write("b.csv", "ri,area\n400,1.7\n600,10\n1059,30\n")
    for options in ((), ("--window", 10), ("--known", "2=toluene")):
        rows = cli.rows("identify", first, "--second", second, "--top", 1, *options)
        assert [row["peak"] for row in rows] == ["1", "2", "3", "/1"]
    assert (rows[1]["name"], rows[1]["verdict"]) == ("toluene", "known")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((mixture(1)[0], "--second-phase", "wax"), "needs --second"),
        (("--ri", 800, "--second", mixture(1)[1]), "needs a first"),
        ((mixture(1)[0], "--second", mixture(1)[1], "--known", "2=octane"), "3 substances"),
    ],
)
def test_bad_usage(cli, arguments, cause):
    assert cause in cli("identify", *arguments, code=2).err
