"""Banks for the tests. Each kind is built once and copied for the tests that write."""

import os
import shutil
from pathlib import Path

import pytest
from harness import Program
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _never_the_users_bank(tmp_path, monkeypatch):
    monkeypatch.setenv("CHROMBANK", str(tmp_path / "unasked.duckdb"))


def _template(tmp_path_factory, name, **options):
    """``$CHROMBANK_TEST_BANKS`` names a folder in which the built banks outlast one run."""
    from chrombank.etl.bank import Bank

    folder = os.environ.get("CHROMBANK_TEST_BANKS") or tmp_path_factory.mktemp("banks")
    bank = Bank(Path(folder, f"{name}.duckdb"))
    if not bank.exists():
        bank.create(**options)
    return bank


def _copy(template, tmp_path):
    return type(template)(shutil.copy(template.path, tmp_path))


@pytest.fixture(scope="session")
def default_bank(tmp_path_factory):
    """The bank that a new user gets. Shared between tests: never write to it."""
    return _template(tmp_path_factory, "default")


@pytest.fixture(scope="session")
def empty_template(tmp_path_factory):
    return _template(tmp_path_factory, "empty", empty=True)


@pytest.fixture
def bank(default_bank, tmp_path):
    """A default bank of the test's own."""
    return _copy(default_bank, tmp_path)


@pytest.fixture
def empty_bank(empty_template, tmp_path):
    """Phases and correlations but no compounds, the test's own."""
    return _copy(empty_template, tmp_path)


@pytest.fixture
def cli(bank):
    return Program(bank.path)


@pytest.fixture
def empty_cli(empty_bank):
    return Program(empty_bank.path)


@pytest.fixture
def bankless_cli(tmp_path):
    """For commands that must not need a bank."""
    yield Program(tmp_path / "none.duckdb")
    assert not (tmp_path / "none.duckdb").exists()


@pytest.fixture
def write(tmp_path):
    """``write("peaks.csv", "rt\\n6.0\\n")`` gives the path of a new file."""

    def write_file(name, content, encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return write_file
