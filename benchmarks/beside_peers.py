"""chrombank beside RIAssigner, matchms and hplc-py, on the same files in one run.

    python benchmarks/beside_peers.py [ENVIRONMENT]

The peers are installed into an environment of their own: that folder, or a temporary one.
"""

import os
import subprocess
import sys
import tempfile
import timeit
import venv
from pathlib import Path

import numpy as np
import polars as pl
from harness import CHROMBANK, measure, report
from integration import simulated
from workloads import write_times

from chrombank import Bank, integrate_trace, journal

PEERS = Path(__file__).with_name("peers")


def peer_programs(environment):
    programs = environment / ("Scripts" if os.name == "nt" else "bin")
    if not programs.exists():
        venv.create(environment, with_pip=True)
        install = ["-m", "pip", "install", "--quiet", "-r", PEERS / "requirements.txt"]
        subprocess.run([programs / "python", *install], check=True)
    return programs


def compare(peer, theirs, ours, target):
    report(f"{peer}, s", theirs)
    report("chrombank, s", ours)
    report("times as fast", theirs / ours, at_least=target)


def indexing(folder, programs):
    peaks, ladder = write_times(folder, 100_000)
    theirs, ours = folder / "theirs.csv", folder / "ours.csv"
    inputs = ["--reference", ladder, "csv", "min", "--query", peaks, "csv", "min"]
    peer = measure(
        programs / "riassigner", "compute", *inputs, "--method=kovats", "--output", theirs
    )
    own = measure(CHROMBANK, "index", peaks, "--ladder", ladder, "-o", ours, repeats=5)
    compare("100,000 indices, whole process: RIAssigner", peer.seconds, own.seconds, 40)
    gap = pl.read_csv(theirs)["retention_index"].sort() - pl.read_csv(ours)["ri"].sort()
    report("largest difference in index", gap.abs().max(), at_most=1e-6)


def matching(folder, programs):
    random, references, peaks = np.random.default_rng(1), folder / "refs.csv", folder / "ri.csv"
    names = [f"compound {number}" for number in range(20_000)]
    pl.DataFrame({"name": names, "ri": random.uniform(500, 3000, 20_000)}).write_csv(references)
    pl.DataFrame({"ri": random.uniform(600, 2900, 1000)}).write_csv(peaks)
    bank, theirs, ours = Bank(folder / "bank.duckdb"), folder / "theirs.csv", folder / "ours.csv"
    bank.create(empty=True)
    bank.import_files(references, phase="DB-5")
    peer = measure(programs / "python", PEERS / "match.py", references, peaks, theirs, repeats=3)
    identify = [
        CHROMBANK,
        "--bank",
        bank.path,
        "identify",
        peaks,
        "--phase=DB-5",
        "--method=window",
    ]
    own = measure(*identify, "--top=1000", "-o", ours, repeats=5)
    compare("1,000 peaks, every match, whole process: matchms", peer.seconds, own.seconds, 5)
    gap = pl.read_csv(theirs).height - pl.read_csv(ours).height
    report("difference in the count of matches", abs(gap), at_most=0)
    report("chrombank, the first three only, s", measure(*identify, "-o", ours, repeats=5).seconds)


def integrating(folder, programs):
    # Few, large and well parted peaks: hplc-py did not finish a crowded trace in seven minutes.
    trace, truth = simulated(20_000, 1, spacing=1.5, decades=(3, 4))
    file, theirs = folder / "trace.csv", folder / "theirs.csv"
    pl.DataFrame({"time": trace.time_min, "signal": trace.values}).write_csv(file)
    command = [programs / "python", PEERS / "integrate.py", file, theirs]
    peer = float(subprocess.run(command, capture_output=True, check=True).stdout.split()[-1])
    own = min(timeit.repeat(lambda: integrate_trace(trace), number=1, repeat=5))
    compare("20,000 points, the integration alone: hplc-py", peer, own, 30)
    report(f"peaks found of {truth.height}: hplc-py", pl.read_csv(theirs).height)
    report(f"peaks found of {truth.height}: chrombank", integrate_trace(trace).height)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, journal():
        peers = peer_programs(Path(sys.argv[1] if sys.argv[1:] else f"{scratch}/peers").absolute())
        for job in (indexing, matching, integrating):
            job(Path(scratch), peers)
