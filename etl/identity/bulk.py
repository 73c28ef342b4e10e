"""Reading many structures, on every core.

RDKit holds the interpreter's lock, so the work goes to processes. They run this module, because
`multiprocessing` would run the user's script again on Windows.
"""

import json
import os
import subprocess
import sys
from collections.abc import Collection, Sequence
from concurrent.futures import ThreadPoolExecutor

from ...core.journal import progress
from .structures import from_smiles
from .substance import Substance

_LEAST_PER_PROCESS = 5_000
_MOST_PROCESSES = 8


def read_structures(smiles: Collection[str]) -> dict[str, Substance]:
    """The structure of each text that is a valid SMILES."""
    texts = list(smiles)
    count = min(os.cpu_count() or 1, _MOST_PROCESSES, len(texts) // _LEAST_PER_PROCESS)
    if count < 2 or getattr(sys, "frozen", False):
        return _read_here(texts)
    found: dict[str, Substance] = {}
    with ThreadPoolExecutor(count) as pool, progress("Reading structures", count) as advance:
        for part in pool.map(_read_elsewhere, (texts[i::count] for i in range(count))):
            found |= part
            advance(1)
    return found


def _read_here(texts: Sequence[str]) -> dict[str, Substance]:
    return {text: found for text in texts if (found := from_smiles(text))}


def _read_elsewhere(texts: Sequence[str]) -> dict[str, Substance]:
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-m", __name__],
            input=json.dumps(texts).encode(),
            capture_output=True,
            check=True,
        )
        return {text: Substance(*fields) for text, fields in json.loads(done.stdout).items()}
    except (OSError, ValueError, subprocess.CalledProcessError):  # no processes are allowed here
        return _read_here(texts)


if __name__ == "__main__":
    json.dump(_read_here(json.load(sys.stdin)), sys.stdout)
