import pytest

from chrombank.etl.importers.read import read_batches
from chrombank.etl.importers.setting import Setting


@pytest.fixture
def rows_of(empty_template, write):
    """The rows that a text or a path gives, before they are loaded."""

    def read(content, phase=None, bank=empty_template):
        path = write("input", content) if isinstance(content, str | bytes) else content
        return read_batches(path, Setting(bank, phase))[0][1]

    return read
