"""GPC averages against three vendors' results, and the time for 100,000 fractions."""

import contextlib
import csv
import json
import shlex
import time

from click.testing import CliRunner
from harness import ROOT, reference_data, report

from chrombank import journal, molar_masses
from chrombank.cli.main import main

PLACEMENT = ("--baseline", "--baseline-levels", "--limits")
TOLERANCE = {"polypropylene.csv": {"mn": 1, "mw": 1, "mz": 2}}


def run(*words):
    done = CliRunner().invoke(main, ["gpc", *words, "--format", "json"], catch_exceptions=False)
    return json.loads(done.stdout)


def without_placement(words):
    dropped = {at + i for at, word in enumerate(words) if word in PLACEMENT for i in range(3)}
    return [word for at, word in enumerate(words) if at not in dropped]


def against_vendor(case):
    trace, words = case["trace"], shlex.split(case["options"])
    (given,) = run(trace, *words)
    found = max(run(trace, *without_placement(words)), key=lambda row: row["mass_share"])
    for name in ("mn", "mw", "mz"):
        most = TOLERANCE.get(trace, {}).get(name, 0.5)
        off = 100 * (given[name] / float(case[name]) - 1)
        report(f"{trace}, given: {name} off, %", off, at_least=-most, at_most=most)
    for name in ("mn", "mw", "mz"):
        report(f"{trace}, automatic: {name} off, %", 100 * (found[name] / float(case[name]) - 1))
    report(f"{trace}, given: noise moves mn, %", 100 * given["mn_noise"] / given["mn"])
    fractions = run(trace, *words, "--fractions", "500")
    mn = 1 / sum(row["mass_fraction"] / row["mn"] for row in fractions)
    mw = sum(row["mass_fraction"] * row["mw"] for row in fractions)
    off = 100 * max(abs(mn / given["mn"] - 1), abs(mw / given["mw"] - 1))
    report(f"{trace}: mn, mw from {len(fractions):,} fractions off, %", off, at_most=0.1)


def speed():
    examples = ROOT / "seeds" / "examples"
    seconds = []
    for _ in range(5):
        start = time.perf_counter()
        with journal():
            rows = molar_masses(
                examples / "simulated-gpc.csv",
                standards=examples / "simulated-gpc-standards.csv",
                limits=(10.5, 19),
                fractions=80,
            )
        seconds.append(time.perf_counter() - start)
    assert rows.height >= 100_000
    report(f"{rows.height:,} fractions, with reading the files, s", min(seconds), at_most=0.5)


if __name__ == "__main__":
    speed()
    expected = reference_data("gpc/expected.csv")
    with contextlib.chdir(expected.parent), expected.open(encoding="utf-8", newline="") as file:
        for case in csv.DictReader(file):
            against_vendor(case)
