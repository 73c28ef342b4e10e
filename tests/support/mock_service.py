"""A web service on this computer that plays a script of replies, and a clock that only counts."""

import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from itertools import pairwise
from typing import NamedTuple
from urllib.parse import parse_qsl, urlsplit

DROPPED, CUT_SHORT = "the connection is dropped", "half of the body is sent"


class Request(NamedTuple):
    path: str
    fields: dict
    time: float


class Clock:
    now = 0.0

    def sleep(self, seconds):
        self.now += seconds


class Service:
    """``script`` holds replies, each (status, body[, headers]); None lets ``answer`` give one."""

    def __init__(self, clock):
        self.clock, self.script, self.requests = clock, [], []
        self.answer = self.url = None

    def pauses(self):
        times = [request.time for request in self.requests]
        return [later - earlier for earlier, later in pairwise(times)]


class _Handler(BaseHTTPRequestHandler):
    def reply(self):
        service, url = self.server.service, urlsplit(self.path)
        form = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        request = Request(url.path, dict(parse_qsl(url.query or form)), service.clock.now)
        service.requests.append(request)
        scripted = service.script.pop(0) if service.script else None
        if scripted == DROPPED:
            return
        status, body, *headers = (
            scripted if isinstance(scripted, tuple) else service.answer(request)
        )
        data = body.encode()
        self.send_response(status)
        for name, value in {"Content-Length": len(data), **dict(*headers)}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(data[: len(data) // 2] if scripted == CUT_SHORT else data)

    do_GET = do_POST = reply  # noqa: N815

    def log_message(self, *arguments):
        """Keep the tests' output clean."""


@contextmanager
def serving(clock):
    with HTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.service = Service(clock)
        server.service.url = f"http://127.0.0.1:{server.server_port}"
        thread = threading.Thread(target=server.serve_forever, args=[0.01])
        thread.start()
        try:
            yield server.service
        finally:
            server.shutdown()
            thread.join()
