"""Reading many structures, on every core.

RDKit holds the interpreter's lock, so the work goes to processes. They run this module, because
`multiprocessing` would run the user's script again on Windows.
"""

import json
import subprocess
import sys
from collections.abc import Collection, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from ...core.journal import Advance, progress
from .structures import from_smiles
from .substance import Substance

_LEAST_PER_PROCESS = 5_000
_MOST_PROCESSES = 8
_STEP = 1_000

Found = list[Substance | None]


def read_structures(smiles: Collection[str]) -> dict[str, Substance]:
    """The structure of each text that is a valid SMILES."""
    import polars as pl  # the processes do without it

    texts = list(smiles)
    count = min(pl.thread_pool_size(), _MOST_PROCESSES, len(texts) // _LEAST_PER_PROCESS)
    with progress("Reading structures", len(texts)) as advance:
        if count < 2 or getattr(sys, "frozen", False):
            parts = [_read(texts, advance, elsewhere=False)]
        else:
            shares = [texts[i::count] for i in range(count)]
            with ThreadPoolExecutor(count) as pool:
                parts = list(pool.map(lambda share: _read(share, advance, elsewhere=True), shares))
    return {text: found for part in parts for text, found in part if found}


def _read(
    texts: Sequence[str], advance: Advance, *, elsewhere: bool
) -> list[tuple[str, Substance | None]]:
    """What a process leaves undone, because it died or could not start, is read here."""
    found: Found = []
    if elsewhere:
        with suppress(OSError, ValueError, TypeError):
            for step in _steps_elsewhere(texts):
                found += step
                advance(len(step))
    for step in _steps(texts[len(found) :]):
        found += step
        advance(len(step))
    return list(zip(texts, found, strict=True))


def _steps(texts: Sequence[str]) -> Iterator[Found]:
    for start in range(0, len(texts), _STEP):
        yield [from_smiles(text) for text in texts[start : start + _STEP]]


def _steps_elsewhere(texts: Sequence[str]) -> Iterator[Found]:
    command, pipe = [sys.executable, "-P", "-m", __name__], subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as process:
        assert process.stdin and process.stdout
        with process.stdin:
            process.stdin.write(json.dumps(texts).encode())
        for line in process.stdout:
            yield [fields and Substance(*fields) for fields in json.loads(line)]


if __name__ == "__main__":
    for done in _steps(json.load(sys.stdin)):
        sys.stdout.write(f"{json.dumps(done)}\n")
