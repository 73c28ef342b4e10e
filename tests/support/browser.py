"""A headless Chromium, Chrome or Edge that is installed already and keeps off the network."""

import shutil
from contextlib import contextmanager, suppress

from playwright.sync_api import Error, sync_playwright

_PROGRAMS = (
    *("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"),
    *("microsoft-edge", "msedge"),
)
_CHANNELS = ("chrome", "msedge")  # on Windows and macOS these are seldom on the PATH
_FLAGS = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
]


@contextmanager
def headless_browser():
    """Gives None where there is no such browser."""
    with sync_playwright() as playwright:
        yield _launch(playwright.chromium)


def _launch(chromium):
    if path := next(filter(None, map(shutil.which, _PROGRAMS)), None):
        return chromium.launch(executable_path=path, args=_FLAGS)
    for channel in _CHANNELS:
        with suppress(Error):
            return chromium.launch(channel=channel, args=_FLAGS)
    return None
