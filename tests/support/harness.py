"""Running the program as a user does, and finding the reference data."""

import csv
import io
import json
import os
from dataclasses import dataclass
from pathlib import Path

import pytest
from click.testing import CliRunner

from chrombank.cli.main import main

ROOT = Path(__file__).parents[2]
REFERENCE_DATA = Path(os.environ.get("CHROMBANK_REFERENCE_DATA", ROOT.parent / "shared" / "data"))


def reference_data(relative):
    """Other people's files are read in place; the test is skipped where they are absent."""
    path = REFERENCE_DATA / relative
    if not path.exists():
        pytest.skip(f"the reference data {relative} is not distributed with chrombank")
    return path


@dataclass
class Outcome:
    code: int
    out: str
    err: str

    @property
    def rows(self):
        """The rows of ``--format csv`` or ``--format json``."""
        if self.out.startswith("["):
            return json.loads(self.out)
        return list(csv.DictReader(io.StringIO(self.out)))


@dataclass
class Program:
    """``chrombank --bank BANK ...`` within this process. A traceback fails the test."""

    bank: Path

    def __call__(self, *arguments, code=0):
        words = ["--bank", str(self.bank), *map(str, arguments)]
        done = CliRunner().invoke(main, words, catch_exceptions=False)
        assert code in (done.exit_code, None), done.stderr
        return Outcome(done.exit_code, done.stdout, done.stderr)

    def rows(self, *arguments, code=0):
        """The command's rows, with numbers as numbers."""
        return self(*arguments, "--format", "json", code=code).rows
