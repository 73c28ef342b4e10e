"""Asking a web service politely: paced, and retried while its faults may pass."""

from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from importlib.metadata import version
from time import monotonic, sleep
from types import TracebackType
from typing import NamedTuple, Self, TypeVar

import httpx

from ...core.errors import ServiceError, UsageError
from ...core.journal import note

Result = TypeVar("Result")

ATTEMPTS = 5
LONGEST_WAIT_S = 600
RESUME = "Nothing was imported. What has arrived is kept: the same command goes on from there."

_TIMEOUT_S = 40  # PubChem itself gives up after 30
_SLOWEST_S = 300
_LARGEST_BYTES = 100_000_000
_LOOPBACK = ("localhost", "127.0.0.1", "::1")
# The least pause after a reply whose X-Throttling-Control shows the colour.
_THROTTLED_S = {"Yellow": 2.0, "Red": 5.0, "Black": 20.0}


class Reply(NamedTuple):
    status: int
    body: bytes


class PassingFaultError(Exception):
    """Asking again may help."""


class Client:
    """One connection to ``service``, with at least ``interval_s`` between two requests."""

    def __init__(self, service: str, base_url: str, interval_s: float) -> None:
        url = _checked(base_url)
        self.service, self._interval_s, self._due = service, interval_s, monotonic()
        self._http = httpx.Client(
            base_url=url,
            timeout=_TIMEOUT_S,
            headers={"User-Agent": f"chrombank/{version('chrombank')}"},
            trust_env=url.host not in _LOOPBACK,  # a proxy cannot reach this computer
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self._http.close()

    def ask(
        self,
        path: str,
        judge: Callable[[Reply], Result],
        *,
        query: Mapping[str, str | int] | None = None,
        form: Mapping[str, str] | None = None,
    ) -> Result:
        """What ``judge`` makes of the reply. A ``form`` makes the request a POST."""
        for attempt in range(ATTEMPTS):
            sleep(max(self._due - monotonic(), 0))
            self._hold(self._interval_s)
            try:
                return judge(self._exchange(path, query, form))
            except (PassingFaultError, httpx.RequestError) as error:
                fault = " ".join(str(error).split())[:100] or "no answer in time"
            if (wait := self._due - monotonic()) > LONGEST_WAIT_S:
                cause = f"{self.service} asks to be left alone for {wait / 60:.0f} minutes"
                raise ServiceError(cause, remedy=RESUME)
            self._hold(2**attempt)
            if attempt + 1 < ATTEMPTS:
                note(f"{self.service}: {fault}; trying again in {max(wait, 2**attempt):.0f} s.")
        raise ServiceError(f"{self.service} failed {ATTEMPTS} times: {fault}", remedy=RESUME)

    def refusal(self, what: str) -> ServiceError:
        """For a fault that asking again cannot mend."""
        return ServiceError(
            f"{self.service} refused the request: {' '.join(what.split())[:100]}",
            remedy="Nothing was imported. Check the request, and --base-url if you gave one.",
        )

    def _hold(self, seconds: float) -> None:
        self._due = max(self._due, monotonic() + seconds)

    def _exchange(
        self, path: str, query: Mapping[str, str | int] | None, form: Mapping[str, str] | None
    ) -> Reply:
        body, start = bytearray(), monotonic()
        with self._http.stream("POST" if form else "GET", path, params=query, data=form) as reply:
            for chunk in reply.iter_bytes():
                body += chunk
                if len(body) > _LARGEST_BYTES or monotonic() - start > _SLOWEST_S:
                    raise PassingFaultError("a reply that does not end")
        throttling = reply.headers.get("X-Throttling-Control", "")
        self._hold(max((s for word, s in _THROTTLED_S.items() if word in throttling), default=0))
        self._hold(retry_after_s(reply.headers.get("Retry-After", "")))
        return Reply(reply.status_code, bytes(body))


def is_passing(status: int) -> bool:
    return status >= 500 or status in (408, 429)


def retry_after_s(header: str) -> float:
    """The header holds seconds or a date.

    >>> retry_after_s("7"), retry_after_s("Wed, 21 Oct 2015 07:28:00 GMT"), retry_after_s("")
    (7.0, 0.0, 0.0)
    """
    if header.replace(".", "", 1).isdecimal():
        return min(float(header), 1e6)
    try:
        moment = parsedate_to_datetime(header)
    except ValueError:
        return 0.0
    left = moment.replace(tzinfo=moment.tzinfo or UTC) - datetime.now(UTC)
    return max(left.total_seconds(), 0.0)


def _checked(base_url: str) -> httpx.URL:
    try:
        url = httpx.URL(base_url)
        if url.scheme in ("http", "https") and url.host and (url.port or 0) < 2**16:
            return url
    except httpx.InvalidURL:
        pass
    raise UsageError(f"{base_url!r} is not a web address, which starts with http:// or https://")
