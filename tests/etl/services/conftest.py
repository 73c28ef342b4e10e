import pytest
from mock_service import Clock, serving

from chrombank.etl.services import client


@pytest.fixture
def service(monkeypatch):
    clock = Clock()
    monkeypatch.setattr(client, "sleep", clock.sleep)
    monkeypatch.setattr(client, "monotonic", lambda: clock.now)
    with serving(clock) as running:
        yield running
