"""What the pages say. test_browser.py tests how they behave."""

import hashlib

import numpy as np
import polars as pl
import pytest
from harness import Program
from reports import EXAMPLES, SPIRIT, Report, write_report

from chrombank.core.journal import Journal, journal
from chrombank.identify.identify import identify_peaks
from chrombank.report.html.page import html_bytes


@pytest.fixture
def report(default_bank, tmp_path):
    return lambda command: Report(
        write_report(Program(default_bank.path), command, tmp_path / "report.html")
    )


@pytest.fixture(scope="module")
def identified(default_bank):
    with journal() as said:
        peaks = pl.DataFrame({"ri": [568, 811], "area": [3, 1]})
        return identify_peaks(peaks, default_bank, phase="VF-1"), said


def test_identify_leads_with_the_answer_and_ends_with_what_it_rests_on(report):
    page = report("identify apple-spirit.csv --known 6=hexanal")
    order = ["7 peaks on VF-1", "1 known", "hexanal (6)", "Warnings", "Chromatogram", "Candidates"]
    order += ["Drift", "Inputs", "Arutyunov 2014", "ranking=1"]
    places = [page.text.index(words) for words in order]
    assert places == sorted(places)
    content = (EXAMPLES / "apple-spirit.csv").read_bytes()
    digest = hashlib.sha256(content).hexdigest()[:16]
    assert page.row("apple-spirit.csv") == ["apple-spirit.csv", str(len(content)), digest]
    assert "Estimated mass" in page.text
    assert str(EXAMPLES) not in page.text


@pytest.mark.parametrize(
    ("verdict", "basis", "label", "cell"),
    [
        ("likely", "measured", "1 · X ", "X"),
        ("possible", "measured", "1 · X? ", "X?"),
        ("ambiguous", "converted", "1 · X*? ", "X? converted index"),
        ("doubtful", "estimated", "1 · (X*?) ", "X? estimated index"),
    ],
)
def test_unsure_names_and_estimates_look_so(identified, verdict, basis, label, cell):
    rows, said = identified
    rows = rows.with_columns(name=pl.lit("X"), verdict=pl.lit(verdict), basis=pl.lit(basis))
    page = Report(html_bytes("identify", rows, said))
    assert label in page.text
    assert [row[-1] for row in page.rows[1:3]] == ["75.00", "25.00"]
    assert cell in page.rows[1]
    assert page.count("a", f"label {verdict}") == 2
    assert page.count("svg", "range unmeasured") == rows.height * (basis != "measured")
    assert ("No peak has a name that is safe" in page.text) == (verdict != "likely")


def test_a_reference_is_drawn_at_its_distance_from_the_peak(identified):
    rows, said = identified
    one = rows.head(1).with_columns(ri_reference=pl.col("ri") + 10, ri_sd=5.0)
    page = Report(html_bytes("identify", one, said))
    assert "Peak's index ± 20" in page.text
    box = next(attributes for tag, attributes in page.tags if tag == "rect")
    assert (box["x"], box["width"]) == ("62.5%", "25.0%")  # 5 to 15, between -20 and 20


def test_a_ladder_of_the_samples_name_does_not_take_its_place(report, write):
    sample, ladder = (
        write(f"{name}/signal.csv", (EXAMPLES / f"simulated-{name}-trace.csv").read_bytes())
        for name in ("spirit", "ladder")
    )
    pages = report(SPIRIT), report(f"identify '{sample}' --ladder '{ladder}' --first-alkane 5")
    own, named_alike = ([a["d"] for _, a in p.tags if a.get("class") == "trace"] for p in pages)
    assert len(own) == 1
    assert named_alike == own


def test_many_runs_stay_small_and_say_what_is_left_out(identified):
    rows, said = identified
    batch = pl.concat(rows.with_columns(run=pl.lit(f"r{i}")) for i in range(300))
    html = html_bytes("identify", batch, said)
    page = Report(html)
    assert page.count("figure", "zoom") == 12
    assert "Only the first 12 of 300 runs" in page.text
    assert sum(row[0] == "r299" for row in page.rows) == 3  # in the overview, and its two names
    assert len(html) < 600_000


def test_a_long_trace_is_thinned_and_a_solvent_cut_off():
    time = np.linspace(0, 55, 66_000)
    heights = np.array([1e6, 90, 50, 70])
    values = np.random.default_rng(2).normal(size=len(time))
    values[[1200, 12_000, 24_000, 36_000]] = heights
    trace = pl.DataFrame({"run": "a", "signal": "FID", "time_min": time, "value": values})
    peaks = trace.filter(pl.col("value") > 40).select(
        "run", "signal", peak=pl.int_range(1, 5).cast(pl.String), rt="time_min", area_unit=None
    )
    html = html_bytes("peaks", peaks, Journal(tables={"trace": trace}))
    assert "of the 66,000 points are drawn" in Report(html).text
    assert "The tallest peaks are cut off" in Report(html).text
    assert len(html) < 250_000


def test_area_percent_is_not_passed_off_as_mass(report, write):
    peaks = write("peaks.csv", "rt,area,name\n2,30,a\n3,10,b\n")
    page = report(f"quantify '{peaks}'")
    assert "75 a, area %" in page.text
    assert "taken as equal estimated" in page.row("a")


@pytest.mark.parametrize("layout", ["peaks", "wide", "means"])
def test_amounts_come_with_their_level_flags_and_curves(report, layout):
    page = report(
        "quantify simulated-spirits.csv --method internal --internal-standard 3-pentanol@6.12"
        f" --standards simulated-spirit-standards.csv --alpha 0.01 --layout {layout}"
    )
    assert "99% confidence interval" in page.text
    assert "not found" in page.text
    assert page.count("circle", "dot") >= 2 * 24  # each standard, and its residual


def test_a_calibration_shows_the_sample_on_its_curve(report, write):
    table = write("line.csv", "amount,area\n1,11\n2,19\n3,29\n4,41\n")  # y = 10 x, by hand
    page = report(f"calibrate '{table}' --response 25")
    assert "2.50 ± 0.68 amount" in page.text  # 4.303 × (√2 / 10) × √(1 + 1/4)
    assert page.row("19")[:4] == ["2", "19", "20", "-1"]
    assert page.count("circle", "dot sample") == 2  # with its key


def test_a_dry_refit_says_so_and_draws_both_versions(cli, tmp_path):
    page = Report(write_report(cli, "refit boiling_point_a05 --dry-run", tmp_path / "r.html"))
    assert "would be stored" in page.text
    assert page.count("path", "old") == page.count("path", "curve") == 2
    assert "Residual" in page.text


def test_lookup_marks_what_was_not_measured(report):
    page = report("lookup hexanal")
    assert "C6H12O formula 66-25-1 CAS number" in page.text
    assert "converted" in page.row("apiezon")
    assert "Arutyunov, Onuchak" in page.text


def test_any_other_table_keeps_its_columns_and_says_which_rows_it_drops():
    rows = pl.DataFrame({f"c{i}": range(6_000) for i in range(15)}).with_columns(blank=None)
    page = Report(html_bytes("sql", rows, Journal()))
    assert all(page.row(f"c{i}")[0] == "c0" for i in range(15))
    assert "Only the first 3,750 of 6,000 rows" in page.text
    assert "Empty: blank." in page.text


@pytest.mark.parametrize("kind", ["identify", "quantify", "calibrate", "refit", "column", "gpc"])
def test_rows_that_are_not_the_commands_give_a_plain_table(kind):
    rows = pl.DataFrame({"x": [float("nan"), 2.5]})
    assert Report(html_bytes(kind, rows, Journal())).rows == [["x"], ["nan"], ["2.5"]]
    assert "No rows." in Report(html_bytes(kind, rows.clear(), Journal())).text
