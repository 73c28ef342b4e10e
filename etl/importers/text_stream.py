"""A text file of any size, a piece at a time."""

import io
import re
from collections.abc import Iterator
from pathlib import Path

from ...core.errors import DataError
from ...core.files import open_input
from ...core.journal import progress
from ..tables.decode import declared_encoding, decode_text

PIECE = 2_000_000
_UNDECODED = re.compile("[\udc80-\udcff]")


def read_pieces(path: Path, encoding: str | None = None) -> Iterator[str]:
    r"""Pieces of whole lines, with ``\n`` for every kind of line end."""
    with open_input(path) as raw:
        declared = declared_encoding(raw.read(4096), encoding)
        megabytes = raw.seek(0, io.SEEK_END) // 10**6
        raw.seek(0)
        errors = "strict" if declared else "surrogateescape"
        stream, shown = io.TextIOWrapper(raw, declared or "utf-8", errors), 0
        with stream, progress(f"Reading {path.name}, MB", megabytes) as advance:
            try:
                while piece := stream.read(PIECE) + stream.readline(PIECE):
                    yield piece if piece.isascii() else _redecoded(piece, path)
                    advance(raw.tell() // 10**6 - shown)
                    shown = raw.tell() // 10**6
            except UnicodeError as error:
                raise DataError(
                    f"is not {declared} text throughout",
                    file=path,
                    remedy="Save the file as UTF-8, or name its encoding with --encoding.",
                ) from error


def _redecoded(piece: str, path: Path) -> str:
    """Libraries are joined from others, so that one file may hold UTF-8 and a code page."""
    lines = piece.replace("\ufeff", "").split("\n") if _UNDECODED.search(piece) else None
    if lines is None:
        return piece.replace("\ufeff", "")
    places = [place for place, line in enumerate(lines) if _UNDECODED.search(line)]
    data = "\n".join(lines[place] for place in places).encode("utf-8", "surrogateescape")
    for place, line in zip(places, decode_text(data, file=path).split("\n"), strict=False):
        lines[place] = line
    return "\n".join(lines)
