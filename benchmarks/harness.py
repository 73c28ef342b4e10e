"""What the benchmarks share: whole-process timing, the reference data, and one way to report."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
REFERENCE_DATA = Path(os.environ.get("CHROMBANK_REFERENCE_DATA", ROOT.parent / "shared" / "data"))
CHROMBANK = shutil.which("chrombank", path=Path(sys.executable).parent) or "chrombank"

# An installed package has its bytecode, so a checkout must be allowed to keep it too.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)


class Cost(NamedTuple):
    seconds: float
    megabytes: float | None
    """Peak resident memory, where the system tells it."""


def reference_data(relative: str) -> Path:
    """Other people's files are read in place; the benchmark stops where they are absent."""
    path = REFERENCE_DATA / relative
    if not path.exists():
        print(f"Skipped: the reference data {relative} is not distributed with chrombank.")
        sys.exit(0)
    return path


def measure(*command: object, repeats: int = 1) -> Cost:
    """The quickest of some runs of a whole process."""
    return min((_once([str(word) for word in command]) for _ in range(repeats)), key=lambda c: c[0])


def _once(command: list[str]) -> Cost:
    with tempfile.TemporaryFile() as errors:
        start, megabytes = time.perf_counter(), None
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=errors)
        if hasattr(os, "wait4"):
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
            megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        process.wait()
        seconds = time.perf_counter() - start
        if process.returncode:
            errors.seek(0)
            sys.exit(f"{' '.join(command)} failed: {errors.read().decode()[-500:]}")
    return Cost(seconds, megabytes)


def report(
    what: str, value: float, *, at_most: float | None = None, at_least: float | None = None
) -> None:
    """Print one figure, beside its target if it has one."""
    bounds = [f">= {at_least:g}"] if at_least is not None else []
    bounds += [f"<= {at_most:g}"] if at_most is not None else []
    met = (at_least is None or value >= at_least) and (at_most is None or value <= at_most)
    verdict = f"  target {', '.join(bounds)}: {'met' if met else 'MISSED'}" if bounds else ""
    print(f"{what:<60}{value:>10.4g}{verdict}", flush=True)
