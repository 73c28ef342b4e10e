import csv
import shlex

import pytest
from harness import ROOT, reference_data
from polymers import COEFFICIENTS
from pytest import approx

TRACE = ROOT / "seeds" / "examples" / "simulated-gpc.csv"
STANDARDS = TRACE.with_name("simulated-gpc-standards.csv")


@pytest.mark.parametrize(
    ("trace", "tolerances"),
    [
        ("polypropylene.csv", (0.01, 0.01, 0.02)),
        ("broad.csv", (0.005,) * 3),
        ("extrapolated.csv", (0.005,) * 3),
    ],
)
def test_the_vendors_averages_and_their_fractions(bankless_cli, monkeypatch, trace, tolerances):
    expected = reference_data("gpc/expected.csv")
    monkeypatch.chdir(expected.parent)
    cases = csv.DictReader(expected.read_text(encoding="utf-8").splitlines())
    case = next(case for case in cases if case["trace"] == trace)
    words = ["gpc", trace, *shlex.split(case["options"])]
    (row,) = bankless_cli.rows(*words)
    for name, tolerance in zip(("mn", "mw", "mz"), tolerances, strict=True):
        assert row[name] == approx(float(case[name]), rel=tolerance)
    parts = bankless_cli.rows(*words, "--fractions", 500)
    assert sum(p["mass_fraction"] for p in parts) == approx(1)
    assert 1 / sum(p["mass_fraction"] / p["mn"] for p in parts) == approx(row["mn"], rel=1e-3)
    assert sum(p["mass_fraction"] * p["mw"] for p in parts) == approx(row["mw"], rel=1e-3)


def test_the_example_gives_what_was_simulated(bankless_cli):
    (row,) = bankless_cli.rows("gpc", TRACE, "--standards", STANDARDS)
    assert (row["mn"], row["mw"]) == approx((80_000, 200_000), rel=0.01)


@pytest.mark.parametrize("more", [[], ["--fractions", 500], ["--distribution"]])
def test_the_screen_leads_with_the_averages_and_fits(bankless_cli, more):
    lines = bankless_cli("gpc", TRACE, "--standards", STANDARDS, *more).out.splitlines()
    assert lines[2].startswith("Mn")
    assert len(lines) < 60 and max(map(len, lines)) <= 80


def test_each_pair_of_limits_is_a_peak(bankless_cli):
    rows = bankless_cli.rows("gpc", TRACE, COEFFICIENTS, "--limits", 14, 19, "--limits", 10, 14)
    assert [(row["peak"], row["limit_from"]) for row in rows] == [("1", 10), ("2", 14)]


@pytest.mark.parametrize(
    "layout",
    [
        lambda rows: "\n".join(f"{mass}\t{time}" for time, mass in rows),
        lambda rows: "Mw;Mp;RT\n" + "\n".join(f"9;{m};{t}".replace(".", ",") for t, m in rows),
        lambda rows: (
            "Time (s),M (kg/mol)\n" + "\n".join(f"{float(t) * 60},{int(m) / 1000}" for t, m in rows)
        ),
    ],
    ids=["no header", "Mp beside Mw", "other units"],
)
def test_standards_in_other_layouts(bankless_cli, write, layout):
    rows = list(csv.reader(STANDARDS.read_text(encoding="utf-8").splitlines()))[1:]
    other = bankless_cli.rows("gpc", "--standards", write("s.csv", layout(rows) + "\n"))
    assert [(row["volume"], row["mass"]) for row in other] == [
        approx((float(time), float(mass))) for time, mass in rows
    ]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("volume,mw\n10,1e6\n12,\n14,1e4\n", "row 3"),
        ("volume,mw\n10,1e6\n10,1e5\n", "needs 2 different standards"),
        ("volume,mw\n10,6\n12,5\n14,4\n", "log_mw"),
        ("volume,lot\n10,6\n12,5\n", "mw"),
    ],
)
def test_faulty_standards_are_refused(bankless_cli, write, content, cause):
    assert cause in bankless_cli("gpc", TRACE, "--standards", write("s.csv", content), code=1).err


def test_a_saved_calibration_is_listed_and_not_refitted(empty_cli):
    empty_cli("gpc", "--standards", STANDARDS, "--save", "thf")
    assert "gpc_calibration" in empty_cli("sql", "FROM correlations", "--format", "csv").out
    assert "a3" in empty_cli("correlations", "show", "thf").out
    assert empty_cli("refit", "thf", code=None).code
    (row,) = empty_cli.rows("gpc", TRACE, "--calibration", "thf", "--pin", "thf=1")
    assert row["mw"] == approx(200_000, rel=0.01)
