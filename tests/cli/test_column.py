import runpy
import sys

import numpy as np
import polars as pl
import pytest
from chromatograms import TIME, gaussian, noisy
from harness import ROOT, reference_data

EXAMPLES = ROOT / "seeds" / "examples"
TRACE = EXAMPLES / "simulated-isothermal.csv"
DOSES = EXAMPLES / "simulated-overload.csv"
SIZE = ("--length", 30, "--diameter", 0.25, "--film", 0.25)


def test_a_trace_of_90000_plates(bankless_cli):
    rows = bankless_cli.rows("column", TRACE, "--length", 30)
    assert rows[0]["plates"] == pytest.approx(90_000, rel=0.02)
    assert rows[3]["resolution"] == pytest.approx(0.09 / (4 * 5.945 / 300), rel=0.02)
    assert rows[1]["asymmetry"] > 1.3
    shown = bankless_cli("column", TRACE, "--length", 30).out.splitlines()
    assert shown[0].startswith("Plates: 88,")
    assert max(map(len, shown)) <= 80


def test_a_table_in_seconds_with_decimal_commas(bankless_cli, write):
    table = write("t.csv", "RT (s);Base width (s)\n100;1\n101,5;1\n")
    rows = bankless_cli.rows("column", table)
    assert (rows[0]["plates"], rows[1]["resolution"]) == pytest.approx((160_000, 1.5))


def test_a_chosen_peak_keeps_its_resolution(bankless_cli):
    (row,) = bankless_cli.rows("column", TRACE, "--peak", 4)
    assert row["resolution"] == pytest.approx(1.13, abs=0.02)


def test_van_deemter_from_one_trace_a_run_and_their_dead_times(bankless_cli, write):
    files, dead_times = [], []
    for u in (10, 15, 25, 40):
        dead_times.append(1000 / u / 60)
        rt = 5 * dead_times[-1]
        trace = noisy(gaussian(rt, 1e4, rt * np.sqrt((0.1 + 4 / u + 0.01 * u) / 10_000)))
        text = pl.DataFrame({"time": TIME, "signal": trace.values}).write_csv()
        files.append(write(f"{u}/run.csv", text))
    given = ("--length", 10, "--dead-time", ",".join(map(str, dead_times)))
    (row,) = bankless_cli.rows("column", *files, "--van-deemter", *given)
    assert row["best_velocity"] == pytest.approx(20, rel=0.02)


def test_van_deemter_from_plate_heights_alone(bankless_cli, write):
    table = write("h.csv", "Velocity (cm/s),HETP (mm)\n10,0.6\n20,0.5\n40,0.6\n")
    assert "best at 20.0 cm/s" in bankless_cli("column", table, "--van-deemter").out


def test_a_dose_series_gives_the_limit_and_flags_the_rows_above_it(bankless_cli):
    (row,) = bankless_cli.rows("column", DOSES, "--overload", *SIZE, "--scale-to", 120, 0.25, 0.5)
    assert row["overload_ug"] == pytest.approx(17, abs=1)
    assert row["scaled_ug"] == pytest.approx(4 * row["overload_ug"])
    flagged = [row["dose_ug"] for row in bankless_cli.rows("column", DOSES) if row["overload"]]
    assert flagged == [20, 30, 45, 60]


def test_the_published_limit_is_scaled_and_marked_as_an_estimate(cli):
    (row,) = cli.rows("column", "--overload", *SIZE)
    by_hand = 17 * (0.25 / 2.65) * (0.25 / 0.53) ** 1.5 * 3**0.5
    assert (row["overload_ug"], row["basis"]) == (pytest.approx(by_hand), "estimated")
    assert all(row["overload"] for row in cli.rows("column", TRACE, *SIZE, "--dose", 2))


def test_a_prediction_takes_its_plates_from_a_run(bankless_cli):
    (row,) = bankless_cli.rows("column", TRACE, "--partition", 99, 101)
    assert row["resolution"] == pytest.approx(300 * 0.01 / 2, rel=0.01)


@pytest.mark.parametrize(
    ("arguments", "code", "cause"),
    [
        ((), 2, "give a file"),
        ((TRACE, "--length", "nan"), 2, "positive number"),
        ((TRACE, "--length", -1), 2, "positive number"),
        ((TRACE, "--dead-time", 0), 2, "positive number"),
        ((TRACE, "--velocity", "fast"), 2, "give numbers"),
        ((TRACE, "--velocity", "10,20"), 2, "2 values"),
        ((TRACE, "--film", 1), 2, "all of"),
        ((TRACE, "--overload", "--van-deemter"), 2, "choose one"),
        ((DOSES, "--overload", "--scale-to", 1, 1, 1), 2, "--scale-to needs"),
        (("--overload", "--length", 30, "--diameter", 250, "--film", 1), 2, "give mm"),
        (("--partition", 1, 2), 2, "--plates"),
        (("--partition", 0, 2, "--plates", 9), 2, "positive number"),
        ((TRACE, "--van-deemter"), 1, "--velocity"),
        ((TRACE, "--overload"), 1, "--dose"),
        ((TRACE, "--peak", "octane"), 1, "no peak 'octane'"),
        ((EXAMPLES / "apple-spirit.csv",), 1, "rt is missing"),
    ],
)
def test_refusals(bankless_cli, arguments, code, cause):
    assert cause in " ".join(bankless_cli("column", *arguments, code=code).err.split())


def test_a_vendors_table_without_widths_gives_way_to_its_trace(bankless_cli):
    done = bankless_cli(
        "column", reference_data("instruments/andi/SOLV001.CDF"), "--format", "json"
    )
    assert "its trace was integrated" in done.err
    assert all(row["asymmetry"] > 1 for row in done.rows[:4])


def test_the_simulated_examples_can_be_made_again(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["simulate_traces.py", str(tmp_path)])
    runpy.run_path(str(ROOT / "scripts" / "simulate_traces.py"), run_name="__main__")
    made = list(tmp_path.glob("*.csv"))
    assert len(made) == 5
    for path in made:
        assert pl.read_csv(path).equals(pl.read_csv(EXAMPLES / path.name))
