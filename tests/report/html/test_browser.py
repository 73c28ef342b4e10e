"""The pages in a real browser: one for the whole module."""

import csv
import io
from itertools import pairwise

import numpy as np
import polars as pl
import pytest
from browser import headless_browser
from harness import Program
from reports import SPIRIT, write_report

from chrombank.core.journal import Journal
from chrombank.report.html.page import html_bytes

PAGES = {
    SPIRIT: "Candidates",
    "identify apple-spirit.csv --method window": "Σδ",
    "identify mixture-1-nonpolar.csv --second mixture-1-polar.csv": "Second index",
    "quantify mixture-2005-named.csv --method response": "By class",
    "quantify simulated-addition.csv --method addition": "Amount added",
    "calibrate simulated-line.csv --residuals": "confidence band",
    "correlations show direct_mass": "Residual",
    "column simulated-isothermal.csv --length 30": "Asymmetry",
    "column simulated-velocities.csv --van-deemter --length 30": "Plate height, mm",
    "column simulated-overload.csv --overload": "Dose, µg",
    "gpc simulated-gpc.csv --standards simulated-gpc-standards.csv --fractions 50000": "dw/dlg M",
    "gpc --standards simulated-gpc-standards.csv": "lg M of the standards",
    "lookup hexanal": "Retention indices",
    "estimate apple-spirit.csv": "mw_estimate",
}
HOSTILE = ["<script>", "</script>", "=1+1", "\"'><b id=made>", "{{7*7}}&lt;", "`<i id=made>`"]
PAPER_WIDTH = 695  # A4 less the margins, in CSS pixels
LABELS = """() => [...document.querySelectorAll(".label:not(.off) text")].map((text) => {
    const box = text.getBoundingClientRect();
    return [box.left, box.right, text.textContent];
}).sort((one, other) => one[0] - other[0])"""
TRACE_TOP = """() => {
    const path = document.querySelector("path.trace");
    const steps = path.getAttribute("d").match(/-?\\d+/g).map(Number);
    let [x, y, top] = [0, 0, {y: Infinity}];
    for (let i = 0; i < steps.length; i += 2) {
        [x, y] = [x + steps[i], y + steps[i + 1]];
        if (y < top.y) top = {x, y};
    }
    const point = new DOMPoint(top.x, top.y).matrixTransform(path.getScreenCTM());
    return [point.x, point.y];
}"""


@pytest.fixture(scope="module")
def browser():
    with headless_browser() as found:
        if found is None:
            pytest.skip("no Chromium, Chrome or Edge is installed")
        yield found


@pytest.fixture
def visit(browser):
    """Opens a file. A request for anything else, or a word on the console, fails the test."""
    faults, pages = [], []

    def open_file(path, *, width=1080, script=True):
        page = browser.new_page(
            viewport={"width": width, "height": 900}, java_script_enabled=script
        )
        page.on("request", lambda asked: asked.url == path.as_uri() or faults.append(asked.url))
        for event in ("console", "pageerror", "dialog"):
            page.on(event, lambda fault: faults.append(fault))
        page.goto(path.as_uri())
        pages.append(page)
        return page

    yield open_file
    for page in pages:
        page.close()
    assert faults == []


@pytest.fixture(scope="module")
def crowded(tmp_path_factory):
    """300 peaks on 66,000 points; the tallest is peak 151, 5000 high at 25 min."""
    time, times = np.arange(66_000) / 1200, 25 + np.arange(-150, 150) * 0.15
    heights = np.random.default_rng(3).uniform(600, 2000, 300)
    heights[150] = 5000
    values = np.zeros(len(time))
    values[(times * 1200).round().astype(int)] = heights
    labels = {"run": "oil", "signal": "FID"}
    peaks = pl.DataFrame({**labels, "peak": np.arange(1, 301).astype(str), "rt": times})
    peaks = peaks.with_columns(name=pl.lit("sesquiterpene"), area_unit=None)
    said = Journal(tables={"trace": pl.DataFrame({**labels, "time_min": time, "value": values})})
    path = tmp_path_factory.mktemp("reports") / "crowded.html"
    path.write_bytes(html_bytes("peaks", peaks, said))
    return path


def overflow(page):
    return page.evaluate("document.documentElement.scrollWidth - innerWidth")


def labels_apart(page):
    labels = page.evaluate(LABELS)
    assert all(one[1] <= other[0] + 1.5 for one, other in pairwise(labels))  # boxes hold leading
    return {text for _, _, text in labels}


def tick(page, axis, text):
    """Where on the screen an axis has this value."""
    box = page.locator(f".{axis} g", has=page.get_by_text(text, exact=True)).locator("line")
    return box.evaluate(f"line => line.getBoundingClientRect().{axis}")


@pytest.mark.parametrize("command", PAGES)
def test_a_page_is_quiet_and_fits_a_phone_and_paper(default_bank, visit, tmp_path, command):
    path = write_report(Program(default_bank.path), command, tmp_path / "report.html")
    page = visit(path, width=380)
    assert PAGES[command] in page.text_content("main")
    assert "nan" not in page.evaluate("document.querySelector('main').innerHTML.split(/\\W/)")
    assert overflow(page) == 0
    page.set_viewport_size({"width": PAPER_WIDTH, "height": 900})
    page.emulate_media(media="print")
    assert overflow(page) == 0


@pytest.mark.parametrize(("width", "script"), [(1080, True), (380, True), (380, False)])
def test_labels_do_not_collide_and_the_tallest_peak_has_one(visit, crowded, width, script):
    page = visit(crowded, width=width, script=script)
    page.screenshot()  # waits for a frame
    shown = labels_apart(page)
    assert "151 · sesquiterpene" in shown
    assert 10 < len(shown) < 60
    assert page.locator("button").first.is_visible() == script
    assert page.evaluate(TRACE_TOP)[1] == pytest.approx(tick(page, "y", "5000"), abs=1.5)


def test_dragging_zooms_and_the_axes_follow(visit, crowded):
    page = visit(crowded)
    page.screenshot()
    whole, level = labels_apart(page), tick(page, "y", "3000")
    page.mouse.move(start := tick(page, "x", "25") - 30, level)
    page.mouse.down()
    page.mouse.move(start + 50, level)
    page.mouse.up()
    assert {f"{n} · sesquiterpene" for n in range(143, 157)} <= labels_apart(page)
    assert page.evaluate(TRACE_TOP) == pytest.approx(
        [tick(page, "x", "25"), tick(page, "y", "5000")], abs=1.5
    )
    page.get_by_label("Taller peaks").click()
    assert page.locator(".y text").last.text_content() == "1500"
    page.get_by_label("Reset the zoom").click()
    assert labels_apart(page) == whole


def test_it_prints_with_its_labels_apart_and_no_buttons(visit, crowded):
    page = visit(crowded, width=1400)
    page.evaluate(
        """addEventListener("beforeprint", () => {
            window.printed = [...document.querySelectorAll(".label:not(.off) > svg")].map(
                (label) => parseFloat(label.getAttribute("x")));
        })"""
    )
    pdf = page.pdf(format="A4")
    assert 4 <= pdf.count(b"/Type /Page\n") <= 10
    assert np.diff(sorted(page.evaluate("window.printed"))).min() * 600 / 100 > 13.9
    page.emulate_media(media="print")
    assert not page.locator("button").first.is_visible()


def _table(write, name, rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return write(name, text.getvalue())


def test_hostile_names_stay_text(empty_cli, visit, write, tmp_path):
    names = list(enumerate(HOSTILE))
    reference = [("name", "ri", "phase", "source")]
    reference += [(f"x{i}{name}", 900 + 60 * i, "DB-5", name) for i, name in names]
    empty_cli("import", _table(write, "reference.csv", reference))
    peaks = [("run", "peak", "ri", "area", "name", "phase")]
    peaks += [(run, n, 900 + 60 * i, 5, n, "DB-5") for run in HOSTILE[:2] for i, n in names]
    standards = [(n, a, 9 * a + a % 2) for n in HOSTILE for a in range(1, 6)]
    commands = [
        ["identify", _table(write, "it's &amp;.csv", peaks)],
        ["quantify", tmp_path / "it's &amp;.csv"],
        ["calibrate", _table(write, "standards.csv", [("name", "amount", "area"), *standards])],
        ["lookup", *(row[0] for row in reference[1:])],
        ["sql", 'SELECT source AS "<b id=made>" FROM retention_values'],
    ]
    for command in commands:
        empty_cli(*command, "-o", tmp_path / "report.html")
        page = visit(tmp_path / "report.html")
        text = page.text_content("main")
        assert [name for name in HOSTILE if name not in text] == [], command[0]
        assert (page.locator("#made").count(), page.locator("script").count()) == (0, 1)
        if command[0] == "identify":
            tooltips = " ".join(page.locator(".label title").all_text_contents())
            assert all(name in tooltips for name in HOSTILE)
            assert page.title().endswith("it's &amp;.csv")
