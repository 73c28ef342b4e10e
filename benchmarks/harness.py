"""What the benchmarks share: whole-process timing, the reference data, and one way to report."""

import os
import shutil
import subprocess
import sys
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
    stopwatch = Path(__file__).with_name("stopwatch.py")
    done = subprocess.run([sys.executable, stopwatch, *command], capture_output=True)
    if done.returncode:
        sys.exit(f"{' '.join(command)} failed: {done.stderr.decode()[-500:]}")
    seconds, *megabytes = map(float, done.stdout.split())
    return Cost(seconds, megabytes[0] if megabytes else None)


def report(
    what: str, value: float, *, at_most: float | None = None, at_least: float | None = None
) -> None:
    """Print one figure, beside its target if it has one."""
    bounds = [f">= {at_least:g}"] if at_least is not None else []
    bounds += [f"<= {at_most:g}"] if at_most is not None else []
    met = (at_least is None or value >= at_least) and (at_most is None or value <= at_most)
    verdict = f"  target {', '.join(bounds)}: {'met' if met else 'MISSED'}" if bounds else ""
    print(f"{what:<60}{value:>10.4g}{verdict}", flush=True)
