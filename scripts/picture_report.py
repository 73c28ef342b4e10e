"""Take the README's picture of a report: ``python scripts/picture_report.py``.

It names the simulated spirit's peaks against a new bank, with the partition values of the apple
spirit that the trace was drawn from. It needs the test extra and Chromium, Chrome or Edge.
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import chrombank

ROOT = Path(__file__).resolve().parents[1]
EXAMPLES = ROOT / "seeds" / "examples"
WIDTH = 1000
LAST_PEAK = "#run-1-2"


def write_report(folder):
    bank = chrombank.Bank(folder / "bank.duckdb")
    bank.create()
    with chrombank.journal() as said:
        peaks = chrombank.read_peaks(EXAMPLES / "simulated-spirit-trace.csv")
        ladder = chrombank.read_ladder(EXAMPLES / "simulated-ladder-trace.csv", first_alkane=5)
        partition = chrombank.read_peaks(EXAMPLES / "apple-spirit.csv")["delta_partition"]
        peaks = chrombank.index_peaks(peaks, ladder).with_columns(partition)
        rows = chrombank.identify_peaks(peaks, bank, phase="VF-1")
    chrombank.write_report(rows, folder / "report.html", said, kind="identify")
    return folder / "report.html"


def photograph(report):
    """The page from its top to the end of one peak's candidates."""
    sys.path.insert(0, str(ROOT / "tests" / "support"))
    from browser import headless_browser

    with headless_browser() as browser:
        if browser is None:
            sys.exit("No Chromium, Chrome or Edge is installed.")
        page = browser.new_page(viewport={"width": WIDTH, "height": 900})
        page.goto(report.as_uri())
        last = page.locator(LAST_PEAK).bounding_box()
        clip = {"x": 0, "y": 0, "width": WIDTH, "height": last["y"] + last["height"] + 2}
        return page.screenshot(full_page=True, clip=clip)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        picture = photograph(write_report(Path(scratch)))
    (ROOT / "docs" / "report.png").write_bytes(picture)
